/** The longest that a line gets with the data that can reach its ad group. */

import { ensure } from "../../values/collections.js";
import type { Vendor } from "../sheets/fault.js";
import type { DataRow, DataTable, Scope } from "./data.js";
import { lengthOf, totalOwnLength } from "./length.js";
import { type TextPart, tagsOf } from "./model.js";

type Rows = readonly { readonly path: string; readonly row: DataRow }[];

/** A place for a value, and what it holds unless a row has its own. */
interface Slot {
  readonly key: string;
  readonly otherwise?: string;
}

export interface Longest {
  readonly length: number;
  readonly values: readonly string[];
  readonly from?: Rows[number];
}

export class LongestFinder {
  /** Many ads ask the same of one list of rows, which is then gone through once. */
  readonly #longest = new Map<Rows, Map<string, Longest | undefined>>();
  readonly #inherited = new Map<Rows, Map<string, Rows[number] | undefined>>();

  /** For a line whose attributes are all from this table. */
  find(parts: readonly TextPart[], table: DataTable, scope: Scope, vendor: Vendor) {
    const lists = table.listsFor(scope);
    const tags = tagsOf(parts).filter((tag) => tag.type === "attribute");
    const isFeed = tags.some(({ attribute }) => attribute.feed !== undefined);
    // A feed gives an ad one whole row. Attributes are inherited one by one.
    let inheritedFrom: Rows[number] | undefined;
    const slots = tags.map(({ attribute, fallback }): Slot => {
      const key = attribute.name.toLowerCase();
      const above = isFeed ? undefined : this.#inheritedIn(lists, key);
      inheritedFrom ??= above;
      return { key, otherwise: above?.row.values.get(key) ?? fallback };
    });
    const question = JSON.stringify([slots, isFeed, vendor]);
    const candidates = lists.map((rows) =>
      remembered(this.#longest, rows, question, () =>
        longestOf(
          rows.filter(({ row }) => isFeed || row.keyword).map((at) => filled(slots, vendor, at)),
        ),
      ),
    );
    const inherited = inheritedFrom && filled(slots, vendor);
    const longest = longestOf([inherited && { ...inherited, from: inheritedFrom }, ...candidates]);
    const rest = totalOwnLength(parts, vendor) - totalOwnLength(tags, vendor);
    return longest && { ...longest, length: longest.length + rest };
  }

  #inheritedIn(lists: readonly Rows[], key: string): Rows[number] | undefined {
    const first = (rows: Rows) => rows.find(({ row }) => !row.keyword && row.values.has(key));
    return lists.map((rows) => remembered(this.#inherited, rows, key, first)).find(Boolean);
  }
}

function remembered<T>(
  memory: Map<Rows, Map<string, T>>,
  rows: Rows,
  question: string,
  answer: (rows: Rows) => T,
): T | undefined {
  const answers = ensure(memory, rows, () => new Map<string, T>());
  if (!answers.has(question)) answers.set(question, answer(rows));
  return answers.get(question);
}

/** Undefined where a slot stays empty, since the line is then not shown. */
function filled(slots: readonly Slot[], vendor: Vendor, from?: Rows[number]): Longest | undefined {
  const values = slots.flatMap(
    ({ key, otherwise }) => from?.row.values.get(key) ?? otherwise ?? [],
  );
  if (values.length < slots.length) return undefined;
  return { length: lengthOf(values.join(""), vendor), values, from };
}

function longestOf(candidates: readonly (Longest | undefined)[]): Longest | undefined {
  return candidates.reduce(
    (best, next) => (next && next.length > (best?.length ?? -1) ? next : best),
    undefined,
  );
}
