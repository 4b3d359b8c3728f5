import type { Issue, Status } from "../../engine/issues/issue.js";
import type { Excerpt } from "../../input/excerpts.js";
import { blocksOf, type IssueBlock } from "../../render/issue-blocks.js";
import {
  indent,
  paragraphs,
  type Style,
  safe,
  safeInPlace,
  widthOf,
} from "../../render/terminal.js";
import { distinct, groupBy } from "../../values/collections.js";
import { count, groupDigits, list } from "../../values/text/words.js";
import type { CheckResult, CheckRun } from "./check.js";

const LINES_LISTED = 3;
const EXCERPT_WIDTH = 120;
const CONTEXT_BEFORE = 40;

export async function checkAsText({ files, result }: CheckRun, style: Style): Promise<string> {
  const shown: string[][] = [];
  for (const file of files) {
    const blocks = blocksOf(file.result);
    const excerpts = await file.excerpts(blocks.map(({ first }) => first));
    for (const block of blocks) {
      shown.push(describeBlock(block, file.result.path, excerpts.get(block.first), style));
    }
  }
  return paragraphs(...shown, summarise(result, style));
}

function colourOf(status: Status, style: Style): Style {
  return status === "warning" ? style.yellow : style.red;
}

function describeBlock(
  block: IssueBlock,
  path: string,
  excerpt: Excerpt | undefined,
  style: Style,
) {
  const { status, code, rule, message, line, column, subject, help, command } = block.first;
  const colour = colourOf(status, style);
  const details = [
    safe(`${path}:${line}:${column}`) + (subject ? style.dim(`  ${safe(subject)}`) : ""),
    ...(excerpt?.text.trim() ? underline(block.first, excerpt, colour, style) : []),
    `${style.cyan("help:")} ${safe(help)}`,
  ];
  if (command) details.push(`${style.cyan("see:")} ${safe(command)}`);
  if (block.more > 0) details.push(style.dim(describeOthers(block)));
  return [
    `${colour.bold(`${status}[${code}]`)} ${style.bold(`${rule}: ${safe(message)}`)}`,
    ...indent(details),
  ];
}

export function describeOthers({ lines, more }: IssueBlock): string {
  const different = distinct(lines);
  const listed = different.slice(0, LINES_LISTED).join(", ");
  const goesOn = different.length > LINES_LISTED || more > lines.length;
  const where =
    `${different.length === 1 && !goesOn ? "line" : "lines"} ` +
    `${listed}${goesOn ? ", ..." : ""}`;
  return `and ${groupDigits(more)} more like it${listed ? ` (${where})` : ""}`;
}

/** The source line, clipped around the fault if it is long, and a row of carets. */
function underline(issue: Issue, excerpt: Excerpt, colour: Style, style: Style): string[] {
  const at = issue.column - excerpt.column;
  const length = Math.min(issue.length ?? 1, EXCERPT_WIDTH - CONTEXT_BEFORE);
  const start =
    excerpt.column === 1 && at + length <= EXCERPT_WIDTH ? 0 : Math.max(0, at - CONTEXT_BEFORE);
  const end = start + EXCERPT_WIDTH;
  const part = (from: number, to: number) => safeInPlace(excerpt.text.slice(from, to));
  const opening = start > 0 || excerpt.column > 1 ? "…" : "";
  const closing = excerpt.text.length > end || excerpt.continues ? "…" : "";
  const padding = " ".repeat(widthOf(opening + part(start, at)));
  const carets = "^".repeat(Math.max(1, widthOf(part(at, at + length))));
  const number = String(issue.line);
  return [
    `${style.dim(`${number} |`)} ${opening}${part(start, end).trimEnd()}${closing}`,
    `${style.dim(`${" ".repeat(number.length)} |`)} ${padding}${colour(carets)}`,
  ];
}

export function describeNotRun({ notRun }: CheckResult): string[] {
  const byCause = groupBy(notRun, ({ reason, hotels = [], hotelCount = 0 }) => {
    const which = hotelCount > 1 ? count(hotelCount, "hotel") : `hotel ${hotels[0]}`;
    return hotelCount > 0 ? `${reason} for ${which}` : reason;
  });
  return [...byCause].map(([cause, checks]) => `${list(checks.map(({ rule }) => rule))}: ${cause}`);
}

export function summarise(result: CheckResult, style: Style): string[] {
  const { files, failures, errors, warnings } = result.summary;
  const found = Object.entries({ failure: failures, error: errors, warning: warnings })
    .filter(([, number]) => number > 0)
    .map(([status, number]) => colourOf(status as Status, style).bold(count(number, status)));
  const lines = [
    `Checked ${count(files, "file")}: ${list(found) || style.green.bold("no issues")}.`,
  ];
  if (result.baseline) {
    const { known, path, updated } = result.baseline;
    lines.push(
      `${count(known, "known issue")} ${updated ? "stored in" : "hidden by"} ${safe(path)}.`,
    );
  }
  const asides = describeNotRun(result).map((check) => `Could not run ${safe(check)}.`);
  if (found.length > 0) asides.push("`feedlint explain CODE` says more about a rule.");
  return [...lines, ...asides.map((aside) => style.dim(aside))];
}
