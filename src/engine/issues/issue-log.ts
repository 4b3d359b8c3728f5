import { append, ensure } from "../../values/collections.js";
import { comparePositions } from "../../values/source.js";
import { type Issue, type Status, similarityKey } from "./issue.js";

/** How many issues of each rule are kept for a file. */
export const SAMPLE_SIZE = 100;
/** Extra room for issues that differ from the rest, so that a common mistake hides no other. */
const MAX_EXTRA_ISSUES = 100;

export interface IssueSample {
  /** In file order. Only a sample of each rule's issues is kept. */
  readonly issues: readonly Issue[];
  /** How many more issues there are, by rule. */
  readonly omitted: Readonly<Record<string, number>>;
}

interface Sample {
  readonly issues: Issue[];
  readonly similarityKeys: Set<string>;
  readonly counts: Map<Status, number>;
  omitted: number;
  readonly omittedByOwner: Map<string, number>;
}

/** Counts every issue of one file, and keeps a bounded sample. */
export class IssueLog {
  readonly counts: Record<Status, number> = { failure: 0, error: 0, warning: 0 };
  // Most files have no issue, and an empty map for each of 100,000 files takes much memory.
  #samples: Map<string, Sample> | undefined;
  #owners: Map<Issue, string | undefined> | undefined;

  add(issue: Issue, owner?: string): void {
    this.counts[issue.status]++;
    this.#samples ??= new Map();
    this.#owners ??= new Map();
    const sample = ensure(this.#samples, issue.rule, (): Sample => {
      return {
        issues: [],
        counts: new Map(),
        similarityKeys: new Set(),
        omitted: 0,
        omittedByOwner: new Map(),
      };
    });
    sample.counts.set(issue.status, (sample.counts.get(issue.status) ?? 0) + 1);
    const kept = sample.issues.length;
    const key = kept < SAMPLE_SIZE + MAX_EXTRA_ISSUES ? similarityKey(issue) : undefined;
    if (key === undefined || (kept >= SAMPLE_SIZE && sample.similarityKeys.has(key))) {
      sample.omitted++;
      const { omittedByOwner: times } = sample;
      if (owner !== undefined) times.set(owner, (times.get(owner) ?? 0) + 1);
      return;
    }
    sample.issues.push(issue);
    sample.similarityKeys.add(key);
    this.#owners.set(issue, owner);
  }

  /** How many issues each rule has with each status. */
  tallies() {
    return [...(this.#samples ?? [])].flatMap(([rule, { issues, counts }]) =>
      [...counts].map(([status, count]) => ({ code: issues[0]?.code ?? 0, rule, status, count })),
    );
  }

  /** Whose data a kept issue is in. */
  ownerOf(issue: Issue): string | undefined {
    return this.#owners?.get(issue);
  }

  omittedByOwner(rule: string): ReadonlyMap<string, number> {
    return this.#samples?.get(rule)?.omittedByOwner ?? new Map();
  }

  /** The issues kept, in file order, and how many more each rule has. */
  sample(withoutWarnings: boolean): IssueSample {
    const issues: Issue[] = [];
    const omitted: Record<string, number> = {};
    for (const [rule, sample] of this.#samples ?? []) {
      const shown = sample.issues.filter(({ status }) => !withoutWarnings || status !== "warning");
      const others = sample.omitted + sample.issues.length - shown.length;
      append(issues, shown);
      if (others > 0) omitted[rule] = others;
    }
    return { issues: issues.sort((a, b) => comparePositions(a, b) || a.code - b.code), omitted };
  }
}
