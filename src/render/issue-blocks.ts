/** Issues grouped for reading: one mistake made many times is one block. */

import type { Issue } from "../engine/issues/issue.js";
import { similarityKey } from "../engine/issues/issue.js";
import type { IssueSample } from "../engine/issues/issue-log.js";
import { groupBy } from "../values/collections.js";
import { comparePositions } from "../values/source.js";

export interface IssueBlock {
  readonly first: Issue;
  /** The lines of the similar issues that are in the sample. */
  readonly lines: readonly number[];
  /** How many similar issues there are, in the sample or not. */
  readonly more: number;
}

export interface SampledBlock extends IssueBlock {
  /** Those of its issues that are in the sample, the first included. */
  readonly issues: readonly Issue[];
}

/** If one rule has more kinds of mistake than this, the rest share the last block. */
export const MAX_BLOCKS_PER_RULE = 20;

export function blocksOf({ issues, omitted }: IssueSample): SampledBlock[] {
  const byRule = [...groupBy(issues, ({ rule }) => rule)];
  return byRule
    .flatMap(([rule, ofRule]) => blocksOfRule(ofRule, omitted[rule] ?? 0))
    .sort((a, b) => comparePositions(a.first, b.first));
}

function blocksOfRule(issues: readonly Issue[], omitted: number): SampledBlock[] {
  const alike = [...groupBy(issues, similarityKey).values()];
  const rest = alike.splice(MAX_BLOCKS_PER_RULE - 1).flat();
  const groups = rest.length > 0 ? [...alike, rest.sort(comparePositions)] : alike;
  // A sample is filled by the most common mistake, so the omitted issues are counted with it.
  const largest = groups.reduce((a, b) => (b.length > a.length ? b : a), []);
  return groups.flatMap((group) => {
    const [first, ...others] = group;
    const more = others.length + (group === largest ? omitted : 0);
    return first ? [{ first, issues: group, lines: others.map(({ line }) => line), more }] : [];
  });
}
