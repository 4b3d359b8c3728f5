import type { Finding } from "../../engine/issues/issue.js";
import { checker, type Hook } from "../../engine/rules/hooks.js";
import type { Rule } from "../../engine/rules/rule.js";
import type { Target } from "../../values/platforms.js";

/**
 * Like `checker`, for rules that both platforms share. Their `vendorCode` is Microsoft's, and is
 * kept only where it is certain. Google's codes are not given, because they are not unique.
 */
export function platformChecker<Subject extends { target: Target }, Found extends Finding>(
  hook: Hook<[Subject, (finding: Found) => void]>,
  rules: readonly Rule[],
) {
  const check = checker(hook, rules);
  return (subject: Subject) =>
    check(subject).map(({ rule, finding }) => {
      const hasCode = subject.target === "microsoft" && !finding.isUncertain;
      return { rule, finding: hasCode ? finding : { ...finding, vendorCode: undefined } };
    });
}
