/** Facts about all that a hotel was sent. They are carried on from message to message. */

import { flattened, groupBy } from "../../values/collections.js";
import type { Change, Message } from "../state/changes.js";

/** Adds messages to the result for the earlier ones, which it must not change. */
export type Summary<Result> = (messages: readonly Message[], earlier?: Result) => Result;

interface Known {
  readonly result: unknown;
  /** How many messages it covers. */
  readonly count: number;
}

export class Summaries {
  readonly #known: Map<unknown, Known>;

  /** @param earlier its messages must be the first of these */
  constructor(
    private readonly messages: readonly Message[],
    earlier?: Summaries,
  ) {
    this.#known = new Map(earlier ? earlier.#known : []);
  }

  /** @param start is asked first, and so keeps its result. Its messages must be the first of these. */
  of<Result>(summary: Summary<Result>, start?: Summaries): Result {
    const count = this.messages.length;
    let known = this.#known.get(summary);
    if (!known && start) known = { result: start.of(summary), count: start.messages.length };
    if (known?.count === count) return known.result as Result;
    const result = summary(this.messages.slice(known?.count), known?.result as Result | undefined);
    this.#known.set(summary, { result, count });
    return result;
  }
}

type ByType = ReadonlyMap<Change["type"], readonly Change[]>;

export const changesByType: Summary<ByType> = (messages, earlier) => {
  const added = groupBy(flattened(messages.map((it) => it.changes)), (it) => it.type);
  if (!earlier) return added;
  const all = new Map(earlier);
  for (const [type, changes] of added) all.set(type, earlier.get(type)?.concat(changes) ?? changes);
  return all;
};
