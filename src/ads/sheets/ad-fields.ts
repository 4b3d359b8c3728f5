/** The URLs and ad text in a row, which Google Ads sheets and Microsoft Bulk files share. */

import type { FileReading } from "../../engine/files/file-reading.js";
import type { SheetReader } from "../../engine/sheet/sheet-reader.js";
import type { Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import { ACCOUNT_PARTS } from "../account/account.js";
import type { Owner } from "../account/model.js";
import { statusValueOf } from "../account/status.js";
import { AD_TEXT_RULES } from "../text/check-ad.js";
import { BULK_TEXT_COLUMNS } from "../text/read-ad.js";
import { AD_SET_RULES } from "../text/rules/set-rules.js";
import { TextChecker } from "../text/text-checker.js";
import { URL_RULES } from "../urls/check-url.js";
import { servingUrlBroken } from "../urls/rules/serving-rules.js";
import { UrlChecker } from "../urls/url-checker.js";
import { type RowKind, URL_COLUMNS } from "./columns.js";

export const AD_FIELD_RULES = [...URL_RULES, servingUrlBroken, ...AD_TEXT_RULES, ...AD_SET_RULES];

/** The columns of a Bulk file that are read here. */
export const AD_FIELD_COLUMNS: readonly string[] = [
  ...Object.values(URL_COLUMNS).map(([name]) => name),
  ...BULK_TEXT_COLUMNS,
  "Display Url",
];

/** Checks these fields in each row, and emits them for the previews. */
export class AdFieldChecker {
  readonly #urls: UrlChecker;
  readonly #text: TextChecker;

  constructor(
    private readonly target: Target,
    sheet: SheetReader,
    private readonly reading: FileReading,
  ) {
    this.#urls = new UrlChecker(target, sheet, reading);
    this.#text = new TextChecker(target, sheet, reading);
  }

  /** @param owner the campaign or ad group that the row is for, or is in */
  row(row: Row, kind: RowKind, owner: Owner | undefined): void {
    const placed = { row, kind, owner, isRemoval: statusValueOf(row) === "removed" };
    this.#urls.row(placed);
    this.#text.row(placed);
  }

  end(owners: readonly Owner[], isUpload: boolean): void {
    this.reading.emit(ACCOUNT_PARTS, { target: this.target, owners, isUpload });
    this.#urls.end();
    this.#text.end();
  }
}
