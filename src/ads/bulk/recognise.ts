import { findHeader, type HeaderTest } from "../../input/sheet.js";
import { GOOGLE_ONLY_COLUMNS } from "../sheets/columns.js";

const TREE_COLUMNS = ["Parent Criterion Id", "Hotel Attribute Value"];
const VERSION_CELL = /(^|[,;\t])[" ]{0,3}Format Version[" ]{0,3}([,;\t]|$)/im;
const COMMON_RECORD =
  /^[" ]{0,3}(Format Version|Campaign|Ad Group[ A-Za-z]{0,50}|Keyword)[" ]{0,3}[,;\t]/m;

export const isHeader: HeaderTest = (has) =>
  has("Type") || has("Parent Id") || TREE_COLUMNS.some(has);

/** Many sheets have a `Type` or a `Parent Id`, so this looks for what only Bulk files have. */
export function isBulkFile(head: string): boolean {
  const hasRecords = COMMON_RECORD.test(head);
  const startsAsBulk = hasRecords && /^"?Type"?[,;\t]/i.test(head);
  const isBulkHeader: HeaderTest = (has) =>
    TREE_COLUMNS.some(has) ||
    (has("Parent Id") && (startsAsBulk || has("Campaign") || has("Ad Group"))) ||
    (startsAsBulk && has("Campaign") && has("Ad Group") && !GOOGLE_ONLY_COLUMNS.some(has));
  const layout = findHeader(head, VERSION_CELL.test(head) ? isHeader : isBulkHeader);
  if (!layout || layout.names.length < 2) return false;
  // A header below the first row may only be quoted, in a manual or a program.
  return layout.rowsAbove === 0 || (hasRecords && !head.includes("```"));
}
