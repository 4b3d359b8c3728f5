import { ensure } from "../../values/collections.js";
import { comparePositions } from "../../values/source.js";
import type { Issue, Status } from "./issue.js";
import { similarityKey } from "./issue.js";

/** Of each rule, this many issues are kept for a file. */
export const SAMPLE_SIZE = 100;
/** A full sample still takes this many that are unlike the rest, so that none hides another. */
const ROOM_FOR_UNLIKE = 100;

export interface IssueSample {
  /** In file order. Only a sample of each rule's issues is kept. */
  readonly issues: readonly Issue[];
  /** How many more issues there are, by rule. */
  readonly omitted: Readonly<Record<string, number>>;
}

interface Sample {
  readonly issues: Issue[];
  readonly likenesses: Set<string>;
  omitted: number;
}

/** Counts every issue of one file, and keeps a bounded sample. */
export class IssueLog {
  readonly counts: Record<Status, number> = { failure: 0, error: 0, warning: 0 };
  readonly #samples = new Map<string, Sample>();

  add(issue: Issue): void {
    this.counts[issue.status]++;
    const sample = ensure(this.#samples, issue.rule, (): Sample => {
      return { issues: [], likenesses: new Set(), omitted: 0 };
    });
    const kept = sample.issues.length;
    const likeness = kept < SAMPLE_SIZE + ROOM_FOR_UNLIKE ? similarityKey(issue) : undefined;
    if (likeness === undefined || (kept >= SAMPLE_SIZE && sample.likenesses.has(likeness))) {
      sample.omitted++;
      return;
    }
    sample.issues.push(issue);
    sample.likenesses.add(likeness);
  }

  /** The issues kept, in file order, and how many more each rule has. */
  sample(withoutWarnings: boolean): IssueSample {
    const issues: Issue[] = [];
    const omitted: Record<string, number> = {};
    for (const [rule, sample] of this.#samples) {
      const shown = sample.issues.filter(({ status }) => !withoutWarnings || status !== "warning");
      const others = sample.omitted + sample.issues.length - shown.length;
      issues.push(...shown);
      if (others > 0) omitted[rule] = others;
    }
    return { issues: issues.sort((a, b) => comparePositions(a, b) || a.code - b.code), omitted };
  }
}
