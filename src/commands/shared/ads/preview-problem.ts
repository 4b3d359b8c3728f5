import { RULES_BY_FAULT } from "../../../ads/sheets/ad-fields.js";
import type { Fault } from "../../../ads/sheets/fault.js";
import { statusOf } from "../../../engine/issues/file-issues.js";
import type { Status } from "../../../engine/issues/issue.js";

/** What `check` says of a field that a preview uses. */
export interface PreviewProblem {
  readonly code: number;
  readonly rule: string;
  readonly status: Status;
  readonly field: string;
  readonly message: string;
  readonly help: string;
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
