/** Tells a sender what was found, without changing the reply that its code looks at. */

import type { Issue } from "../../../engine/issues/issue.js";
import type { ReceivedMessage } from "../types.js";

/** Some clients and proxies refuse more than 4 kB of headers. */
const MAX_HEADER_LENGTH = 1500;
const MAX_ISSUE_LENGTH = 300;

/** Feed text becomes printable ASCII. All else is percent-encoded, as are `%` and `;`. */
function encoded(text: string): string {
  return text.replace(/[^ -$&-:<-~]+/g, (run) =>
    Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
}

function describe({ rule, line, message }: Issue): string {
  let text = "";
  for (const character of `${rule} (line ${line}): ${message}`) {
    if (text.length > MAX_ISSUE_LENGTH) return `${text}...`;
    text += encoded(character);
  }
  return text;
}

/** The count, and then as many issues as fit. The first of each rule comes before any second one. */
function listOf(total: number, issues: readonly Issue[]): string {
  const firsts = new Map(issues.toReversed().map((issue) => [issue.rule, issue]));
  const isFirst = (issue: Issue) => Number(firsts.get(issue.rule) === issue);
  let text = String(total);
  for (const issue of issues.toSorted((a, b) => isFirst(b) - isFirst(a))) {
    const longer = `${text}; ${describe(issue)}`;
    if (longer.length > MAX_HEADER_LENGTH) break;
    text = longer;
  }
  return text;
}

export function issueHeaders(message: ReceivedMessage): Record<string, string> {
  const { number, issues, failures, errors, warnings } = message;
  const headers: Record<string, string> = { "X-Feedlint-Message": String(number) };
  if (warnings > 0) {
    headers["X-Feedlint-Warnings"] = listOf(
      warnings,
      issues.filter((it) => it.status === "warning"),
    );
  }
  if (failures + errors > 0) {
    headers["X-Feedlint-Errors"] = listOf(
      failures + errors,
      issues.filter((it) => it.status !== "warning"),
    );
  }
  return headers;
}
