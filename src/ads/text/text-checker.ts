/** Checks the text of each ad, and collects data for `preview ad` and the rules across files. */

import type { FileReading } from "../../engine/files/file-reading.js";
import type { SheetReader } from "../../engine/sheet/sheet-reader.js";
import type { Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import { AdGroupNames, MAX_AD_GROUPS } from "../sheets/ad-group-names.js";
import { adGroupOf, campaignOf, isPaused, kindOf } from "../sheets/columns.js";
import { platformChecker } from "../sheets/findings.js";
import { linesOf } from "../sheets/preview-problems.js";
import { adTagNotAllowed } from "../urls/rules/url-rules.js";
import { AD_TEXT_RULES, type CheckedLine, checkAd, hasEnoughLines } from "./check-ad.js";
import { scopeKey } from "./data.js";
import { AD_FACTS, type AdFacts, SHEET_ADS } from "./facts.js";
import { onAdRow } from "./hooks.js";
import { attributeOf } from "./model.js";
import { columnOf, readAd } from "./read-ad.js";

const MAX_LINES = 50_000;

const checkRow = platformChecker(onAdRow, [...AD_TEXT_RULES, adTagNotAllowed]);

/** Whether the line is shown to every user, at any time, with any data. */
const alwaysShows = ({ tags }: CheckedLine) =>
  tags.every(({ type, fallback }) => type === "keyword" || fallback !== undefined);

export class TextChecker {
  readonly #names = new AdGroupNames();
  readonly #facts: Omit<AdFacts, "path" | "target"> = {
    lines: [],
    withPlainAd: new Set(),
    conditionalAds: new Map(),
    overflowed: new Set(),
  };

  constructor(
    private readonly target: Target,
    private readonly sheet: SheetReader,
    private readonly reading: FileReading,
  ) {}

  row(row: Row): void {
    const { target, reading } = this;
    const kind = kindOf(row, target);
    this.#names.remember(row, kind);
    if (kind.level !== "ad") return;
    const read = readAd(row, target);
    const inRow = checkRow({ target, row, unreadable: read?.unreadable ?? [] });
    for (const { rule, finding } of inRow) this.sheet.report(rule, row, finding.column, finding);
    if (!read || read.lines.length + read.unreadable.length === 0) return;
    if (reading.wants(SHEET_ADS)) {
      const where = { ...this.#names.ofAd(row), ...linesOf(row, reading.path) };
      reading.emit(SHEET_ADS, { ...read, ...where, isPaused: isPaused(row) });
    }
    const ad = checkAd(read, target, reading.settings.now);
    for (const line of ad.lines) {
      this.#report(row, line);
      if (line.tags.some(attributeOf)) this.#keepCustomizedLine(row, line);
    }
    const isPlain = hasEnoughLines(ad, alwaysShows);
    this.#keepAdGroup(row, isPlain ? undefined : ad.lines.find((line) => !alwaysShows(line)));
  }

  end(): void {
    this.reading.emit(AD_FACTS, { ...this.#facts, path: this.reading.path, target: this.target });
  }

  #report(row: Row, line: CheckedLine): void {
    for (const { rule, finding } of line.found) {
      const column = columnOf(line);
      const prefix = line.field === column ? "" : `${line.field}: `;
      this.sheet.report(rule, row, column, { ...finding, message: prefix + finding.message });
    }
  }

  #keepCustomizedLine(row: Row, line: CheckedLine): void {
    const { lines, overflowed } = this.#facts;
    if (lines.length >= MAX_LINES) overflowed.add("lines");
    else {
      const { kind, parts = [] } = line;
      const location = this.sheet.locationOf(row, columnOf(line));
      // Copy the texts, because a slice of a row keeps a whole chunk of the file in memory.
      lines.push(structuredClone({ ...this.#names.ofAd(row), location, kind, parts }));
    }
  }

  /** @param conditional a line that can stop the ad from serving */
  #keepAdGroup(row: Row, conditional: CheckedLine | undefined): void {
    const adGroup = row.get("Parent Id") ?? adGroupOf(row);
    if (!adGroup || isPaused(row)) return;
    const campaign = row.get("Parent Id") ? undefined : campaignOf(row);
    const key = scopeKey({ campaign, adGroup });
    const { withPlainAd, conditionalAds, overflowed } = this.#facts;
    if (withPlainAd.has(key)) return;
    if (withPlainAd.size + conditionalAds.size >= MAX_AD_GROUPS) overflowed.add("ad groups");
    else if (!conditional) {
      withPlainAd.add(key);
      conditionalAds.delete(key);
    } else if (!conditionalAds.has(key)) {
      conditionalAds.set(key, structuredClone(this.sheet.locationOf(row, columnOf(conditional))));
    }
  }
}
