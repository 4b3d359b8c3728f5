/** Days that have a rate and cannot be sold, and days that should have one. */

import type { CrossFileContext } from "../../../engine/files/cross-file-checks.js";
import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { formatDay } from "../../../values/dates/days.js";
import {
  countDays,
  type DaySpan,
  describeSpans,
  intersectSpans,
} from "../../../values/dates/spans.js";
import type { Timeline } from "../../../values/dates/timeline.js";
import { formatSource } from "../../../values/source.js";
import { count } from "../../../values/text/words.js";
import { inInventories, inventoryXml } from "../../formats/ota/examples.js";
import { placeOfRecord } from "../../formats/ota/place.js";
import { HOTEL_TOPICS, PAGES } from "../../formats/topics.js";
import { whereForbidden } from "../../pricing/property-checks.js";
import type { StoredProduct } from "../../state/stored-product.js";
import {
  MARCH_RATES,
  march,
  openUntil,
  planXml,
  propertyData,
  ratesOf,
  roomXml,
} from "../examples.js";
import type { HotelFeeds } from "../feed-set.js";
import { onHotel } from "../feed-set.js";
import { nameOf, type PricedRun, pricedRuns, unnamedRuns } from "../runs.js";

function describeNights(spans: readonly DaySpan[]): string {
  const nights = spans.reduce((sum, span) => sum + countDays(span), 0);
  return `${count(nights, "night")}: ${describeSpans(spans)}`;
}

interface Companion<T> {
  readonly type: "availability" | "inventory";
  timelineOf(hotel: HotelFeeds, product: StoredProduct): Timeline<T>;
  sells(value: T): boolean;
  readonly lack: string;
  readonly help: string;
}

/**
 * Closing some days or selling them out is ordinary. Never naming them, or selling none, is not.
 */
function checkCompanion<T>({ type, timelineOf, sells, lack, help }: Companion<T>) {
  return (hotel: HotelFeeds, { report, skip }: CrossFileContext): void => {
    if (hotel.changes("rates").length === 0) return;
    const isFaulty = hotel.hasErrorsIn("availability", type);
    if (isFaulty || hotel.changes(type).length === 0) {
      skip(isFaulty ? `errors in the ${type}` : `no ${type}`);
      return;
    }
    for (const product of hotel.stored.products) {
      const priced = pricedRuns(hotel, product);
      const timeline = timelineOf(hotel, product);
      const unnamed: PricedRun[] = [];
      let sellsAny = false;
      for (const run of priced) {
        for (const part of timeline.runs(run)) {
          if (part.value === undefined) unnamed.push({ ...part, value: run.value });
          else sellsAny ||= sells(part.value);
        }
      }
      const unsold = sellsAny ? unnamed : priced;
      if (!unsold[0]) continue;
      const message = `${nameOf(product)} has rates but ${lack} for ${describeNights(unsold)}`;
      report(placeOfRecord(unsold[0].value.change), { message, help });
    }
  };
}

const ratesNeverOpened = defineRule({
  code: 21010,
  name: "rates-never-opened",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "documented",
  summary: "Days with a rate should be opened, or else closed on purpose.",
  why: "A rate is closed until an availability message opens it.",
  page: PAGES.availability,
  wrong: together([MARCH_RATES, openUntil("2027-03-15")]),
  right: together([MARCH_RATES, openUntil("2027-03-31")]),
  check: onHotel(
    checkCompanion({
      type: "availability",
      timelineOf: (_, product) => product.status,
      sells: ({ restrictions }) => restrictions.open === true,
      lack: "is never opened",
      help: 'send `<RestrictionStatus Restriction="Master" Status="Open"/>` for those days',
    }),
  ),
});

const stockedUntil = (end: string) =>
  together([MARCH_RATES, inInventories(inventoryXml("2027-03-01", end, 5))]);

const ratesWithoutInventory = defineRule({
  code: 21011,
  name: "rates-without-inventory",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "documented",
  summary: "Days with a rate should have a count of rooms.",
  why: "A day with no count is not sold. Some days with a count of 0 are simply sold out.",
  page: PAGES.inventory,
  wrong: stockedUntil("2027-03-15"),
  right: stockedUntil("2027-03-31"),
  check: onHotel(
    checkCompanion({
      type: "inventory",
      timelineOf: ({ stored }, { room }) => stored.inventoryOf(room),
      sells: ({ count: rooms }) => rooms > 0,
      lack: "no inventory",
      help: "send an `InvCount` for those days",
    }),
  ),
});

