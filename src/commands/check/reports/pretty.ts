import type { Status } from "../../../engine/issues/issue.js";
import type { Excerpt } from "../../../input/excerpts.js";
import { blocksOf } from "../../../render/issue-blocks.js";
import { colourOf, describeBlock } from "../../../render/issues.js";
import { joinAcrossFiles, type SpreadBlock } from "../../../render/spread-blocks.js";
import { joinParagraphs, type Style, safe } from "../../../render/terminal.js";
import { groupBy, sumOf } from "../../../values/collections.js";
import { count, list } from "../../../values/text/words.js";
import type { CheckResult, CheckRun } from "../result.js";
import { conciseLines, statisticsLines } from "./lists.js";

export const STATUSES: readonly Status[] = ["failure", "error", "warning"];

export interface ShownBlock extends SpreadBlock {
  readonly excerpt: Excerpt | undefined;
}

/** The issues of all files as blocks, each with the source line of its first issue. */
export async function blocksWithSource({ files }: CheckRun): Promise<ShownBlock[]> {
  const inFiles = files.flatMap((file) => {
    const { result } = file;
    return blocksOf(result).map((block) => ({ ...block, path: result.path, file }));
  });
  const shown: ShownBlock[] = [];
  for (const [file, blocks] of groupBy(joinAcrossFiles(inFiles), (block) => block.file)) {
    const excerpts = await file.excerpts(blocks.map(({ first }) => first));
    for (const block of blocks) shown.push({ ...block, excerpt: excerpts.get(block.first) });
  }
  return shown;
}

export async function checkAsText(run: CheckRun, style: Style): Promise<string> {
  if (run.result.statistics) return checkAsList(run, style);
  const blocks = await blocksWithSource(run);
  const shown = blocks.map((block) => describeBlock(block, block.path, block.excerpt, style));
  return joinParagraphs([...shown, summarise(run.result, style)]);
}

/** One line for each issue, or for each rule if the result has statistics. */
export function checkAsList({ result }: CheckRun, style: Style): string {
  const { statistics, files } = result;
  const lines = statistics ? statisticsLines(statistics, style) : conciseLines(files, style);
  return joinParagraphs([lines, summarise(result, style)]);
}

export function describeFixed({ fixed }: CheckResult): string {
  const files = fixed?.files ?? [];
  if (files.length === 0) return `Nothing ${fixed?.dryRun ? "would be" : "was"} fixed.`;
  const issues = count(
    sumOf(files, (file) => file.issues),
    "issue",
  );
  return `${fixed?.dryRun ? "Would fix" : "Fixed"} ${issues} in ${count(files.length, "file")}.`;
}

/** The statuses that occur, most serious first, each with a text such as "2 errors". */
export function countsOf({ summary }: CheckResult) {
  const counts = { failure: summary.failures, error: summary.errors, warning: summary.warnings };
  return STATUSES.filter((status) => counts[status] > 0).map((status) => {
    return { status, text: count(counts[status], status) };
  });
}

export function describeNotRun({ notRun }: CheckResult): string[] {
  const byCause = groupBy(notRun, ({ reason, hotels = [], hotelCount = 0 }) => {
    const which = hotelCount > 1 ? count(hotelCount, "hotel") : `hotel ${hotels[0]}`;
    return hotelCount > 0 ? `${reason} for ${which}` : reason;
  });
  return [...byCause].map(([cause, checks]) => `${list(checks.map(({ rule }) => rule))}: ${cause}`);
}

const ROLES = { upload: "an upload", download: "a download", results: "a results file" };
const MAX_FILES_NAMED = 3;

/** One sentence or more for each role that files were read in. */
export function describeReadAs({ files }: CheckResult): string[] {
  const read = files.flatMap(({ path, readAs }) => (readAs ? { path, ...readAs } : []));
  return [...groupBy(read, ({ role }) => role)].map(([role, alike]) => {
    const { reason, rulesOff = [], help } = alike[0] ?? {};
    const paths = list(
      alike.map(({ path }) => path),
      "and",
      MAX_FILES_NAMED,
    );
    const start =
      alike.length > 1
        ? `Read each of ${paths} as ${ROLES[role]}`
        : `Read ${paths} as ${ROLES[role]}`;
    if (rulesOff.length === 0) return `${start}.`;
    const off = `${count(rulesOff.length, "rule")} for uploads did not run (\`--format json\` names them)`;
    return `${start}, because ${reason}. So ${off}${help ? `; ${help}` : ""}.`;
  });
}

/** Such as "2 files and 40 messages in 1 log". */
export function describeChecked({ files, summary }: CheckResult): string {
  const logged = files.filter(({ line }) => line !== undefined);
  const others = count(summary.files - logged.length, "file");
  if (logged.length === 0) return others;
  const logs = new Set(logged.map(({ path }) => path));
  const messages = `${count(logged.length, "message")} in ${count(logs.size, "log")}`;
  return logged.length === summary.files ? messages : `${others} and ${messages}`;
}

export function summarise(result: CheckResult, style: Style): string[] {
  const found = countsOf(result).map(({ status, text }) => colourOf(status, style).bold(text));
  const verdict = list(found) || style.green.bold("no issues");
  const { base } = result;
  const against = base ? ` against ${count(base.files, "stored message")}` : "";
  const lines = [`Checked ${describeChecked(result)}${against}: ${verdict}.`];
  const { fixable } = result.summary;
  if (result.fixed) lines.unshift(describeFixed(result));
  else if (fixable) lines.push(`${count(fixable, "issue")} can be fixed with --fix.`);
  if (base?.unreadable) {
    const files = count(base.unreadable, "stored message");
    lines.push(`${files} could not be read. To see why, check the base by itself.`);
  }
  if (result.baseline) {
    const { known, path, updated, pruned } = result.baseline;
    const action = updated ? "stored in" : "hidden by";
    lines.push(`${count(known, "known issue")} ${action} ${safe(path)}.`);
    if (pruned !== undefined)
      lines.push(`${count(pruned, "fixed issue")} removed from ${safe(path)}.`);
  }
  for (const reading of describeReadAs(result)) lines.push(safe(reading));
  const asides = describeNotRun(result).map((check) => `Could not run ${safe(check)}.`);
  if (found.length > 0) asides.push("`feedlint explain CODE` says more about a rule.");
  return [...lines, ...asides.map((aside) => style.dim(aside))];
}
