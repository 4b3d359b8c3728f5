import { findHeader, type HeaderTest } from "../../input/sheet.js";
import { isBulkFile } from "../bulk/recognise.js";

const LEVEL_COLUMNS = ["Campaign", "Campaign name", "Ad group", "Row Type", "Customer ID"];
const CONTENT = [
  ...["Final URL", "Final URLs", "Final mobile URL", "Mobile final URL", "Final URL suffix"],
  ...["Tracking template", "Tracking URL template", "Custom parameters", "Custom parameter"],
  ...["Headline 1", "Description 1", "Description line 1", "Criterion Type"],
];
/** Columns that only a Bulk file has, which show what it is even without its `Type` column. */
const BULK = ["Parent Id", "Client Id", "Parent Criterion Id", "Sync Time"];

export const isAdsHeader: HeaderTest = (has) => LEVEL_COLUMNS.some(has) && CONTENT.some(has);

/** Columns that no Bulk file has. With one of them, `Type` is the match type of keywords. */
const GOOGLE = ["Max CPC", "Headline 1", "Ad type"];

const isOwnHeader: HeaderTest = (has) =>
  isAdsHeader(has) && !BULK.some(has) && (!has("Type") || GOOGLE.some(has));

export function isGoogleAdsSheet(head: string): boolean {
  return findHeader(head, isOwnHeader) !== undefined && !isBulkFile(head);
}
