import { readBoolean } from "../../engine/xml/read-values.js";
import type { Element } from "../../input/xml/element.js";
import { showAllOf } from "./rules/id-rules.js";
import type { Grouping, OffersRequest } from "./search/answer.js";
import { FREE_TEXT_FILTERS, type FreeTextId, filterTypeOf, splitId } from "./search/filters.js";
import { WEIGHT_NAMES } from "./search/ranking.js";

export function isTrue(element: Element | undefined): boolean {
  return readBoolean(element?.text) === true;
}

function groupingOf(request: Element): Grouping {
  if (isTrue(request.child("groupByHotelAndSupplier"))) return "hotel-and-supplier";
  return isTrue(request.child("groupByHotel")) ? "hotel" : "none";
}

const idOf = (filter: Element) => filter.attribute("id") ?? "";
const isFreeTextId = (id: string): id is FreeTextId => Object.hasOwn(FREE_TEXT_FILTERS, id);

export function readRequest(request: Element): OffersRequest {
  const filters = (request.items("filters") ?? []).map((filter) => ({
    id: idOf(filter),
    showAll: showAllOf(filter).flatMap((name) => filterTypeOf(name) ?? []),
  }));
  const searches = (request.items("freeTextFilters") ?? []).map((filter) => ({
    id: idOf(filter),
    text: filter.text ?? "",
  }));
  return {
    sid: request.attribute("sid"),
    currency: request.textOf("currency"),
    grouping: groupingOf(request),
    filters: filters.filter(({ id }) => splitId(id).type),
    freeText: searches.flatMap(({ id, text }) => (isFreeTextId(id) ? { id, text } : [])),
    weights: Object.fromEntries(WEIGHT_NAMES.map((name) => [name, request.textOf(name)])),
    unknown: [
      ...filters.map(({ id }) => id).filter((id) => !splitId(id).type),
      ...searches.map(({ id }) => id).filter((id) => !isFreeTextId(id)),
    ],
  };
}
