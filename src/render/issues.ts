/** The one printer of issues for the terminal. `check` and every preview use it. */

import type { IssueFix } from "../engine/fix/fix.js";
import type { FeedError, Issue, Location, Status } from "../engine/issues/issue.js";
import type { Excerpt } from "../input/excerpts.js";
import { distinct, groupBy } from "../values/collections.js";
import { codes, groupDigits } from "../values/text/words.js";
import { blocksOf, type IssueBlock } from "./issue-blocks.js";
import { describeSpread, type SpreadBlock } from "./spread-blocks.js";
import { indent, type Style, safe, safeInPlace, widthOf } from "./terminal.js";

const MAX_LINES_LISTED = 3;
const EXCERPT_WIDTH = 120;
const CONTEXT_BEFORE = 40;

export function colourOf(status: Status, style: Style): Style {
  return status === "warning" ? style.yellow : style.red;
}

/** @param context lines that say where the issue is. They must be safe to print. */
export function describeIssue(
  { status, code, rule, message, help, command, fix }: Omit<Issue, keyof Location>,
  context: readonly string[],
  style: Style,
): string[] {
  const label = colourOf(status, style).bold(`${status}[${code}]`);
  const details = [...context, `${style.cyan("help:")} ${safe(help)}`];
  if (fix) details.push(`${style.cyan("fix:")} ${safe(describeFix(fix))}`);
  if (command) details.push(`${style.cyan("see:")} ${safe(command)}`);
  return [`${label} ${style.bold(`${rule}: ${safe(message)}`)}`, ...indent(details)];
}

export function describeFix({ edits }: IssueFix): string {
  return `\`check --fix\` writes ${codes(distinct(edits.map(({ text }) => text)), "and", 3)}`;
}

export function describeBlock(
  block: IssueBlock | SpreadBlock,
  path: string,
  excerpt: Excerpt | undefined,
  style: Style,
): string[] {
  const { first: issue } = block;
  const { line, column, subject } = issue;
  const context = [
    safe(`${path}:${line}:${column}`) + (subject ? style.dim(`  ${safe(subject)}`) : ""),
    ...(excerpt?.text.trim() ? underline(issue, excerpt, style) : []),
  ];
  const others = indent(describeRest(block).map((text) => style.dim(safe(text))));
  return [...describeIssue(issue, context, style), ...others];
}

/** Issues of several files, grouped into blocks, without lines of source. */
export function describeIssues(all: readonly FeedError[], style: Style): string[] {
  return [...groupBy(all, ({ path }) => path)].flatMap(([path, issues]) =>
    blocksOf({ issues, omitted: {} }).flatMap((it) => describeBlock(it, path, undefined, style)),
  );
}

/** Says how often and where else the mistake is made. The lines are not yet safe to print. */
export function describeRest(block: IssueBlock | SpreadBlock): string[] {
  const spread = "parts" in block ? describeSpread(block) : [];
  return spread.length === 0 && block.more > 0 ? [describeOthers(block)] : spread;
}

export function describeOthers({ lines, more }: IssueBlock): string {
  const different = distinct(lines);
  const listed = different.slice(0, MAX_LINES_LISTED).join(", ");
  const hasMore = different.length > MAX_LINES_LISTED || more > lines.length;
  const noun = different.length === 1 && !hasMore ? "line" : "lines";
  const where = `${noun} ${listed}${hasMore ? ", ..." : ""}`;
  return `and ${groupDigits(more)} more like it${listed ? ` (${where})` : ""}`;
}

/** The source line, clipped around the issue if it is long, and a row of carets. */
function underline(issue: Issue, excerpt: Excerpt, style: Style): string[] {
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
    `${style.dim(`${" ".repeat(number.length)} |`)} ${padding}${colourOf(issue.status, style)(carets)}`,
  ];
}
