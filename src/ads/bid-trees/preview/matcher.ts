import { suggestCountry } from "../../../values/codes.js";
import { ensure } from "../../../values/collections.js";
import { quoted } from "../../../values/text/words.js";
import type { ReadNode } from "../node-source.js";
import { comparable, ROOT_OPERAND } from "../operands.js";
import type { ListingTree } from "../tree.js";
import type { BidMatch, BidNote, BidStep, Item } from "./result.js";

export function stepOf({ source, id, operand, value }: ReadNode): BidStep {
  return { line: source.line, id, operand, value };
}

function matchOf(path: readonly ReadNode[]): BidMatch {
  const leaf = path.at(-1);
  return { path: path.map(stepOf), excluded: leaf?.isExcluded ?? false, bid: leaf?.bid };
}

/** Finds the leaf for each item, and collects notes on items that fell into "everything else". */
export class ItemMatcher {
  readonly #matches = new Map<ReadNode | undefined, BidMatch>();
  readonly #absent = new Map<string, number>();
  readonly #nearMisses = new Set<string>();
  readonly #looseValues = new Map<ReadNode, Map<string, ReadNode>>();

  constructor(private readonly tree: ListingTree<ReadNode>) {}

  match(item: Item): BidMatch {
    const path = this.tree.pathOf(item);
    path.forEach(({ operand = ROOT_OPERAND, value }, index) => {
      const parent = path[index - 1];
      if (!parent || value !== undefined) return;
      const own = item.get(operand);
      if (own === undefined) this.#absent.set(operand, (this.#absent.get(operand) ?? 0) + 1);
      else this.#lookForNearMiss(parent, operand, own);
    });
    return ensure(this.#matches, path.at(-1), () => matchOf(path));
  }

  unreached(): BidMatch[] {
    const below = (node: ReadNode, above: readonly ReadNode[]): BidMatch[] => {
      const path = [...above, node];
      const children = this.tree.childrenOf(node);
      if (children.length > 0) return children.flatMap((child) => below(child, path));
      return this.#matches.has(node) ? [] : [matchOf(path)];
    };
    return this.tree.root ? below(this.tree.root, []) : [];
  }

  notes(isForList: boolean): BidNote[] {
    const absent = [...this.#absent].map(([operand, times]): BidNote => {
      const reason = isForList
        ? `the list gives no ${operand} for ${times} of its hotels`
        : `no ${operand} was given`;
      return { note: "attribute-absent", message: `${reason}, so "everything else" was used` };
    });
    const misses = [...this.#nearMisses].map((message) => ({
      note: "near-miss" as const,
      message,
    }));
    return [...absent, ...misses];
  }

  #lookForNearMiss(parent: ReadNode, operand: string, own: string): void {
    const loose = (value: string) => {
      const country = operand === "Country" ? suggestCountry(value) : undefined;
      const whole = operand === "StarRating" ? value.replace(/\.\d+$/, "") : undefined;
      return (country ?? whole ?? comparable(operand, value)).toLowerCase();
    };
    const siblings = ensure(this.#looseValues, parent, () => {
      const valued = this.tree.childrenOf(parent).filter(({ value }) => value !== undefined);
      return new Map(valued.map((node) => [loose(node.value ?? ""), node]));
    });
    const near = siblings.get(loose(own));
    if (!near) return;
    this.#nearMisses.add(
      `${operand} ${quoted(own)} is not exactly ${quoted(near.value ?? "")} ` +
        `(line ${near.source.line}), so "everything else" was used; Microsoft may treat them as equal`,
    );
  }
}
