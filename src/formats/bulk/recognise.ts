import { findHeader, type HeaderTest } from "../../input/sheet.js";

const TREE_COLUMNS = ["Parent Criterion Id", "Hotel Attribute Value"];
const VERSION_CELL = /(^|[,;\t])[" ]{0,3}Format Version[" ]{0,3}([,;\t]|$)/im;
const COMMON_RECORD = /^"?(Campaign|Ad Group[ A-Za-z]{0,50}|Keyword)"?[,;\t]/m;

export const isHeader: HeaderTest = (has) =>
  has("Type") || has("Parent Id") || TREE_COLUMNS.some(has);

/** Many sheets have a `Type` or a `Parent Id`, so it takes something that is Microsoft's own. */
export function isBulkFile(head: string): boolean {
  if (VERSION_CELL.test(head)) return (findHeader(head, isHeader)?.names.length ?? 0) > 1;
  const startsAsBulk = /^"?Type"?[,;\t]/i.test(head) && COMMON_RECORD.test(head);
  const isOwnHeader: HeaderTest = (has) =>
    TREE_COLUMNS.some(has) ||
    (has("Parent Id") && (startsAsBulk || has("Campaign") || has("Ad Group"))) ||
    (startsAsBulk && has("Campaign") && has("Ad Group"));
  return findHeader(head, isOwnHeader) !== undefined;
}
