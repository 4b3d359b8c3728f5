/** The filters that a response lists: their groups, their parents and their counts. */

import { respelling } from "../../../engine/fix/fix.js";
import type { Finding } from "../../../engine/issues/issue.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { code, codes, quoted } from "../../../values/text/words.js";
import { TRAVEL_TOPICS } from "../../topics.js";
import { calendarPathOf, filterTypeOf, levelsOf, splitId, unionOf } from "../search/filters.js";
import { inResponseFilters } from "./examples.js";

const group = (attributes: string, filter: string) =>
  `<group ${attributes}>\n  <filter ${filter}/>\n</group>`;
const stars = (id: string) => inResponseFilters(group('type="star"', `id="${id}"`));
const weeks = (union: string) =>
  group(`type="trpWks" union="${union}"`, 'id="trpWks.1" offers="9"');
const days = (filter: string) => group('type="trpDays" union="tripDurations"', filter);
const nights = (filter: string) => inResponseFilters(`${weeks("tripDurations")}\n${days(filter)}`);
const VALID = nights('id="trpDays.7" parent="trpWks.1" offers="4"');

const filterInWrongGroup = defineRule({
  code: 23220,
  name: "offer-filter-in-wrong-group",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "A filter's id should start with the type of its group.",
  why: "A page shows it under the group's heading, and a request applies it by its id.",
  wrong: stars("facil.pool"),
  right: stars("star.4"),
  check: onElement("filter", (filter, report) => {
    const type = filterTypeOf(filter.parent?.attribute("type"));
    const id = filter.attribute("id");
    if (!type || id === undefined || splitId(id).type === type) return;
    const message = `the filter ${quoted(id)} is in the group ${code(type)}`;
    report(filter, { message, help: "move it, or correct its id", attribute: "id" });
  }),
});

const groupUnionWrong = defineRule({
  code: 23221,
  name: "filter-group-union-wrong",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "A group of places, dates or durations should name its union. Other groups have none.",
  why: "The union tells a page which choices widen a search, and which narrow it.",
  wrong: inResponseFilters(weeks("departureDates")),
  right: inResponseFilters(weeks("tripDurations")),
  check: onElement("group", (element, report) => {
    const type = filterTypeOf(element.attribute("type"));
    const [given, expected] = [element.writtenAttribute("union"), type && unionOf(type)];
    if (!type || given === expected || given === "") return;
    report(element, {
      message: `the group ${code(type)} has ${given ? `the union ${quoted(given)}` : "no union"}`,
      help: expected ? `write union="${expected}"` : "remove `union`",
      attribute: "union",
      fix: given && expected ? respelling(given, [expected]) : undefined,
    });
  }),
});

const hotelFiltersListed = defineRule({
  code: 23222,
  name: "hotel-filters-listed",
  topic: TRAVEL_TOPICS.offers,
  status: "error",
  summary: "A response must not list hotel filters.",
  why: "A request may name a hotel, but a response never offers a list of hotels to choose from.",
  wrong: inResponseFilters(group('type="hotel"', 'id="hotel.H1"')),
  right: stars("star.4"),
  check: onElement("group", (element, report) => {
    if (element.attribute("type") !== "hotel") return;
    const message = "the response has a group of hotel filters";
    report(element, { message, help: "remove it", attribute: "type" });
  }),
});

/** Checks a filter's parent, as far as the two ids alone allow. */
function checkParentId(id: string, parent: string | undefined): Finding | undefined {
  const { type } = splitId(id);
  const expected = calendarPathOf(id)?.at(-2)?.id;
  if (!type || parent === expected) return undefined;
  const levels = levelsOf(unionOf(type));
  const above = levels.slice(0, levels.indexOf(type));
  // Only places may skip a level.
  const allowed = unionOf(type)?.endsWith("Locations") ? above : above.slice(-1);
  if (!expected && allowed.some((it) => it === splitId(parent ?? "").type)) return undefined;
  const problem = parent ? `cannot have the parent ${quoted(parent)}` : "has no parent";
  let help = allowed[0] ? `name a filter of type ${codes(allowed, "or")}` : "remove `parent`";
  if (expected) help = `write ${code(expected)}`;
  return { message: `${quoted(id)} ${problem}`, help, attribute: "parent" };
}

function filtersWithParents(filters: Element) {
  const all = filters.childrenNamed("group").flatMap(({ children }) => children);
  const byId = new Map(all.map((filter) => [filter.attribute("id") ?? "", filter]));
  return all
    .filter((filter) => filter.writtenAttribute("parent") !== "")
    .map((filter) => {
      const parentId = filter.attribute("parent");
      const finding = checkParentId(filter.attribute("id") ?? "", parentId);
      return { filter, finding, parentId, parent: parentId ? byId.get(parentId) : undefined };
    });
}

const parentWrong = defineRule({
  code: 23223,
  name: "offer-filter-parent-wrong",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "A filter's parent should be above it in its hierarchy, and listed in the response.",
  why:
    "A page shows the filter under its parent. A resort may be directly under a country. " +
    "Travelfusion's own sample names parents that it does not list.",
  wrong: nights('id="trpDays.10" parent="trpWks.1" offers="4"'),
  right: VALID,
  check: onElement("filters", (filters, report) => {
    for (const { filter, finding, parentId, parent } of filtersWithParents(filters)) {
      if (finding) report(filter, finding);
      if (finding || parent || !parentId) continue;
      const message = `the parent ${quoted(parentId)} is not in the response`;
      report(filter, { message, help: "list it, or correct the id", attribute: "parent" });
    }
  }),
});

const countExceedsParent = defineRule({
  code: 23224,
  name: "offer-count-exceeds-parent",
  topic: TRAVEL_TOPICS.offers,
  status: "error",
  summary: "A filter must not have more offers than its parent.",
  why: "Every offer of a filter is also an offer of its parent.",
  wrong: nights('id="trpDays.7" parent="trpWks.1" offers="12"'),
  right: VALID,
  check: onElement("filters", (filters, report) => {
    for (const { filter, finding, parent } of filtersWithParents(filters)) {
      const [own, limit] = [filter.attribute("offers"), parent?.attribute("offers")];
      if (finding || !(Number(own) > Number(limit))) continue;
      const message = `the filter has ${own} offers, but its parent has ${limit}`;
      const help = "apply the same other filters to both counts";
      report(filter, { message, help, attribute: "offers" });
    }
  }),
});

export const HIERARCHY_RULES = [
  filterInWrongGroup,
  groupUnionWrong,
  hotelFiltersListed,
  parentWrong,
  countExceedsParent,
];
