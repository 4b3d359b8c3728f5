/** The short reports: one line for each issue, or one for each rule. */

import type { FileIssues } from "../../../engine/issues/file-issues.js";
import type { Status } from "../../../engine/issues/issue.js";
import type { IssueSample } from "../../../engine/issues/issue-log.js";
import { colourOf } from "../../../render/issues.js";
import { type Style, safe } from "../../../render/terminal.js";
import { groupBy, sumOf } from "../../../values/collections.js";
import { count, groupDigits } from "../../../values/text/words.js";

/** The issues of one rule that have one status, listed or not. */
export interface RuleStatistics {
  readonly code: number;
  readonly rule: string;
  readonly status: Status;
  readonly count: number;
  readonly fixable: number;
}

/** The most frequent come first. */
export function statisticsOf(files: readonly FileIssues[]): RuleStatistics[] {
  const rows = files.flatMap(({ log, fixes }) =>
    log.tallies().map((tally) => ({ ...tally, fixable: fixes.countOf(tally) })),
  );
  return [...groupBy(rows, ({ rule, status }) => `${rule} ${status}`).values()]
    .flatMap((same) => {
      const total = (field: "count" | "fixable") => sumOf(same, (row) => row[field]);
      return same[0] ? { ...same[0], count: total("count"), fixable: total("fixable") } : [];
    })
    .sort((a, b) => b.count - a.count || a.code - b.code);
}

export function statisticsLines(rows: readonly RuleStatistics[], style: Style): string[] {
  const width = groupDigits(rows[0]?.count ?? 0).length;
  return rows.map(({ code, rule, status, count: issues, fixable }) => {
    const label = colourOf(status, style)(`${status}[${code}]`.padEnd("warning[00000]".length));
    const remark = fixable > 0 ? style.dim(` (${groupDigits(fixable)} fixable)`) : "";
    return `${groupDigits(issues).padStart(width)}  ${label}  ${rule}${remark}`;
  });
}

/** `path:line:column:` comes first, which editors and terminals turn into a link. */
export function conciseLines(files: readonly (IssueSample & { path: string })[], style: Style) {
  const lines = files.flatMap(({ path, issues }) =>
    issues.map(({ line, column, status, code, rule, message, subject, fix }) => {
      const label = colourOf(status, style)(`${status}[${code}]`);
      const text = safe(subject ? `${message} (${subject})` : message);
      return `${safe(path)}:${line}:${column}: ${label} ${rule}: ${text}${fix ? " [fixable]" : ""}`;
    }),
  );
  const omitted = sumOf(files, (file) => sumOf(Object.values(file.omitted), (more) => more));
  const remark = `${count(omitted, "issue")} ${omitted === 1 ? "is" : "are"} counted, but not listed.`;
  return omitted > 0 ? [...lines, style.dim(remark)] : lines;
}
