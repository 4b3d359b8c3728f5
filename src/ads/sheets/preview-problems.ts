/** The problems and notes that `preview url` and `preview ad` show beside their answers. */

import type { LintedFile } from "../../engine/files/linted-file.js";
import type { FeedError, Issue } from "../../engine/issues/issue.js";
import type { RuleFinding } from "../../engine/rules/hooks.js";
import { statusOf } from "../../engine/rules/rule.js";
import { raggedRow } from "../../engine/sheet/sheet-rules.js";
import type { Row } from "../../input/sheet.js";
import { ensure } from "../../values/collections.js";
import type { Source } from "../../values/source.js";

/** Something that a preview had to assume, or that is easy to overlook. */
export interface PreviewNote {
  readonly note: string;
  readonly message: string;
}

/** What `check` reports about a field or a row that a preview uses. */
export interface PreviewProblem
  extends Pick<Issue, "code" | "rule" | "status" | "message" | "help"> {
  readonly field: string;
  /** Set for an error that is in a row in use, but not in a field in use. */
  readonly source?: Source;
}

export function problemOf({ rule, finding }: RuleFinding, field: string): PreviewProblem {
  const { message, help } = finding;
  const status = statusOf(rule, finding);
  return { code: rule.code, rule: rule.name, status, field, message, help };
}

export const isError = ({ status }: Pick<Issue, "status">) => status !== "warning";

/** Where a row starts and ends. Both are undefined for what is given on the command line. */
export interface RowLines {
  readonly source?: Source;
  readonly lastLine?: number;
}

export function linesOf({ line, cells }: Row, path: string): RowLines {
  const lastLine = line + cells.join("").split("\n").length - 1;
  return { source: { path, line, column: 1 }, lastLine };
}

const LAYOUT_NOTE: PreviewNote = {
  note: "sheet-has-errors",
  message: "a sheet has errors in its layout, so its cells cannot be trusted",
};

/** Whether an issue is about the whole sheet, or about a row that could be any record. */
function isAboutLayout({ at, code }: Issue): boolean {
  return /^(header|Format Version|$)/i.test(at) || code === raggedRow.code;
}

/** What `check` finds in the sheets of a preview. */
export class SheetIssues {
  /** Undefined if there are none. */
  inLayout: FeedError[] | undefined;
  /** Set if an error in a layout forbids every answer. */
  refusal: PreviewNote | undefined;
  readonly #byLine = new Map<string, FeedError[]>();

  addLayoutOf(files: readonly LintedFile[]): void {
    const found = files.flatMap(({ issues }) => issues.listed().filter(isAboutLayout));
    if (found.length > 0) this.inLayout = [...(this.inLayout ?? []), ...found];
    // An issue with an empty `at` is about the encoding, which does not change what the cells say.
    if (found.some((issue) => isError(issue) && issue.at !== "")) this.refusal = LAYOUT_NOTE;
  }

  addIfRowError(issue: Issue, path: string): void {
    if (!isError(issue) || isAboutLayout(issue)) return;
    ensure(this.#byLine, `${issue.line} ${path}`, () => []).push({ ...issue, path });
  }

  /** Adds the errors in these rows to `problems`, except those of a rule that is there already. */
  withErrorsIn(rows: readonly RowLines[], problems: readonly PreviewProblem[]): PreviewProblem[] {
    const all = [...problems];
    for (const { source, lastLine = 0 } of rows) {
      for (let line = source?.line ?? 0; source && line <= lastLine; line++) {
        for (const error of this.#byLine.get(`${line} ${source.path}`) ?? []) {
          const { code, rule, status, message, help, path, column, at } = error;
          if (problems.some((known) => known.code === code && isError(known))) continue;
          const field = /\/([^/\]]+)$/.exec(at)?.[1] ?? "row";
          all.push({ code, rule, status, field, message, help, source: { path, line, column } });
        }
      }
    }
    return all;
  }
}
