/** Finds the offers that match a request, and the filters to show next with their counts. */

import { ensure, groupBy } from "../../../values/collections.js";
import { decimal } from "../../../values/money.js";
import { compareText } from "../../../values/text/words.js";
import type { Filter, FilterType } from "./filters.js";
import * as filters from "./filters.js";
import { type FreeText, matchesFreeText } from "./free-text.js";
import { filterPathsOf, type PackageOffer } from "./offer.js";

export interface FilterRequest {
  /** Only filters of a known type. */
  readonly filters: readonly { readonly id: string; readonly showAll: readonly FilterType[] }[];
  readonly freeText: readonly FreeText[];
}

export interface CountedFilter extends Omit<Filter, "type"> {
  readonly parent?: string;
  /** Counted with all of the request's filters, except those of the same group or union. */
  readonly offers: number;
  readonly selected: boolean;
}

export interface FilterGroup {
  readonly type: FilterType;
  readonly union?: string;
  readonly filters: readonly CountedFilter[];
}

interface Node extends Filter {
  readonly parent?: Node;
  readonly offers: Set<PackageOffer>;
}

type AskedFilter = { readonly node: Node; readonly showAll: readonly FilterType[] };

class FilterTree {
  readonly nodes = new Map<string, Node>();

  constructor(private readonly offers: readonly PackageOffer[]) {
    for (const offer of offers) {
      const nodes = filterPathsOf(offer).flatMap((path) => this.#add(path));
      for (const node of nodes) node.offers.add(offer);
    }
  }

  /** Adds the filter if no offer has it. It then matches nothing, but still narrows its parent. */
  find(id: string, currency: string): Node | undefined {
    const { type, value } = filters.splitId(id);
    const range = type === "prcRan" ? filters.parsePriceRange(value) : undefined;
    const known = this.nodes.get(filters.keyOf(id));
    if (known || !type) return known;
    const path = range ? [filters.priceFilter(range, currency)] : filters.calendarPathOf(id);
    const node = this.#add(path ?? [{ type, id, label: value }]).at(-1);
    for (const offer of range ? this.offers : []) {
      if (range?.from.lte(offer.price) && range.to.gt(offer.price)) node?.offers.add(offer);
    }
    return node;
  }

  #add(path: readonly Filter[]): Node[] {
    let parent: Node | undefined;
    return path.map((filter) => {
      parent = ensure(this.nodes, filters.keyOf(filter.id), () => {
        return { ...filter, parent, offers: new Set<PackageOffer>() };
      });
      return parent;
    });
  }
}

function ancestorsOf({ parent }: Node): Node[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** An offer must match at least one selected filter in every scope. */
function scopeOf({ type }: Pick<Filter, "type">): string {
  return filters.unionOf(type) ?? type;
}

/** The filters to list in the response, together with all filters above them. */
function nodesToShow(tree: FilterTree, asked: AskedFilter[], countOf: (node: Node) => number) {
  const selected = new Set(asked.map(({ node }) => node));
  const isNextStep = (node: Node) =>
    (!node.parent || selected.has(node.parent)) && countOf(node) > 0;
  const showingAll = asked.filter(({ showAll }) => showAll.length > 0);
  const shareAnOffer = (a: Node, b: Node) => [...a.offers].some((offer) => b.offers.has(offer));
  const isInShowAll = (node: Node) =>
    showingAll.some((it) => it.showAll.includes(node.type) && shareAnOffer(node, it.node));
  const shown = [...tree.nodes.values()]
    .filter((node) => node.offers.size > 0 || filters.calendarPathOf(node.id))
    .filter((node) => selected.has(node) || isNextStep(node) || isInShowAll(node));
  return new Set(shown.flatMap((node) => [node, ...ancestorsOf(node)]));
}

/** All prices must be in `currency`. */
export function applyFilters(
  offers: readonly PackageOffer[],
  request: FilterRequest,
  currency: string,
) {
  const tree = new FilterTree(offers);
  const asked = request.filters.flatMap((filter) => {
    const node = tree.find(filter.id, currency);
    return node ? { ...filter, node } : [];
  });
  const selected = new Set(asked.map(({ node }) => node));
  // A selected filter has no effect if one below it is selected too.
  const narrowed = new Set([...selected].flatMap(ancestorsOf));
  const leaves = [...selected].filter((node) => !narrowed.has(node));
  const allowed = [...groupBy(leaves, scopeOf)].map(([scope, nodes]) => {
    return { scope, offers: new Set(nodes.flatMap((node) => [...node.offers])) };
  });
  const found = new Set(offers.filter((offer) => matchesFreeText(offer, request.freeText)));
  const passes = (offer: PackageOffer, ignoredScope?: string) =>
    found.has(offer) && allowed.every((it) => it.scope === ignoredScope || it.offers.has(offer));
  const countOf = (node: Node) => [...node.offers].filter((it) => passes(it, scopeOf(node))).length;

  const shown = groupBy(nodesToShow(tree, asked, countOf), ({ type }) => type);
  const types = filters.FILTER_TYPES.filter((type) => type !== "hotel" && shown.has(type));
  const groups: FilterGroup[] = types.map((type) => ({
    type,
    union: filters.unionOf(type),
    filters: (shown.get(type) ?? []).sort(compareFilters).map((node) => ({
      id: node.id,
      label: node.label,
      parent: node.parent?.id,
      offers: countOf(node),
      selected: selected.has(node),
    })),
  }));
  const unmatched = asked.filter(({ node }) => node.offers.size === 0).map(({ id }) => id);
  return { offers: offers.filter((offer) => passes(offer)), groups, unmatched };
}

const NUMERIC: readonly FilterType[] = ["depWk", "trpWks", "trpDays", "prcRan", "star"];

/** Sorts numbers by size, and names by code point. */
function compareFilters(a: Node, b: Node): number {
  const numbersOf = ({ type, id }: Node) => (NUMERIC.includes(type) && id.match(/\d+/g)) || [];
  const others = numbersOf(b);
  const order = numbersOf(a).map((number, at) => decimal(number).cmp(others[at] ?? number));
  return order.find(Boolean) ?? (compareText(a.label, b.label) || compareText(a.id, b.id));
}
