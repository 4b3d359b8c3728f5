import { findHeader, type HeaderTest } from "../../input/sheet.js";

const PLACES = ["Campaign", "Campaign name", "Ad group", "Row Type", "Customer ID"];
const CONTENT = [
  ...["Final URL", "Final URLs", "Final mobile URL", "Mobile final URL", "Final URL suffix"],
  ...["Tracking template", "Tracking URL template", "Custom parameters", "Custom parameter"],
  ...["Headline 1", "Description 1", "Description line 1", "Criterion Type"],
];
/** Columns that only a Bulk file has, for one that has lost its `Type`. */
const BULK = ["Parent Id", "Client Id", "Parent Criterion Id", "Sync Time"];

export const isAdsHeader: HeaderTest = (has) => PLACES.some(has) && CONTENT.some(has);

const isOwnHeader: HeaderTest = (has) => isAdsHeader(has) && !has("Type") && !BULK.some(has);

export function isGoogleAdsSheet(head: string): boolean {
  return findHeader(head, isOwnHeader) !== undefined && !/^"?Format Version\b/im.test(head);
}
