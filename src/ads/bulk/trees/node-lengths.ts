/** The limits on the fields of a node that only a Bulk file has. */

import { valueTooLong } from "../../../engine/xml/structure/value-rules.js";
import type { Row } from "../../../input/sheet.js";
import { code, count, groupDigits } from "../../../values/text/words.js";
import type { RowContext } from "./node-row.js";

export function checkLengths(row: Row, context: RowContext): void {
  const check = (column: string, text: string, longest: number, vendorCode?: number) => {
    const length = text.length > longest ? [...text].length : text.length;
    if (length <= longest) return;
    context.report(valueTooLong, row, column, {
      message: `${code(column)} has ${count(length, "character")}`,
      help: `shorten it to ${groupDigits(longest)}`,
      vendorCode,
    });
  };
  check("Client Id", row.get("Client Id") ?? "", 100);
  if (context.catalogue !== "product") return;
  // Microsoft drops `http://` before it counts, and keeps `https://`.
  const url = row.get("Destination Url")?.replace(/^http:\/\//i, "") ?? "";
  check("Destination Url", url, 1024, 4145);
}
