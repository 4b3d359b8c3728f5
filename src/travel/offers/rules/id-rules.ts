/** Filter ids, in requests and responses. Their forms are undocumented, so all are warnings. */

import type { Finding } from "../../../engine/issues/issue.js";
import type { Rule } from "../../../engine/rules/rule.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { FirstSeen } from "../../../engine/xml/common-checks.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { suggest, suggestByPart } from "../../../values/text/spelling.js";
import { code, codes, quoted } from "../../../values/text/words.js";
import { TRAVEL_TOPICS } from "../../topics.js";
import {
  calendarPathOf,
  FILTER_TYPES,
  type FilterType,
  FREE_TEXT_FILTERS,
  filterTypeOf,
  keyOf,
  OFFER_TYPES,
  parsePriceRange,
  splitId,
} from "../search/filters.js";
import { inRequestFilters } from "./examples.js";

const asking = (...ids: string[]) =>
  inRequestFilters(ids.map((id) => `<filter id="${id}"/>`).join("\n"));

export function showAllOf(filter: Element): string[] {
  const names = filter.attribute("showall")?.split(",") ?? [];
  return names.map((name) => name.trim()).filter(Boolean);
}

function unknown(name: string, what: string, known: readonly string[], attribute: string): Finding {
  const meant = suggest(name, known) ?? suggestByPart(name, known);
  const help = meant ? `did you mean ${code(meant)}?` : `write ${codes(known, "or", known.length)}`;
  return { message: `${quoted(name)} is no known ${what}`, help, attribute };
}

const unknownType = (name: string, attribute: string) =>
  unknown(name, "type of filter", [...FILTER_TYPES, "destCoun"], attribute);

const filterUnknown = defineRule({
  code: 23200,
  name: "offer-filter-unknown",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "A filter's id should start with a known type and a point, as in `star.4`.",
  why: "Any other is probably misspelt. The same goes for `showall`, and for text filters.",
  wrong: asking("stars.4"),
  right: asking("star.4"),
  check: [
    onElement("filter", (filter, report) => {
      const id = filter.attribute("id");
      // In a response, the group speaks for its filters.
      if (id === undefined || filter.parent?.name === "group") return;
      const { prefix, type } = splitId(id);
      if (!type) report(filter, unknownType(prefix, "id"));
      for (const name of showAllOf(filter).filter((it) => !filterTypeOf(it))) {
        report(filter, unknownType(name, "showall"));
      }
    }),
    onElement("group", (group, report) => {
      const type = group.attribute("type");
      if (type && !filterTypeOf(type)) report(group, unknownType(type, "type"));
    }),
    onElement("freeTextFilter", (filter, report) => {
      const id = filter.attribute("id");
      const known = Object.keys(FREE_TEXT_FILTERS);
      if (id && !known.includes(id)) report(filter, unknown(id, "text filter", known, "id"));
    }),
  ],
});

interface ValueForm {
  readonly help: string;
  isValid(value: string, id: string): boolean;
}

const onCalendar = (help: string): ValueForm => ({
  help,
  isValid: (_value, id) => calendarPathOf(id) !== undefined,
});

const ANY_VALUE: ValueForm = { help: "add a point and a value", isValid: Boolean };
const FORMS: Partial<Record<FilterType, ValueForm>> = {
  depMon: onCalendar("write a month like `depMon.2027-05`"),
  depWk: onCalendar("write a year, a month and an ISO week in it, like `depWk.2027-5-19w`"),
  depDay: onCalendar("write a date that exists, like `depDay.2027-05-13`"),
  trpWks: onCalendar("write a number of weeks, like `trpWks.2`"),
  trpDays: onCalendar("write a number of nights, like `trpDays.10`"),
  prcRan: {
    help: "write the lower price first, like `prcRan.600-700`",
    isValid: (value) => parsePriceRange(value) !== undefined,
  },
  star: { help: "write whole stars, like `star.4`", isValid: (value) => /^[0-7]$/.test(value) },
  offerType: {
    help: `after the point, write ${codes(Object.keys(OFFER_TYPES), "or")}`,
    isValid: (value) => Object.hasOwn(OFFER_TYPES, value),
  },
};

const filterValueMalformed = defineRule({
  code: 23201,
  name: "offer-filter-malformed",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary:
    "The id of a date, duration, price, rating or offer type should name one that can exist.",
  why: "No offer can match it otherwise. The forms are those of Travelfusion's samples.",
  wrong: asking("prcRan.700-600"),
  right: asking("prcRan.600-700"),
  check: onElement("filter", (filter, report) => {
    const id = filter.attribute("id") ?? "";
    const { type, value } = splitId(id);
    const form = type && (FORMS[type] ?? ANY_VALUE);
    if (!form || form.isValid(value, id)) return;
    const message = `no offer can match the filter ${quoted(id)}`;
    report(filter, { message, help: form.help, attribute: "id" });
  }),
});

const ids = new FirstSeen();

const filterRepeated = defineRule({
  code: 23202,
  name: "offer-filter-repeated",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "advice",
  summary: "A filter should be named once.",
  why: "The second adds nothing, and was probably meant to be another.",
  wrong: asking("star.4", "star.4"),
  right: asking("star.4", "star.5"),
  check: onElement("filter", (filter, report) => {
    const id = filter.attribute("id") ?? "";
    const line = splitId(id).type && ids.earlier(filter.root, keyOf(id), filter);
    if (!line) return;
    const message = `the filter ${quoted(id)} is already on line ${line}`;
    report(filter, { message, help: "keep one", attribute: "id" });
  }),
});

export const ID_RULES: readonly Rule[] = [filterUnknown, filterValueMalformed, filterRepeated];
