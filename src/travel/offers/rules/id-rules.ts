/** Filter ids in requests and responses. Their forms are not documented, so these are warnings. */

import { respelling } from "../../../engine/fix/fix.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { FirstSeen } from "../../../engine/xml/first-seen.js";
import type { Element } from "../../../input/xml/element.js";
import { suggest, suggestByPart } from "../../../values/text/spelling.js";
import { code, codes, quoted } from "../../../values/text/words.js";
import { TRAVEL_TOPICS } from "../../topics.js";
import * as filters from "../search/filters.js";
import { inRequestFilters } from "./examples.js";

const requestFor = (...ids: string[]) =>
  inRequestFilters(ids.map((id) => `<filter id="${id}"/>`).join("\n"));

export function showAllOf(filter: Element): string[] {
  const names = filter.attribute("showall")?.split(",") ?? [];
  return names.map((name) => name.trim()).filter(Boolean);
}

function describeUnknown(name: string, what: string, known: string[], attribute: string) {
  const meant = suggest(name, known) ?? suggestByPart(name, known);
  const help = meant ? `did you mean ${code(meant)}?` : `write ${codes(known, "or", known.length)}`;
  return {
    message: `${quoted(name)} is not a known ${what}`,
    help,
    attribute,
    fix: respelling(name, known),
  };
}

const unknownType = (name: string, attribute: string) =>
  describeUnknown(name, "type of filter", [...filters.FILTER_TYPES, "destCoun"], attribute);

const filterUnknown = defineRule({
  code: 23200,
  name: "offer-filter-unknown",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "A filter's id should start with a known type and a dot, as in `star.4`.",
  why: "Any other type is probably a typo. This also applies to `showall` and to text filters.",
  wrong: requestFor("stars.4"),
  right: requestFor("star.4"),
  check: [
    onElement("filter", (filter, report) => {
      const id = filter.attribute("id");
      // In a response, the type is checked on the filter's group.
      if (id === undefined || filter.parent?.name === "group") return;
      const { prefix, type } = filters.splitId(id);
      if (!type) {
        const { fix, ...finding } = unknownType(prefix, "id");
        const inId = fix && { from: id, to: fix.to + id.slice(prefix.length) };
        report(filter, { ...finding, fix: inId });
      }
      for (const name of showAllOf(filter).filter((it) => !filters.filterTypeOf(it))) {
        report(filter, unknownType(name, "showall"));
      }
    }),
    onElement("group", (group, report) => {
      const type = group.attribute("type");
      if (type && !filters.filterTypeOf(type)) report(group, unknownType(type, "type"));
    }),
    onElement("freeTextFilter", (filter, report) => {
      const id = filter.attribute("id");
      const known = Object.keys(filters.FREE_TEXT_FILTERS);
      if (id && !known.includes(id))
        report(filter, describeUnknown(id, "text filter", known, "id"));
    }),
  ],
});

interface ValueForm {
  readonly help: string;
  isValid(value: string, id: string): boolean;
}

const calendarForm = (help: string): ValueForm => ({
  help,
  isValid: (_value, id) => filters.calendarPathOf(id) !== undefined,
});

const ANY_VALUE: ValueForm = { help: "add a dot and a value", isValid: Boolean };
const FORMS: Partial<Record<filters.FilterType, ValueForm>> = {
  depMon: calendarForm("write a month like `depMon.2027-05`"),
  depWk: calendarForm("write a year, a month and an ISO week in it, like `depWk.2027-5-19w`"),
  depDay: calendarForm("write a date that exists, like `depDay.2027-05-13`"),
  trpWks: calendarForm("write a number of weeks, like `trpWks.2`"),
  trpDays: calendarForm("write a number of nights, like `trpDays.10`"),
  prcRan: {
    help: "write the lower price first, like `prcRan.600-700`",
    isValid: (value) => filters.parsePriceRange(value) !== undefined,
  },
  star: { help: "write whole stars, like `star.4`", isValid: (value) => /^[0-7]$/.test(value) },
  offerType: {
    help: `after the dot, write ${codes(Object.keys(filters.OFFER_TYPES), "or")}`,
    isValid: (value) => Object.hasOwn(filters.OFFER_TYPES, value),
  },
};

const filterValueMalformed = defineRule({
  code: 23201,
  name: "offer-filter-malformed",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "A filter's id should hold a valid date, duration, price, rating or offer type.",
  why: "Otherwise no offer can match it. The forms come from Travelfusion's samples.",
  wrong: requestFor("prcRan.700-600"),
  right: requestFor("prcRan.600-700"),
  check: onElement("filter", (filter, report) => {
    const id = filter.attribute("id") ?? "";
    const { type, value } = filters.splitId(id);
    const form = type && (FORMS[type] ?? ANY_VALUE);
    if (!form || form.isValid(value, id)) return;
    const message = `no offer can match the filter ${quoted(id)}`;
    report(filter, { message, help: form.help, attribute: "id" });
  }),
});

const ids = new FirstSeen("offer ids");

const filterRepeated = defineRule({
  code: 23202,
  name: "offer-filter-repeated",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "advice",
  summary: "A filter should be named once.",
  why: "The second one has no effect, and was probably meant to be a different filter.",
  wrong: requestFor("star.4", "star.4"),
  right: requestFor("star.4", "star.5"),
  check: onElement("filter", (filter, report) => {
    const id = filter.attribute("id") ?? "";
    const line = filters.splitId(id).type && ids.earlier(filter.root, filters.keyOf(id), filter);
    if (!line) return;
    const message = `the filter ${quoted(id)} is already on line ${line}`;
    report(filter, { message, help: "keep only one", attribute: "id" });
  }),
});

export const ID_RULES = [filterUnknown, filterValueMalformed, filterRepeated];
