import { findHeader, type HeaderTest } from "../../input/sheet.js";
import { isBulkFile } from "../bulk/recognise.js";
import { GOOGLE_ONLY_COLUMNS } from "../sheets/columns.js";
import { isCustomizerData } from "../text/customizer-data/recognise.js";

const LEVEL_COLUMNS = [
  ...["Campaign", "Campaign name", "Campaign ID", "Ad group", "Ad group ID"],
  ...["Row Type", "Customer ID"],
];
const CONTENT = [
  ...["Final URL", "Final URLs", "Final mobile URL", "Mobile final URL", "Final URL suffix"],
  ...["Tracking template", "Tracking URL template", "Custom parameters", "Custom parameter"],
  ...["Headline 1", "Description 1", "Description line 1", "Criterion Type"],
];
/** A sheet of campaigns, ad groups or keywords needs no URL and no text. */
const SETTINGS = [
  ...["Campaign type", "Networks", "Campaign daily budget", "Campaign status", "Ad group status"],
  ...["Max CPC", "Bid strategy type", "Keyword", "Ad type", "Destination URL"],
];
/** A report has the same settings, beside these. */
const METRICS = ["Clicks", "Impressions", "Impr.", "Cost"];
/** Columns that only a Bulk file has, which show what it is even without its `Type` column. */
const BULK = ["Parent Id", "Client Id", "Parent Criterion Id", "Sync Time"];

const hasContent: HeaderTest = (has) => LEVEL_COLUMNS.some(has) && CONTENT.some(has);

const hasSettings: HeaderTest = (has) =>
  LEVEL_COLUMNS.some(has) &&
  !METRICS.some(has) &&
  (SETTINGS.some(has) || (has("Campaign") && has("Ad group") && has("Status")));

export const isAdsHeader: HeaderTest = (has) => hasContent(has) || hasSettings(has);

export function isGoogleAdsSheet(head: string): boolean {
  const finds = (test: HeaderTest) =>
    findHeader(
      head,
      (has) => test(has) && !BULK.some(has) && (!has("Type") || GOOGLE_ONLY_COLUMNS.some(has)),
    ) !== undefined;
  if (!finds(isAdsHeader) || isBulkFile(head)) return false;
  return finds(hasContent) || !isCustomizerData(head);
}
