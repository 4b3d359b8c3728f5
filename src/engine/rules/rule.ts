import type { Finding, Status } from "../issues/issue.js";
import type { Example } from "./example.js";

/**
 * What a rule is based on.
 * - `documented`: the platform's pages or schemas say so.
 * - `unverified`: others report it, or the platform's own sources disagree.
 * - `advice`: it is allowed, but seldom intended.
 */
export type Evidence = "documented" | "unverified" | "advice";

/** A subject that has its own page of rules in the manual. */
export interface Topic {
  readonly slug: string;
  readonly title: string;
  /** The platform's page on the subject. */
  readonly page?: string;
}

export interface RuleOption {
  readonly default: number;
  readonly minimum: number;
  readonly maximum: number;
  readonly description: string;
}

/** A function that a rule has subscribed to a hook. Only hooks create these: see `hooks.ts`. */
export interface Check {
  readonly hook: object;
  readonly run: (...args: never) => void;
  /** Limits the check to subjects with these names, such as XML elements. */
  readonly names?: readonly string[];
}

interface RuleFields {
  /** The code and the name never change. */
  readonly code: number;
  readonly name: string;
  readonly topic: Topic;
  /** What must be true, in one line. */
  readonly summary: string;
  readonly why: string;
  /** The platform's page, if it is not the topic's. */
  readonly page?: string;
  readonly options?: Readonly<Record<string, RuleOption>>;
  /** A result that uses an entry with this warning gets a note. The default if unverified. */
  readonly castsDoubt?: boolean;
  /** Only the engine's own rules have no examples here. `explain` supplies theirs. */
  readonly wrong?: Example;
  readonly right?: Example;
}

/** Only what is documented may be an error, so an error needs no `evidence`. */
type Severity =
  | { readonly status: "error"; readonly evidence?: "documented" }
  | { readonly status: "failure" | "warning"; readonly evidence: Evidence };

export type RuleDefinition = RuleFields & Severity & { readonly check: Check | readonly Check[] };

/** The one source of a check, of `feedlint explain`, of its page in the manual and of its test. */
export interface Rule extends RuleFields {
  readonly status: Status;
  readonly evidence: Evidence;
  readonly checks: readonly Check[];
}

export function defineRule(definition: RuleDefinition): Rule {
  const { check, evidence = "documented", page = definition.topic.page } = definition;
  const castsDoubt = definition.castsDoubt ?? evidence === "unverified";
  return { ...definition, evidence, page, castsDoubt, checks: [check].flat() };
}

/** Reports under the code and name of a general rule, with a check that only one format needs. */
export function reuseRule(rule: Rule, ...checks: Check[]): Rule {
  return { ...rule, checks };
}

export function statusOf(rule: Rule, finding: Finding): Status {
  return finding.isUncertain ? "warning" : rule.status;
}
