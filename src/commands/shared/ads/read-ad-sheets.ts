/** Reads the sheets of `preview url` and `preview ad` exactly as `check` does. */

import { bulk } from "../../../ads/bulk/index.js";
import { googleAdsSheet } from "../../../ads/google-sheet/index.js";
import type { AdGroupName } from "../../../ads/sheets/ad-group-names.js";
import { isError, type SheetErrors } from "../../../ads/sheets/preview-problems.js";
import { customizerData } from "../../../ads/text/customizer-data/index.js";
import type { WantedData } from "../../../engine/files/data.js";
import type { LintedFile } from "../../../engine/files/linted-file.js";
import type { FeedError, Issue } from "../../../engine/issues/issue.js";
import { raggedRow } from "../../../engine/sheet/sheet-rules.js";
import type { Target } from "../../../values/platforms.js";
import { formatSource } from "../../../values/source.js";
import { list } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import { type FeedInputs, openProject } from "../reading/project.js";
import { readFeeds } from "../reading/read-feeds.js";

export const isDataSheet = ({ format }: LintedFile) => format === customizerData;

/** Whether an issue is about the whole sheet, or about a row that could be any record. */
function isAboutLayout({ at, code }: Issue): boolean {
  return /^(header|Format Version|$)/i.test(at) || code === raggedRow.code;
}

export const layoutIssuesOf = (files: readonly LintedFile[]) =>
  files.flatMap(({ issues }) => issues.listed().filter(isAboutLayout));

export async function readSheets(
  inputs: FeedInputs,
  target: Target,
  wanted?: WantedData,
  errors?: SheetErrors,
) {
  // A file lists only a sample of its issues, so each error is collected when it is found.
  const isKnown = (issue: Issue, path: string) => {
    if (isError(issue) && !isAboutLayout(issue)) errors?.add({ path, ...issue });
    return false;
  };
  const request = { dataOnly: true, wanted: wanted && [wanted], isKnown };
  const { files } = await readFeeds(await openProject(inputs, { target }), request);
  for (const linted of files) {
    const { failure, file, format, unknown } = linted;
    const mayBeSheet = format ? targetOf(linted) || isDataSheet(linted) : file.named && !unknown;
    if (!failure || !mayBeSheet) continue;
    const source = formatSource({ path: file.path, line: failure.position?.line ?? 1 });
    throw new UsageError(`${source}: ${failure.message}; ${failure.help}`);
  }
  return files;
}

function targetOf({ format }: LintedFile): Target | undefined {
  if (format === bulk) return "microsoft";
  return format === googleAdsSheet ? "google" : undefined;
}

/** Separates the sheets of ads from the other files. They must all be for one platform. */
export function adSheetsIn(files: readonly LintedFile[]) {
  const sheets = files.filter(targetOf);
  const [target, second] = new Set(sheets.map(targetOf));
  if (second) throw new UsageError("there are sheets for Google and for Microsoft; give one kind");
  if (target) return { target, sheets, others: files.filter((file) => !targetOf(file)) };
  const paths = files.map(({ file }) => file.path);
  throw new UsageError(`no Google Ads sheet or Microsoft Bulk file in ${list(paths, "or", 4)}`);
}

/** Whether a record passes `--campaign` and `--ad-group`. */
export function isSelected(record: AdGroupName, request: AdGroupName): boolean {
  return (["campaign", "adGroup"] as const).every(
    (key) =>
      request[key] === undefined || record[key]?.toLowerCase() === request[key].toLowerCase(),
  );
}

export function nothingToPreview(what: string, request: AdGroupName, issues: FeedError[]) {
  const where = (request.campaign ?? request.adGroup) ? " in that campaign or ad group" : "";
  const error = issues.find(isError);
  const because = error ? `; ${formatSource(error)}: ${error.message}` : "";
  return new UsageError(`there is no ${what}${where}${because}`);
}
