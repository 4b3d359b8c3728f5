/** Reads the sheets of `preview url` and `preview ad` exactly as `check` does. */

import { Account } from "../../../ads/account/account.js";
import type { OwnerNames } from "../../../ads/account/model.js";
import { bulk } from "../../../ads/bulk/index.js";
import { googleAdsSheet } from "../../../ads/google-sheet/index.js";
import { isError, SheetIssues } from "../../../ads/sheets/preview-problems.js";
import { customizerData } from "../../../ads/text/customizer-data/index.js";
import { type DataKind, type WantedData, want } from "../../../engine/files/data.js";
import type { LintedFile } from "../../../engine/files/linted-file.js";
import type { Issue } from "../../../engine/issues/issue.js";
import type { Target } from "../../../values/platforms.js";
import { formatSource } from "../../../values/source.js";
import { groupDigits, list } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import { type FeedInputs, openProject } from "../reading/project.js";
import { readFeeds } from "../reading/read-feeds.js";

export const isDataSheet = ({ format }: LintedFile) => format === customizerData;

function targetOf({ format }: LintedFile): Target | undefined {
  if (format === bulk) return "microsoft";
  return format === googleAdsSheet ? "google" : undefined;
}

export async function readSheets(inputs: FeedInputs, target: Target, wanted: WantedData[] = []) {
  const issues = new SheetIssues();
  // A file lists only a sample of its issues, so each error is collected when it is found.
  const onIssue = (issue: Issue, path: string) => issues.addIfRowError(issue, path);
  const request = { dataOnly: true, wanted, onIssue };
  const { files } = await readFeeds(await openProject(inputs, { target }), request);
  for (const linted of files) {
    const { failure, file, format, unknown } = linted;
    const mayBeSheet = format ? targetOf(linted) || isDataSheet(linted) : file.named && !unknown;
    if (!failure || !mayBeSheet) continue;
    const source = formatSource({ path: file.path, line: failure.position?.line ?? 1 });
    throw new UsageError(`${source}: ${failure.message}; ${failure.help}`);
  }
  return { files, issues };
}

/** Reads one kind of data from sheets of ads, which must all be for one platform. */
export async function readAdSheets<Item>(
  inputs: FeedInputs,
  assumed: Target,
  kind: DataKind<Item>,
) {
  const { files, issues } = await readSheets(inputs, assumed, [want(kind)]);
  const [target, second] = new Set(files.flatMap((file) => targetOf(file) ?? []));
  if (second) throw new UsageError("there are sheets for Google and for Microsoft; give one kind");
  const paths = files.map(({ file }) => file.path);
  if (!target) {
    throw new UsageError(`no Google Ads sheet or Microsoft Bulk file in ${list(paths, "or", 4)}`);
  }
  issues.addLayoutOf(files.filter(targetOf));
  const account = new Account(files, target);
  const items = account.files.flatMap(({ data }) => data.of(kind));
  return { target, account, items, issues, others: files.filter((file) => !targetOf(file)) };
}

/** Applies `--campaign` and `--ad-group`. At least one item must be left, and at most `max`. */
export function select<Item extends OwnerNames>(
  items: Iterable<Item>,
  request: OwnerNames,
  { what, max, issues }: { what: string; max: number; issues: SheetIssues },
): Item[] {
  const keys = (["campaign", "adGroup"] as const).filter((key) => request[key] !== undefined);
  const selected: Item[] = [];
  for (const item of items) {
    if (keys.some((key) => item[key]?.toLowerCase() !== request[key]?.toLowerCase())) continue;
    if (selected.push(item) <= max) continue;
    const help = "select some with --campaign or --ad-group";
    throw new UsageError(`there are over ${groupDigits(max)} results; ${help}`);
  }
  if (selected.length > 0) return selected;
  const where = keys.length > 0 ? " in that campaign or ad group" : "";
  const error = issues.inLayout?.find(isError);
  const because = error ? `; ${formatSource(error)}: ${error.message}` : "";
  throw new UsageError(`there is no ${what}${where}${because}`);
}
