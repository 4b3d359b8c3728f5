/** The text of each ad, and what it leaves for the rules that need other rows or files. */

import type { FileReading } from "../../../engine/files/file-reading.js";
import type { SheetReader } from "../../../engine/sheet/sheet-reader.js";
import type { Row } from "../../../input/sheet.js";
import { describeWallClock } from "../../../values/dates/times.js";
import { code } from "../../../values/text/words.js";
import { adGroupOf, campaignOf, isPaused, isRemoval, kindOf } from "../../sheets/columns.js";
import type { Fault, Vendor } from "../../sheets/fault.js";
import { MAX_AD_GROUPS, Places } from "../../sheets/places.js";
import { findingOf } from "../../sheets/report.js";
import { AD_TEXT_TAG } from "../../urls/faults.js";
import { URL_RULES } from "../../urls/rules/url-rules.js";
import { scopeKey } from "../data.js";
import type { AdFacts } from "../facts.js";
import { AD_FACTS } from "../facts.js";
import { alwaysShows, hasEnoughLines, type ReadLine, readAd } from "../faults.js";
import { attributeOf, tagsOf } from "../model.js";
import { adIn, columnOf } from "../read-ad.js";
import { TEXT_RULES } from "./text-rules.js";

export const RULES_FOR_TEXT = {
  ...TEXT_RULES,
  "ad-tag-not-allowed-here": URL_RULES["ad-tag-not-allowed-here"],
};

const MAX_LINES = 50_000;
/** The last clocks on earth are this far behind UTC. */
const LATEST_ZONE = 12 * 3600;

export class TextChecker {
  readonly #facts: AdFacts;
  readonly #places = new Places();

  constructor(
    private readonly vendor: Vendor,
    private readonly sheet: SheetReader,
    private readonly reading?: FileReading,
  ) {
    this.#facts = {
      path: reading?.path ?? "",
      vendor,
      lines: [],
      withPlainAd: new Set(),
      unsureAds: new Map(),
      overflowed: new Set(),
    };
  }

  row(row: Row): void {
    const kind = kindOf(row, this.vendor);
    this.#places.remember(row, kind);
    if (kind.level !== "ad" || isRemoval(row)) return;
    this.#checkDisplayUrl(row);
    const found = adIn(row, this.vendor);
    if (!found || (found.lines.length === 0 && found.unreadable.length === 0)) return;
    for (const column of found.unreadable) {
      this.#report(row, column, {
        rule: "ad-text-list-malformed",
        message: "the cell is no JSON list",
        help: 'write it as [{"text":"First"},{"text":"Second"}]',
      });
    }
    const ad = readAd(found, this.vendor);
    for (const line of ad.lines) this.#checkLine(row, line);
    const unsure = hasEnoughLines(ad, alwaysShows) ? [] : ad.lines.filter((it) => !alwaysShows(it));
    this.#noteAdGroup(row, unsure[0]);
  }

  end(): void {
    this.reading?.emit(AD_FACTS, this.#facts);
  }

  #report(row: Row, column: string, fault: Fault<keyof typeof RULES_FOR_TEXT>): void {
    this.sheet.report(RULES_FOR_TEXT[fault.rule], row, column, findingOf(fault, this.vendor));
  }

  #checkDisplayUrl(row: Row): void {
    const tag = AD_TEXT_TAG.exec(row.get("Display Url") ?? "")?.[0];
    if (tag === undefined) return;
    this.#report(row, "Display Url", {
      rule: "ad-tag-not-allowed-here",
      message: `${code(tag)} does not work in a display URL`,
      help: "use plain text",
      isUncertain: this.vendor === "microsoft",
    });
  }

  #checkLine(row: Row, line: ReadLine): void {
    const { parts = [], faults, field, kind } = line;
    const tags = tagsOf(parts);
    if (faults.length === 0 && tags.length === 0) return;
    const column = columnOf(line);
    const report = (fault: Fault<keyof typeof RULES_FOR_TEXT>) => {
      const message = field === column ? fault.message : `${field}: ${fault.message}`;
      this.#report(row, column, { ...fault, message });
    };
    faults.forEach(report);

    const now = this.reading?.settings.now ?? Number.NEGATIVE_INFINITY;
    for (const tag of tags) {
      const end = tag.type === "countdown" ? tag.end : undefined;
      if (typeof end !== "number" || end + LATEST_ZONE > now) continue;
      report({
        rule: "countdown-ended",
        message: `the countdown ended at ${describeWallClock(end)}`,
        help: "move the date, or remove the line",
        microsoftCode: 5711,
      });
    }

    if (!this.reading || !tags.some(attributeOf)) return;
    const { lines, overflowed } = this.#facts;
    if (lines.length >= MAX_LINES) overflowed.add("lines");
    else {
      const place = this.sheet.locationOf(row, column);
      const scope = this.#places.of(row);
      // A copy, since a slice of a row keeps the whole chunk of the file alive.
      lines.push(structuredClone({ ...scope, place, kind, parts }));
    }
  }

  #noteAdGroup(row: Row, unsure: ReadLine | undefined): void {
    const adGroup = row.get("Parent Id") ?? adGroupOf(row);
    if (!this.reading || !adGroup || isPaused(row)) return;
    const campaign = row.get("Parent Id") ? undefined : campaignOf(row);
    const key = scopeKey({ campaign, adGroup });
    const { withPlainAd, unsureAds, overflowed } = this.#facts;
    if (withPlainAd.has(key)) return;
    if (withPlainAd.size + unsureAds.size >= MAX_AD_GROUPS) overflowed.add("ad groups");
    else if (!unsure) {
      withPlainAd.add(key);
      unsureAds.delete(key);
    } else if (!unsureAds.has(key)) {
      unsureAds.set(key, structuredClone(this.sheet.locationOf(row, columnOf(unsure))));
    }
  }
}