const onlyWith = (plan: string) =>
  together([
    propertyData("overlay", [
      roomXml(
        "king",
        `\n    <AllowablePackageIDs><AllowablePackageID>${plan}</AllowablePackageID></AllowablePackageIDs>\n  `,
      ),
      planXml("flex"),
      planXml("saver"),
    ]),
    MARCH_RATES,
  ]);

const ratesForBarredPlan = defineRule({
  code: 21012,
  name: "rates-for-barred-plan",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "documented",
  summary: "Rates should be for a room and a plan that may go together.",
  why: "A list of allowable ids keeps every other pair off sale.",
  page: PAGES.propertyData,
  wrong: onlyWith("saver"),
  right: onlyWith("flex"),
  check: onHotel((hotel, { report }) => {
    const { products, rooms, plans } = hotel.stored;
    for (const product of products) {
      const bar = whereForbidden(product, rooms.get(product.room), plans.get(product.plan ?? ""));
      const [first] = bar ? pricedRuns(hotel, product) : [];
      if (!bar || !first) continue;
      report(placeOfRecord(first.value.change), {
        message:
          `${nameOf(product)} has rates, ` +
          `but the list at ${formatSource(bar)} does not allow the pair`,
        help: "add it to that list, or remove the rates",
      });
    }
  }),
});

const rateGap = defineRule({
  code: 21100,
  name: "rate-gap",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "A room and plan should have a rate for every day between its first and its last.",
  why:
    "No stay across a missing night has a price. Days that are closed, sold out or removed, days " +
    "that availability or inventory leave out too, and weekdays that never have a rate, are no " +
    "gap. Turn this off for messages that are mere updates.",
  wrong: ratesOf(march(1, 14), march(16, 31)),
  right: ratesOf(march(1, 15), march(16, 31)),
  check: onHotel((hotel, { report }) => {
    // An entry that was left out for an error leaves a hole that is not a mistake of its own.
    if (hotel.hasErrorsIn("rates")) return;
    // Once such messages are sent, a day that they never name is not for sale.
    const isOpenUnlessNamed = !hotel.stored.received.has("availability");
    const roomsUnlessNamed = hotel.stored.received.has("inventory") ? 0 : 1;
    for (const product of hotel.stored.products) {
      const priced = pricedRuns(hotel, product);
      const [first, last] = [priced[0], priced.at(-1)];
      if (!first || !last) continue;
      const weekdays = priced.reduce((all, run) => all | run.weekdays, 0);
      const inventory = hotel.stored.inventoryOf(product.room);
      const gaps = unnamedRuns(hotel, product)
        .flatMap((run) => intersectSpans(run, { from: first.from, to: last.to, weekdays }) ?? [])
        .flatMap((gap) =>
          product.status
            .runs(gap)
            .filter(({ value }) => value?.restrictions.open ?? isOpenUnlessNamed),
        )
        .flatMap((gap) =>
          inventory.runs(gap).filter(({ value }) => (value?.count ?? roomsUnlessNamed) > 0),
        );
      const [gap] = gaps;
      if (!gap) continue;
      const next = priced.find(({ from }) => from > gap.from) ?? last;
      report(placeOfRecord(next.value.change), {
        message: `${nameOf(product)} has no rate for ${describeNights(gaps)}`,
        help: "send rates for those days, or close them",
      });
    }
  }),
});

const checkedAt = (now: string) => ({
  ...ratesOf(`<!-- now is ${now} -->`, march(1, 31)),
  options: { now },
});

const ratesAllPast = defineRule({
  code: 21101,
  name: "rates-all-past",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "A hotel should have rates for some day after its message's date, or after `--now`.",
  why: "Otherwise the wrong year was sent, or the export has stopped.",
  wrong: checkedAt("2027-04-01T09:00Z"),
  right: checkedAt("2027-03-31T09:00Z"),
  check: onHotel((hotel, { report }) => {
    const sent = hotel.changes("rates").filter(({ mode }) => mode !== "remove");
    const last = sent.reduce(
      (latest, change) => (change.to >= (latest?.to ?? change.to) ? change : latest),
      sent[0],
    );
    const today = last && hotel.set.today(last.source.path);
    if (!last || today === undefined || last.to >= today) return;
    report(placeOfRecord(last), {
      message:
        `the hotel's last rate is for ${formatDay(last.to)}, ` +
        `and it is now ${formatDay(today)}`,
      help: "send rates for the days ahead",
    });
  }),
});

export const UNSELLABLE_RULES = [ratesNeverOpened, ratesWithoutInventory, ratesForBarredPlan];
export const CALENDAR_RULES = [rateGap, ratesAllPast];
