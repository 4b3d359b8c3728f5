/** The result of `preview ad` for one ad. */

import { checker } from "../../engine/rules/hooks.js";
import { append, distinct, distinctBy } from "../../values/collections.js";
import { formatSource, type Source } from "../../values/source.js";
import { list, quoted } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";
import type { AccountLevel, OwnerNames } from "../account/model.js";
import { noteOnPause } from "../account/status.js";
import {
  isError,
  type PreviewNote,
  type PreviewProblem,
  problemOf,
  type SheetIssues,
} from "../sheets/preview-problems.js";
import { type CheckedAd, type CheckedLine, checkAd, hasEnoughLines } from "./check-ad.js";
import type { DataTables } from "./data.js";
import type { SheetAd } from "./facts.js";
import { onDataReference } from "./hooks.js";
import { attributeOf, LINE_LIMITS } from "./model.js";
import { AD_SET_RULES } from "./rules/set-rules.js";
import { adTextTooLong } from "./rules/text-rules.js";
import { type AdReason, type Insertion, LineServer, type Search } from "./serve.js";

export interface PreviewedLine {
  readonly field: string;
  readonly text: string;
  readonly limit: number;
  /** A line has either `served`, `length` and `insertions`, or `reason`. */
  readonly served?: string;
  readonly length?: number;
  readonly insertions?: readonly Insertion[];
  readonly reason?: AdReason;
}

export interface PreviewedAd {
  readonly campaign?: string;
  readonly adGroup?: string;
  readonly source?: Source;
  /** A responsive ad may serve although some of its lines are not shown. */
  readonly serves: boolean;
  /** The level that is paused. The rest is then what would happen if it were active. */
  readonly paused?: AccountLevel;
  readonly lines: readonly PreviewedLine[];
  readonly problems: readonly PreviewProblem[];
  readonly notes: readonly PreviewNote[];
}

const checkReference = checker(onDataReference, AD_SET_RULES);

export function previewSheetAd(given: SheetAd, search: Search, issues: SheetIssues): PreviewedAd {
  const ad = checkAd(given, search.target);
  const assumed = assumedAdGroup(given, ad, search);
  const { campaign, adGroup } = assumed ?? given;
  const server = new LineServer({ ...search, campaign, adGroup });
  const inLines: PreviewProblem[] = [];
  const shown = new Set<CheckedLine>();
  const lines = ad.lines.map((line): PreviewedLine => {
    const { field, text, kind, parts } = line;
    const found = problemsIn(line, search.data);
    append(inLines, found);
    const limit = LINE_LIMITS[kind];
    const error = issues.refusal ?? found.find(isError);
    const outcome =
      parts && !error
        ? server.serve(parts, limit)
        : { reason: "refused", message: (error ?? found[0])?.message ?? "" };
    if ("reason" in outcome) return { field, text, limit, reason: outcome };
    shown.add(line);
    return { field, text, limit, ...outcome };
  });
  const problems = issues.withErrorsIn(given.rows, inLines);
  const isRefused = problems.some(isError) || lines.some((it) => it.reason?.reason === "refused");
  const serves = !isRefused && shown.size > 0 && hasEnoughLines(ad, (line) => shown.has(line));
  const notes = given.pause ? [noteOnPause(given.pause)] : [];
  if (assumed) {
    const message = `the ad is assumed to be in ${describeAdGroup(assumed)}, as in the data`;
    notes.push({ note: "place-assumed", message });
  }
  append(
    notes,
    distinctBy(server.notes, ({ message }) => message),
  );
  return {
    campaign,
    adGroup,
    source: given.source,
    serves,
    paused: given.pause?.level,
    lines,
    problems,
    notes,
  };
}

function problemsIn({ found, tags, field }: CheckedLine, tables: DataTables): PreviewProblem[] {
  // An assumed limit is left to the preview, which measures the text as it is served.
  const own = found.filter(({ rule, finding }) => rule !== adTextTooLong || !finding.isUncertain);
  const inReferences = tags.flatMap((tag) => checkReference({ tag, tables }));
  return [...own, ...inReferences].map((it) => problemOf(it, field));
}

/** If only an ad group or a keyword is named, the ad's data may say where that is. */
function assumedAdGroup(given: SheetAd, ad: CheckedAd, { data, keyword }: Search) {
  const { campaign, adGroup, source } = given;
  if (campaign && adGroup) return undefined;
  const attributes = ad.lines.flatMap(({ tags }) => tags.map(attributeOf));
  const tables = distinct(attributes.flatMap((name) => (name && data.tableOf(name)) ?? []));
  const found = tables.flatMap((table) => table.adGroupsOf({ campaign, adGroup, keyword }));
  const adGroups = distinctBy(found, (it) => describeAdGroup(it).toLowerCase());
  if (adGroups.length <= 1) return adGroups[0];
  const names = list(adGroups.map(describeAdGroup), "or", 4);
  const help = source
    ? `name the campaign and ad group in ${formatSource(source)}`
    : "say which with --campaign and --ad-group";
  throw new UsageError(`according to the data, the ad may be in ${names}; ${help}`);
}

function describeAdGroup({ campaign, adGroup }: OwnerNames): string {
  return [campaign, adGroup].flatMap((name) => (name ? quoted(name) : [])).join(" > ");
}
