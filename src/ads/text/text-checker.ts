/** Checks the text of each ad, and collects data for `preview ad` and the rules across files. */

import type { FileReading } from "../../engine/files/file-reading.js";
import { statusOf } from "../../engine/rules/rule.js";
import type { SheetReader } from "../../engine/sheet/sheet-reader.js";
import type { Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import { statusIn, statusValueOf } from "../account/status.js";
import { idOf, type PlacedRow } from "../sheets/columns.js";
import { platformChecker } from "../sheets/findings.js";
import { linesOf } from "../sheets/preview-problems.js";
import { adTagNotAllowed } from "../urls/rules/url-rules.js";
import {
  AD_TEXT_RULES,
  type CheckedAd,
  type CheckedLine,
  checkAd,
  hasEnoughLines,
} from "./check-ad.js";
import { AD_FACTS, AD_RECORDS, type AdFacts } from "./facts.js";
import { onAdRow } from "./hooks.js";
import { attributeOf } from "./model.js";
import { columnOf, readAd } from "./read-ad.js";

const MAX_LINES = 50_000;
const MAX_AD_GROUPS = 200_000;

const checkRow = platformChecker(onAdRow, [...AD_TEXT_RULES, adTagNotAllowed]);

/** Whether the line is shown to every user, at any time, with any data. */
const alwaysShows = ({ tags }: CheckedLine) =>
  tags.every(({ type, fallback }) => type === "keyword" || fallback !== undefined);

const dependsOnDataOrTime = ({ tags }: CheckedLine) =>
  tags.some((tag) => tag.type === "countdown" || attributeOf(tag));

export class TextChecker {
  #linesKept = 0;
  readonly #facts: AdFacts = {
    ads: [],
    withPlainAd: new Set(),
    conditionalAds: new Map(),
    overflowed: new Set(),
  };

  constructor(
    private readonly target: Target,
    private readonly sheet: SheetReader,
    private readonly reading: FileReading,
  ) {}

  row(placed: PlacedRow): void {
    const { target, reading } = this;
    const { row, kind, owner } = placed;
    if (kind.level !== "ad") return;
    const read = readAd(row, target);
    if (read && reading.wants(AD_RECORDS)) {
      const member = { owner, id: idOf(row, "ad", target), status: statusIn(row, reading.path) };
      reading.emit(AD_RECORDS, { ...read, ...member, ...linesOf(row, reading.path), level: "ad" });
    }
    if (placed.isRemoval) return;
    const inRow = checkRow({ target, row, unreadable: read?.unreadable ?? [] });
    for (const { rule, finding } of inRow) this.sheet.report(rule, row, finding.column, finding);
    if (!read || read.lines.length + read.unreadable.length === 0) return;
    const ad = checkAd(read, target, reading.settings.now);
    for (const line of ad.lines) this.#report(row, line);
    this.#keepIfCustomized(placed, ad);
    const isPlain = hasEnoughLines(ad, alwaysShows);
    this.#keepAdGroup(placed, isPlain ? undefined : ad.lines.find((line) => !alwaysShows(line)));
  }

  end(): void {
    this.reading.emit(AD_FACTS, this.#facts);
  }

  #report(row: Row, line: CheckedLine): void {
    for (const { rule, finding } of line.found) {
      const column = columnOf(line);
      const prefix = line.field === column ? "" : `${line.field}: `;
      this.sheet.report(rule, row, column, { ...finding, message: prefix + finding.message });
    }
  }

  #keepIfCustomized({ row, owner }: PlacedRow, ad: CheckedAd): void {
    const customized = ad.lines.filter(dependsOnDataOrTime);
    if (customized.length === 0) return;
    if (this.#linesKept >= MAX_LINES) {
      this.#facts.overflowed.add("lines");
      return;
    }
    this.#linesKept += customized.length;
    const lines = ad.lines.map((line) => ({
      kind: line.kind,
      parts: (line.tags.length > 0 && line.parts) || [],
      location: customized.includes(line) ? this.sheet.locationOf(row, columnOf(line)) : undefined,
    }));
    const hasError = ad.lines.some(({ found }) =>
      found.some(({ rule, finding }) => statusOf(rule, finding) !== "warning"),
    );
    // Copy the texts, because a slice of a row keeps a whole chunk of the file in memory.
    this.#facts.ads.push({
      owner,
      lines: structuredClone(lines),
      isResponsive: ad.isResponsive,
      hasError,
      isPaused: statusValueOf(row) === "paused",
    });
  }

  /** @param conditional a line that can stop the ad from serving */
  #keepAdGroup({ row, owner }: PlacedRow, conditional: CheckedLine | undefined): void {
    if (owner?.level !== "ad group" || statusValueOf(row) === "paused") return;
    const { withPlainAd, conditionalAds, overflowed } = this.#facts;
    if (withPlainAd.has(owner)) return;
    if (withPlainAd.size + conditionalAds.size >= MAX_AD_GROUPS) overflowed.add("ad groups");
    else if (!conditional) {
      withPlainAd.add(owner);
      conditionalAds.delete(owner);
    } else if (!conditionalAds.has(owner)) {
      conditionalAds.set(owner, structuredClone(this.sheet.locationOf(row, columnOf(conditional))));
    }
  }
}
