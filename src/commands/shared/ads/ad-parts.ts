/** What `preview url` and `preview ad` both print. */

import type { PreviewNote, PreviewProblem } from "../../../ads/sheets/preview-problems.js";
import { describeIssue } from "../../../render/issues.js";
import { type Style, safe } from "../../../render/terminal.js";
import { formatSource, type Source } from "../../../values/source.js";

export function remarks(
  { problems = [], notes }: { problems?: readonly PreviewProblem[]; notes: readonly PreviewNote[] },
  style: Style,
): string[] {
  return [
    ...problems.flatMap((it) =>
      describeIssue(
        { ...it, message: `${it.field}: ${it.message}` },
        it.source ? [safe(formatSource(it.source))] : [],
        style,
      ),
    ),
    ...notes.map(({ message }) => `${style.cyan("note")}: ${safe(message)}`),
  ];
}

export function heading(
  what: string,
  { campaign, adGroup, source }: { campaign?: string; adGroup?: string; source?: Source },
  style: Style,
): string {
  const place = [campaign, adGroup].filter(Boolean).join(" > ");
  const where = [place, source && formatSource(source)].filter(Boolean).join("  ");
  return `${style.bold(safe(what))}  ${style.dim(safe(where))}`;
}
