/** Rules about one `Query`, `Hint` or `HintRequest`. */

import { wholeFile } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { expectOneOf } from "../../../engine/xml/common-checks.js";
import { onElement, type ReportElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { parseDay } from "../../../values/dates/days.js";
import { compareInstants, instantOf, parseDateTime } from "../../../values/dates/times.js";
import { code, codes, count } from "../../../values/text/words.js";
import { EXAMPLE_TIME, forMicrosoft } from "../shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { elementXml } from "../transaction/examples.js";
import {
  hintedStayXml,
  inHint,
  inQuery,
  itemXml,
  ONE_STAY,
  propertyListXml,
  rangeXml,
} from "./examples.js";

const topic = HOTEL_TOPICS.pull;
const RANGE = ["FirstDate", "LastDate"];
const FIRST_WEEK = rangeXml("2027-03-01", "2027-03-07");

/** The children of each form of query. The first one tells the form. */
const QUERY_FORMS = [
  { needs: ["HotelInfoProperties"], allows: [] },
  ...[
    ["Checkin", "Nights"],
    ["AffectedNights", ...RANGE],
    ["FirstDate", "LastDate", "Nights"],
    ["LastDate", "FirstDate", "Nights"],
  ].map((needs) => ({
    needs,
    allows: ["DeadlineMs", "PropertyList", "Context", "PropertyContextList"],
  })),
];
const FORMS_HELP =
  "write `Checkin` and `Nights`; or `FirstDate`, `LastDate` and either `Nights` or " +
  "`AffectedNights`; or only `HotelInfoProperties`";

function checkQueryForm(query: Element, report: ReportElement): void {
  const form = QUERY_FORMS.find(({ needs: [first = ""] }) => query.hasChild(first));
  if (!form) {
    if (query.hasUnknownContent) return;
    report(query, { message: "the query does not say what it asks for", help: FORMS_HELP });
    return;
  }
  const [first = ""] = form.needs;
  const allowed: string[] = [...form.needs, ...form.allows];
  const extra = query.children.find(({ name }) => !allowed.includes(name));
  const missing = form.needs.filter((name) => !query.hasChild(name));
  if (extra) {
    const message = `${code(extra.name)} cannot be used with ${code(first)}`;
    report(extra, { message, help: FORMS_HELP });
  } else if (missing.length > 0) {
    const message = `the query has ${code(first)}, but no ${codes(missing, "and no")}`;
    report(query, { message, help: FORMS_HELP });
  }
  if (first !== "HotelInfoProperties") checkHotelsOfQuery(query, report);
}

function checkHotelsOfQuery(query: Element, report: ReportElement): void {
  expectOneOf(query, "children", ["PropertyList", "PropertyContextList"], report);
  const context = query.child("Context");
  if (!context || query.hasChild("PropertyList") || !query.hasChild("PropertyContextList")) return;
  const message = "`Context` cannot be used beside `PropertyContextList`";
  report(context, { message, help: "move it into each `PropertyContext`" });
}

const queryFormInvalid = defineRule({
  code: 21200,
  name: "query-form-invalid",
  topic,
  status: "error",
  summary: "A `Query` must ask for one stay, for one range of stays, or for property data.",
  why: "Each form has its own elements. A query for prices also needs one list of hotels.",
  wrong: inQuery(`<Checkin>2027-03-01</Checkin>\n${propertyListXml("H1")}`),
  right: inQuery(`${ONE_STAY}\n${propertyListXml("H1")}`),
  check: onElement("Query", checkQueryForm),
});

const hintFormInvalid = defineRule({
  code: 21201,
  name: "hint-form-invalid",
  topic,
  status: "error",
  summary: "An `Item` must have a `Stay`, a `StaysIncludingRange`, or `FirstDate` and `LastDate`.",
  why: "These are three ways to say which prices have changed. Use one `Item` for each.",
  wrong: inHint(itemXml("<FirstDate>2027-03-01</FirstDate>")),
  right: inHint(itemXml(FIRST_WEEK)),
  check: onElement("Item", (item, report) => {
    const [date, otherDate] = RANGE.filter((name) => item.hasChild(name));
    const forms = ["Stay", "StaysIncludingRange", ...(date ? [date] : [])];
    const [first, second] = forms.filter((name) => item.hasChild(name));
    if (first && second) {
      const message = `${code(second)} cannot be used with ${code(first)}`;
      report(item.child(second) ?? item, { message, help: "put each in its own `Item`" });
    } else if (date && !otherDate) {
      const message = `the item has only ${code(date)}`;
      report(item, { message, help: "give both dates; they are equal for a single day" });
    } else if (!first && !item.hasUnknownContent) {
      const help = "add `Stay`, `StaysIncludingRange`, or `FirstDate` and `LastDate`";
      report(item, { message: "the item does not say which stays have changed", help });
    }
  }),
});

const including = (dates: string) =>
  forMicrosoft(inHint(itemXml(elementXml("StaysIncludingRange", dates))));

const lastDateMissing = defineRule({
  code: 21202,
  name: "last-date-missing",
  topic,
  status: "error",
  summary: "For Microsoft, `StaysIncludingRange` must have a `LastDate`.",
  why: "It is optional for Google, so a hint that was written for Google may lack it.",
  page: PAGES.microsoftPull,
  wrong: including("<FirstDate>2027-03-01</FirstDate>"),
  right: including(rangeXml("2027-03-01", "2027-03-01")),
  check: onElement("StaysIncludingRange", (range, report, { target }) => {
    if (target !== "microsoft" || range.hasChild("LastDate")) return;
    const message = "`StaysIncludingRange` has no `LastDate`";
    report(range, { message, help: "add it; for a single night, repeat `FirstDate`" });
  }),
});

const lastDateBeforeFirst = defineRule({
  code: 21203,
  name: "last-date-before-first",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "`LastDate` should not be before `FirstDate`.",
  why: "Such a range has no days, so no price is fetched and the old prices stay on sale.",
  wrong: inHint(itemXml(rangeXml("2027-03-07", "2027-03-01"))),
  right: inHint(itemXml(FIRST_WEEK)),
  check: onElement(["Query", "Item", "StaysIncludingRange"], (range, report) => {
    const [first, last] = RANGE.map((name) => range.child(name));
    const [from, to] = [first, last].map((date) => parseDay(date?.text));
    if (!last || from === undefined || to === undefined || from <= to) return;
    const message = `the range ends on ${last.text}, before it starts on ${first?.text}`;
    report(last, { message, help: "check both dates; they may be swapped" });
  }),
});

export const MAX_MICROSOFT_NIGHTS = 14;

const hintedStayTooLong = defineRule({
  code: 21204,
  name: "hinted-stay-too-long",
  topic,
  status: "error",
  summary: `The \`LengthOfStay\` in a \`Hint\` must be at most ${MAX_MICROSOFT_NIGHTS}.`,
  why:
    "Microsoft takes no price for a longer stay. For Google this is a warning: the schema has " +
    "this limit, but Google's pages allow 30 nights by default.",
  page: PAGES.microsoftTransaction,
  wrong: forMicrosoft(inHint(itemXml(hintedStayXml(15)))),
  right: forMicrosoft(inHint(itemXml(hintedStayXml(14)))),
  check: onElement("LengthOfStay", (length, report, { target }) => {
    if (!(Number(length.text) > MAX_MICROSOFT_NIGHTS)) return;
    const isUncertain = target !== "microsoft";
    const limit = `${isUncertain ? "the schema's" : "the"} limit is ${MAX_MICROSOFT_NIGHTS}`;
    const help = isUncertain
      ? "name the check-in date with `FirstDate` and `LastDate` instead, which have no length"
      : "leave this `Item` out, because Microsoft has no price for the stay";
    report(length, {
      message: `the stay has ${length.text} nights, but ${limit}`,
      help,
      isUncertain,
    });
  }),
});

const stayOfSeveralHotels = defineRule({
  code: 21205,
  name: "stay-of-several-hotels",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "For Google, an `Item` with a `Stay` should have only one `Property`.",
  why:
    "The schema allows several. Google's page allows them only with a range of dates, and " +
    "not by default.",
  wrong: inHint(itemXml(hintedStayXml(), ["H1", "H2"])),
  right: inHint(`${itemXml()}\n${itemXml(hintedStayXml(), ["H2"])}`),
  check: onElement("Item", (item, report, { target }) => {
    const hotels = item.childrenNamed("Property");
    if (target === "microsoft" || !hotels[1] || !item.hasChild("Stay")) return;
    const message = `the item names one stay for ${count(hotels.length, "hotel")}`;
    report(hotels[1], { message, help: "write one `Item` for each hotel" });
  }),
});

const partyOf = (guests: number) =>
  inQuery.within(ONE_STAY + propertyListXml("H1"))(
    elementXml(
      "Context",
      `<Occupancy>${guests}</Occupancy>`,
      elementXml(
        "OccupancyDetails",
        '<NumAdults>2</NumAdults><Children><Child age="4"/></Children>',
      ),
    ),
  );

const contextOccupancyDiffers = defineRule({
  code: 21206,
  name: "context-occupancy-differs",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "The `Occupancy` of a `Context` should be the number of its adults and children.",
  why: "Both describe the same party, so it is not clear which price is wanted.",
  wrong: partyOf(2),
  right: partyOf(3),
  check: onElement("Context", (context, report) => {
    const total = context.child("Occupancy");
    const details = context.child("OccupancyDetails");
    if (!total || !details || context.holdsError) return;
    const guests = Number(details.textOf("NumAdults")) + (details.items("Children")?.length ?? 0);
    if (Number(total.text) === guests) return;
    const message = `\`Occupancy\` is ${total.text}, but the details have ${count(guests, "guest")}`;
    report(total, { message, help: "count both the adults and the children" });
  }),
});

const fetchedAt = (time: string) =>
  wholeFile(`
    <HintRequest id="r1" timestamp="${EXAMPLE_TIME}">
      <LastFetchTime>${time}</LastFetchTime>
    </HintRequest>`);

const lastFetchUnusable = defineRule({
  code: 21207,
  name: "last-fetch-unusable",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "A `HintRequest` should have a `LastFetchTime` that is not after its own timestamp.",
  why: "The `Hint` lists the changes since that time. If the time is too late, changes are lost.",
  page: PAGES.hintRequests,
  wrong: fetchedAt("2027-01-15T09:55:00Z"),
  right: fetchedAt("2027-01-15T09:55:00+01:00"),
  check: onElement("HintRequest", (request, report) => {
    if (!request.hasChild("LastFetchTime") && !request.hasUnknownContent) {
      const help = "add the time of the last `Hint` that was received";
      report(request, { message: "the request has no `LastFetchTime`", help });
    }
    const time = request.child("LastFetchTime");
    const [fetched, sent] = [time?.text, request.attribute("timestamp")].map(parseDateTime);
    if (!time || !fetched || !sent) return;
    if (compareInstants(instantOf(fetched), instantOf(sent)) <= 0) return;
    const message = `the last fetch, at ${time.text}, is later than the request`;
    report(time, { message, help: "check both times and their UTC offsets" });
  }),
});

export const QUERY_RULES = [queryFormInvalid, lastDateBeforeFirst, contextOccupancyDiffers];
export const HINT_RULES = [
  hintFormInvalid,
  lastDateMissing,
  lastDateBeforeFirst,
  hintedStayTooLong,
  stayOfSeveralHotels,
];
export const HINT_REQUEST_RULES = [lastFetchUnusable];
