/** Finds the greatest length of a line, with the data that applies to its ad group. */

import { ensure } from "../../values/collections.js";
import type { Target } from "../../values/platforms.js";
import type { DataTable, RowInSheet, Scope } from "./data.js";
import { lengthOf, totalOwnLength } from "./length.js";
import { type TextPart, tagsOf } from "./model.js";

type Rows = readonly RowInSheet[];

/** An attribute in a line, and the text that it has if a row gives no value. */
interface Slot {
  readonly key: string;
  readonly otherwise?: string;
}

interface Longest {
  readonly length: number;
  readonly values: readonly string[];
  readonly from?: RowInSheet;
}

export class LongestFinder {
  /** Caches, because many ads need the same answer from the same list of rows. */
  readonly #longest = new Map<Rows, Map<string, Longest | undefined>>();
  readonly #inherited = new Map<Rows, Map<string, RowInSheet | undefined>>();

  /** For a line whose attributes are all from this table. */
  find(parts: readonly TextPart[], table: DataTable, scope: Scope, target: Target) {
    const lists = table.listsFor(scope);
    const tags = tagsOf(parts).filter((tag) => tag.type === "attribute");
    const isFeed = tags.some(({ attribute }) => attribute.feed !== undefined);
    // A feed gives an ad one whole row. Attributes are inherited one by one.
    let inheritedFrom: RowInSheet | undefined;
    const slots = tags.map(({ attribute, fallback }): Slot => {
      const key = attribute.name.toLowerCase();
      const above = isFeed ? undefined : this.#inheritedIn(lists, key);
      inheritedFrom ??= above;
      return { key, otherwise: above?.row.values.get(key) ?? fallback };
    });
    const question = JSON.stringify([slots, isFeed, target]);
    const candidates = lists.map((rows) =>
      cached(this.#longest, rows, question, () =>
        longestOf(
          rows.filter(({ row }) => isFeed || row.keyword).map((at) => filled(slots, target, at)),
        ),
      ),
    );
    const inherited = inheritedFrom && filled(slots, target);
    const longest = longestOf([inherited && { ...inherited, from: inheritedFrom }, ...candidates]);
    const rest = totalOwnLength(parts, target) - totalOwnLength(tags, target);
    return longest && { ...longest, length: longest.length + rest };
  }

  #inheritedIn(lists: readonly Rows[], key: string): RowInSheet | undefined {
    const first = (rows: Rows) => rows.find(({ row }) => !row.keyword && row.values.has(key));
    return lists.map((rows) => cached(this.#inherited, rows, key, first)).find(Boolean);
  }
}

function cached<T>(
  cache: Map<Rows, Map<string, T>>,
  rows: Rows,
  question: string,
  answer: (rows: Rows) => T,
): T | undefined {
  const answers = ensure(cache, rows, () => new Map<string, T>());
  if (!answers.has(question)) answers.set(question, answer(rows));
  return answers.get(question);
}

/** Undefined if a slot stays empty, because the line is then not shown. */
function filled(slots: readonly Slot[], target: Target, from?: RowInSheet): Longest | undefined {
  const values = slots.flatMap(
    ({ key, otherwise }) => from?.row.values.get(key) ?? otherwise ?? [],
  );
  if (values.length < slots.length) return undefined;
  return { length: lengthOf(values.join(""), target), values, from };
}

function longestOf(candidates: readonly (Longest | undefined)[]): Longest | undefined {
  return candidates.reduce(
    (best, next) => (next && next.length > (best?.length ?? -1) ? next : best),
    undefined,
  );
}
