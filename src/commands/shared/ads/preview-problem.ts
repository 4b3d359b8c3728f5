import { RULES_BY_FAULT } from "../../../ads/sheets/ad-fields.js";
import type { Fault } from "../../../ads/sheets/fault.js";
import type { Issue } from "../../../engine/issues/issue.js";
import { statusOf } from "../../../engine/rules/rule.js";

/** What `check` says of a field that a preview uses. */
export interface PreviewProblem
  extends Pick<Issue, "code" | "rule" | "status" | "message" | "help"> {
  readonly field: string;
}

export function problemOf(
  fault: Fault<keyof typeof RULES_BY_FAULT>,
  field: string,
): PreviewProblem {
  const rule = RULES_BY_FAULT[fault.rule];
  const { message, help } = fault;
  return { code: rule.code, rule: rule.name, status: statusOf(rule, fault), field, message, help };
}

export function isError({ status }: PreviewProblem): boolean {
  return status !== "warning";
}
