/** The checks on URLs and ad text, which Google Ads sheets and Microsoft Bulk files share. */

import type { Vendor } from "../../ads/fault.js";
import type { Row } from "../../input/sheet.js";
import type { FileReading } from "../../lint/file-reading.js";
import type { SheetLinter } from "../../lint/lint-sheet.js";
import type { Rule } from "../../lint/rule.js";
import { URL_COLUMNS } from "./columns.js";
import { RULES_FOR_URLS, UrlChecker } from "./url-checker.js";

export const AD_FIELD_RULES: readonly Rule[] = Object.values(RULES_FOR_URLS);

/** The columns of a Bulk file that are read here. */
export const AD_FIELD_COLUMNS: readonly string[] = [
  ...Object.values(URL_COLUMNS).map(([name]) => name),
  ...["Headline", "Description", "Path 1", "Path 2", "Display Url"],
  ...["Title Part 1", "Title Part 2", "Title Part 3", "Text", "Text Part 2"],
];

export class AdFieldChecker {
  readonly #urls: UrlChecker;

  /** @param reading pass it, so that ads are also checked against `--now` and customizer data */
  constructor(
    vendor: Vendor,
    sheet: SheetLinter,
    readonly reading?: FileReading,
  ) {
    this.#urls = new UrlChecker(vendor, sheet);
  }

  row(row: Row): void {
    this.#urls.row(row);
  }

  end(): void {
    this.#urls.end();
  }
}
