/** The checks on URLs and ad text, which Google Ads sheets and Microsoft Bulk files share. */

import type { FileReading } from "../../engine/files/file-reading.js";
import type { Rule } from "../../engine/rules/rule.js";
import type { SheetReader } from "../../engine/sheet/sheet-reader.js";
import type { Row } from "../../input/sheet.js";
import { BULK_TEXT_COLUMNS } from "../text/read-ad.js";
import { AD_SET_RULES } from "../text/rules/set-rules.js";
import { RULES_FOR_TEXT, TextChecker } from "../text/rules/text-checker.js";
import { RULES_FOR_URLS, UrlChecker } from "../urls/rules/url-checker.js";
import { URL_COLUMNS } from "./columns.js";
import type { Vendor } from "./fault.js";

export const RULES_BY_FAULT = { ...RULES_FOR_URLS, ...RULES_FOR_TEXT, ...AD_SET_RULES };

export const AD_FIELD_RULES: readonly Rule[] = Object.values(RULES_BY_FAULT);

/** The columns of a Bulk file that are read here. */
export const AD_FIELD_COLUMNS: readonly string[] = [
  ...Object.values(URL_COLUMNS).map(([name]) => name),
  ...BULK_TEXT_COLUMNS,
  "Display Url",
];

export class AdFieldChecker {
  readonly #checkers: readonly (UrlChecker | TextChecker)[];

  /** @param reading pass it, so that ads are also checked against `--now` and customizer data */
  constructor(vendor: Vendor, sheet: SheetReader, reading?: FileReading) {
    this.#checkers = [new UrlChecker(vendor, sheet), new TextChecker(vendor, sheet, reading)];
  }

  row(row: Row): void {
    for (const checker of this.#checkers) checker.row(row);
  }

  end(): void {
    for (const checker of this.#checkers) checker.end();
  }
}
