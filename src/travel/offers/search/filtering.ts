/** Which offers a request's filters leave, and which filters to show next, with their counts. */

import { ensure, groupBy } from "../../../values/collections.js";
import { decimal } from "../../../values/money.js";
import { compareText } from "../../../values/text/words.js";
import {
  calendarPathOf,
  FILTER_TYPES,
  type Filter,
  type FilterType,
  keyOf,
  parsePriceRange,
  priceFilter,
  splitId,
  unionOf,
} from "./filters.js";
import { type FreeText, matchesFreeText } from "./free-text.js";
import { filterPathsOf, type PackageOffer } from "./offer.js";

export interface FilterRequest {
  /** Each of a known type. */
  readonly filters: readonly { readonly id: string; readonly showAll: readonly FilterType[] }[];
  readonly freeText: readonly FreeText[];
}

export interface CountedFilter extends Omit<Filter, "type"> {
  readonly parent?: string;
  /** Given every filter of the request but those of its own group or union. */
  readonly offers: number;
  readonly selected: boolean;
}

export interface FilterGroup {
  readonly type: FilterType;
  readonly union?: string;
  readonly filters: readonly CountedFilter[];
}

export interface Filtered {
  readonly offers: readonly PackageOffer[];
  readonly groups: readonly FilterGroup[];
  /** The ids in the request that no offer at all has. */
  readonly unmatched: readonly string[];
}

interface Node extends Filter {
  readonly parent?: Node;
  readonly offers: Set<PackageOffer>;
}

class FilterTree {
  readonly nodes = new Map<string, Node>();

  constructor(private readonly offers: readonly PackageOffer[]) {
    for (const offer of offers) {
      for (const node of filterPathsOf(offer).flatMap((path) => this.#add(path))) {
        node.offers.add(offer);
      }
    }
  }

  /** A filter that no offer has is still a filter: it leaves nothing, and narrows its parent. */
  find(id: string, currency: string): Node | undefined {
    const { type, value } = splitId(id);
    const range = type === "prcRan" ? parsePriceRange(value) : undefined;
    const known = this.nodes.get(keyOf(id));
    if (known || !type) return known;
    const path = range ? [priceFilter(range, currency)] : calendarPathOf(id);
    const node = this.#add(path ?? [{ type, id, label: value }]).at(-1);
    for (const offer of range ? this.offers : []) {
      if (range?.from.lte(offer.price) && range.to.gt(offer.price)) node?.offers.add(offer);
    }
    return node;
  }

  #add(path: readonly Filter[]): Node[] {
    let parent: Node | undefined;
    return path.map((filter) => {
      parent = ensure(this.nodes, keyOf(filter.id), () => {
        return { ...filter, parent, offers: new Set<PackageOffer>() };
      });
      return parent;
    });
  }
}

function ancestorsOf({ parent }: Node): Node[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** Filters with the same scope are united, and scopes are intersected. */
function scopeOf({ type }: Pick<Filter, "type">): string {
  return unionOf(type) ?? type;
}

/** @param offers all priced in `currency` */
export function applyFilters(
  offers: readonly PackageOffer[],
  request: FilterRequest,
  currency: string,
): Filtered {
  const tree = new FilterTree(offers);
  const asked = request.filters.flatMap((filter) => {
    const node = tree.find(filter.id, currency);
    return node ? { ...filter, node } : [];
  });
  const selected = new Set(asked.map(({ node }) => node));
  const narrowed = new Set([...selected].flatMap(ancestorsOf));
  const leaves = [...selected].filter((node) => !narrowed.has(node));
  const allowed = [...groupBy(leaves, scopeOf)].map(([scope, nodes]) => {
    return { scope, offers: new Set(nodes.flatMap((node) => [...node.offers])) };
  });
  const found = new Set(offers.filter((offer) => matchesFreeText(offer, request.freeText)));
  const passes = (offer: PackageOffer, ignoredScope?: string) =>
    found.has(offer) && allowed.every((it) => it.scope === ignoredScope || it.offers.has(offer));
  const countOf = (node: Node) => [...node.offers].filter((it) => passes(it, scopeOf(node))).length;

  const showingAll = asked.filter(({ showAll }) => showAll.length > 0);
  const isShownAnyway = ({ type, offers }: Node) =>
    showingAll.some(
      ({ showAll, node }) =>
        showAll.includes(type) && [...offers].some((it) => node.offers.has(it)),
    );
  const isNextStep = (node: Node) =>
    (!node.parent || selected.has(node.parent)) && countOf(node) > 0;
  const shown = [...tree.nodes.values()]
    .filter((node) => node.offers.size > 0 || calendarPathOf(node.id))
    .filter((node) => selected.has(node) || isNextStep(node) || isShownAnyway(node))
    .flatMap((node) => [node, ...ancestorsOf(node)]);
  const byType = groupBy(new Set(shown), ({ type }) => type);

  return {
    offers: offers.filter((offer) => passes(offer)),
    groups: FILTER_TYPES.filter((type) => type !== "hotel" && byType.has(type)).map((type) => ({
      type,
      union: unionOf(type),
      filters: (byType.get(type) ?? []).sort(compareFilters).map((node) => ({
        id: node.id,
        label: node.label,
        parent: node.parent?.id,
        offers: countOf(node),
        selected: selected.has(node),
      })),
    })),
    unmatched: asked.filter(({ node }) => node.offers.size === 0).map(({ id }) => id),
  };
}

const NUMERIC: readonly FilterType[] = ["depWk", "trpWks", "trpDays", "prcRan", "star"];

/** Numbers by size, and names by code point. */
function compareFilters(a: Node, b: Node): number {
  const numbersOf = ({ type, id }: Node) => (NUMERIC.includes(type) && id.match(/\d+/g)) || [];
  const others = numbersOf(b);
  const order = numbersOf(a).map((number, at) => decimal(number).cmp(others[at] ?? number));
  return order.find(Boolean) ?? (compareText(a.label, b.label) || compareText(a.id, b.id));
}
