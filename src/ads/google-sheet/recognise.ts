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
const BESIDE_CAMPAIGN = ["Ad group", "Status", "Budget", "Daily budget", "Campaign budget"];
/** A report has the same settings, beside these. */
const METRICS = ["Clicks", "Impressions", "Impr.", "Cost"];
/** Columns that only a Bulk file has, which show what it is even without its `Type` column. */
const BULK = ["Parent Id", "Client Id", "Parent Criterion Id", "Sync Time"];

const MATCH_TYPE_CELL = /(^|[,;\t])"?(exact|phrase|broad)"?([,;\t]|$)/im;

const hasContent: HeaderTest = (has) => LEVEL_COLUMNS.some(has) && CONTENT.some(has);

const hasSettings: HeaderTest = (has) =>
  LEVEL_COLUMNS.some(has) &&
  !METRICS.some(has) &&
  (SETTINGS.some(has) || (["Campaign", "Campaign ID"].some(has) && BESIDE_CAMPAIGN.some(has)));

export const isAdsHeader: HeaderTest = (has) => hasContent(has) || hasSettings(has);

export function isGoogleAdsSheet(head: string): boolean {
  // Without a column that only Google has, `Type` must hold the match types of keywords.
  const mayHaveType: HeaderTest = (has) =>
    GOOGLE_ONLY_COLUMNS.some(has) ||
    (has("Keyword") && MATCH_TYPE_CELL.test(head) && !has("Match Type"));
  const finds = (test: HeaderTest) =>
    findHeader(
      head,
      (has) => test(has) && !BULK.some(has) && (!has("Type") || mayHaveType(has)),
    ) !== undefined;
  if (!finds(isAdsHeader) || isBulkFile(head)) return false;
  return finds(hasContent) || !isCustomizerData(head);
}
