/**
 * A hook is a kind of subject that rules can subscribe to: an element, a row, a URL, a whole file.
 * A rule says `check: onUrl((url, report) => ...)`, and the reader that has a URL runs those checks.
 */

import { ensure } from "../../values/collections.js";
import type { Finding } from "../issues/issue.js";
import type { Check, Rule } from "./rule.js";

type Run<Args extends unknown[]> = (...args: Args) => void;

export interface Hook<Args extends unknown[]> {
  /** Never set. It only carries the type of the checks. */
  readonly signature?: Run<Args>;
}

export type Report = (finding: Finding) => void;

/** A finding, with the rule that made it. */
export interface RuleFinding {
  readonly rule: Rule;
  readonly finding: Finding;
}

export function defineHook<Args extends unknown[]>(): Hook<Args> & ((run: Run<Args>) => Check) {
  const hook = (run: Run<Args>): Check => ({ hook, run });
  return hook;
}

/**
 * A hook for problems that only a parser can notice. The parser describes a problem as data. A rule
 * subscribes to one type of problem, and returns its finding, or nothing if the case is not its own.
 */
export function defineProblemHook<Problem extends { readonly type: string }>() {
  function hook<Type extends Problem["type"]>(
    type: Type,
    describe: (problem: Problem & { readonly type: Type }) => Finding | undefined,
  ): Check {
    const run = (problem: Problem & { readonly type: Type }, report: Report) => {
      const finding = problem.type === type && describe(problem);
      if (finding) report(finding);
    };
    return { hook, run };
  }
  return hook as typeof hook & Hook<[Problem, Report]>;
}

interface RuleCheck<Args extends unknown[]> extends Pick<Check, "names"> {
  readonly rule: Rule;
  readonly run: Run<Args>;
}

const checksByRules = new WeakMap<readonly Rule[], Map<object, unknown>>();

/**
 * The checks that these rules have subscribed to a hook, in the order of the rules. Each small
 * message asks for them, so they are kept, and a list of rules must never change.
 */
export function checksOf<Args extends unknown[]>(hook: Hook<Args>, rules: readonly Rule[]) {
  const byHook = ensure(checksByRules, rules, () => new Map<object, unknown>());
  return ensure(byHook, hook, () =>
    rules.flatMap((rule) =>
      rule.checks.filter((it) => it.hook === hook).map(({ names, run }) => ({ rule, names, run })),
    ),
  ) as readonly RuleCheck<Args>[];
}

/** Makes a function that runs a hook's checks on one subject, and returns what they find. */
export function checker<Subject, Found extends Finding = Finding>(
  hook: Hook<[Subject, (finding: Found) => void]>,
  rules: readonly Rule[],
): (subject: Subject) => (RuleFinding & { readonly finding: Found })[] {
  const checks = checksOf(hook, rules);
  return (subject) => {
    const found: { rule: Rule; finding: Found }[] = [];
    for (const { rule, run } of checks) run(subject, (finding) => found.push({ rule, finding }));
    return found;
  };
}
