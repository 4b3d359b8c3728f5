/** Days that have a rate but cannot be sold, and days that should have a rate. */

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
import { locationOfRecord } from "../../formats/ota/location.js";
import { HOTEL_TOPICS, PAGES } from "../../formats/topics.js";
import { whereForbidden } from "../../pricing/property-checks.js";
import type { Change } from "../../state/changes.js";
import {
  MARCH_RATES,
  march,
  openUntil,
  planXml,
  propertyData,
  ratesOf,
  roomXml,
} from "../examples.js";
import { type HotelFeeds, onHotel } from "../feed-set.js";
import { holdsFullSync, ONLY_DELTAS } from "../full-sync.js";
import { gapsInRates, nameOf, type PricedRun, pricedRuns } from "../rate-runs.js";
import { ratesSent } from "../rates-sent.js";

function describeNights(spans: readonly DaySpan[]): string {
  const nights = spans.reduce((sum, span) => sum + countDays(span), 0);
  return `${count(nights, "night")}: ${describeSpans(spans)}`;
}

/** Whether a day that the rates or another feed leave out is really missing. */
function isWholeCalendar(hotel: HotelFeeds, feed: Change["type"], skip: CrossFileContext["skip"]) {
  if (!hotel.set.isTrial) {
    if (!hotel.hasFullSync) skip(ONLY_DELTAS);
    return hotel.hasFullSync;
  }
  // A sync has several messages, and the next one may bring the days that are missing now.
  const sent = hotel.judgedMessages;
  const has = (type: Change["type"]) =>
    sent.some((it) => it.changes.some((change) => change.type === type));
  const isWhole = has(feed) && holdsFullSync(sent);
  if (!isWhole && has("rates")) skip("the new messages are not a whole sync");
  return isWhole;
}

/** The hotel's rooms and plans, or none if the feed that a check needs is missing or has errors. */
function productsToCheck(
  hotel: HotelFeeds,
  feed: "availability" | "inventory",
  skip: CrossFileContext["skip"],
) {
  if (hotel.changes("rates").length === 0) return [];
  if (hotel.hasErrorsIn("availability", feed)) skip(`errors in the ${feed}`);
  else if (hotel.changes(feed).length === 0) skip(`no ${feed}`);
  else if (isWholeCalendar(hotel, feed, skip)) return hotel.stored.products;
  return [];
}

/**
 * The priced days that a timeline leaves out, or all of them if nothing ever put the room on sale.
 * Days that are closed or sold out on purpose are normal, and are not returned.
 */
function unsoldRuns<T>(
  priced: readonly PricedRun[],
  timeline: Timeline<T>,
  wasEverOnSale: boolean,
) {
  if (!wasEverOnSale) return priced;
  return priced.flatMap((run) =>
    timeline
      .runs(run)
      .filter(({ value }) => value === undefined)
      .map((part): PricedRun => ({ ...part, value: run.value })),
  );
}

const ratesNeverOpened = defineRule({
  code: 21010,
  name: "rates-never-opened",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "documented",
  summary: "Days with a rate should be explicitly opened or closed.",
  why:
    "A rate is closed until an availability message opens it. If your account in Hotel Center " +
    "makes Open the default, add `--assume default-availability=open`.",
  page: PAGES.availability,
  wrong: together([MARCH_RATES, openUntil("2027-03-15")]),
  right: together([MARCH_RATES, openUntil("2027-03-31")]),
  check: onHotel((hotel, { report, skip }) => {
    if (hotel.set.readings["default-availability"] === "open") return;
    for (const product of productsToCheck(hotel, "availability", skip)) {
      const priced = pricedRuns(hotel, product);
      const wasOpened = hotel
        .changes("availability")
        .some(
          ({ room, plan = product.plan, restrictions }) =>
            restrictions.open && room === product.room && plan === product.plan,
        );
      const unsold = unsoldRuns(priced, product.status, wasOpened);
      if (!unsold[0]) continue;
      report(locationOfRecord(unsold[0].value.change), {
        message: `${nameOf(product)} has rates but is never opened for ${describeNights(unsold)}`,
        help: 'send `<RestrictionStatus Restriction="Master" Status="Open"/>` for those days',
      });
    }
  }),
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
  why: "A day with no count is not sold. A count of 0 on some days only means sold out.",
  page: PAGES.inventory,
  wrong: stockedUntil("2027-03-15"),
  right: stockedUntil("2027-03-31"),
  check: onHotel((hotel, { report, skip }) => {
    for (const product of productsToCheck(hotel, "inventory", skip)) {
      const inventory = hotel.stored.inventoryOf(product.room);
      const hadRooms = hotel
        .changes("inventory")
        .some((it) => it.count > 0 && it.room === product.room);
      const unsold = unsoldRuns(pricedRuns(hotel, product), inventory, hadRooms);
      if (!unsold[0]) continue;
      report(locationOfRecord(unsold[0].value.change), {
        message: `${nameOf(product)} has rates but no inventory for ${describeNights(unsold)}`,
        help: "send an `InvCount` for those days",
      });
    }
  }),
});

function onlyWith(plan: string) {
  const id = `<AllowablePackageID>${plan}</AllowablePackageID>`;
  const king = roomXml("king", `\n    <AllowablePackageIDs>${id}</AllowablePackageIDs>\n  `);
  const data = propertyData("overlay", [king, planXml("flex"), planXml("saver")]);
  return together([data, MARCH_RATES]);
}

const ratesForBarredPlan = defineRule({
  code: 21012,
  name: "rates-for-barred-plan",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "documented",
  summary: "Rates should be for a room and a plan that may be sold together.",
  why: "A list of allowable ids forbids every pair that it does not list.",
  page: PAGES.propertyData,
  wrong: onlyWith("saver"),
  right: onlyWith("flex"),
  check: onHotel((hotel, { report }) => {
    const { products, rooms, plans } = hotel.stored;
    for (const product of products) {
      const forbiddenAt = whereForbidden(
        product,
        rooms.get(product.room),
        plans.get(product.plan ?? ""),
      );
      const [first] = forbiddenAt ? pricedRuns(hotel, product) : [];
      if (!forbiddenAt || !first) continue;
      report(
        locationOfRecord(first.value.change),
        {
          message:
            `${nameOf(product)} has rates, ` +
            `but the list at ${formatSource(forbiddenAt)} does not allow the pair`,
          help: "add it to that list, or remove the rates",
        },
        [forbiddenAt],
      );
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
    "A stay has no price if one of its nights has no rate. These days are not gaps: days that " +
    "are closed, sold out or removed, days that availability or inventory also leave out, and " +
    "weekdays that never have a rate. The rule needs a full sync, and does not run on deltas alone.",
  wrong: ratesOf(march(1, 14), march(16, 31)),
  right: ratesOf(march(1, 15), march(16, 31)),
  check: onHotel((hotel, { report, skip }) => {
    // An entry with an error is not stored. The gap that it leaves is not a second mistake.
    if (hotel.changes("rates").length === 0 || hotel.hasErrorsIn("rates")) return;
    if (!isWholeCalendar(hotel, "availability", skip)) return;
    // If the hotel has such messages, a day that they leave out is not for sale.
    const isOpenByDefault =
      !hotel.stored.received.has("availability") ||
      hotel.set.readings["default-availability"] === "open";
    const defaultRooms = hotel.stored.received.has("inventory") ? 0 : 1;
    for (const product of hotel.stored.products) {
      const priced = pricedRuns(hotel, product);
      const [first, last] = [priced[0], priced.at(-1)];
      if (!first || !last) continue;
      const weekdays = priced.reduce((all, run) => all | run.weekdays, 0);
      const inventory = hotel.stored.inventoryOf(product.room);
      const gaps = gapsInRates(hotel, product)
        .flatMap((run) => intersectSpans(run, { from: first.from, to: last.to, weekdays }) ?? [])
        .flatMap((gap) => product.status.runs(gap))
        .filter(({ value }) => value?.restrictions.open ?? isOpenByDefault)
        .flatMap((gap) => inventory.runs(gap))
        .filter(({ value }) => (value?.count ?? defaultRooms) > 0);
      const [gap] = gaps;
      if (!gap) continue;
      const next = priced.find(({ from }) => from > gap.from) ?? last;
      report(locationOfRecord(next.value.change), {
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
  why: "If all rates are in the past, the year is probably wrong, or the export has stopped.",
  wrong: checkedAt("2027-04-01T09:00Z"),
  right: checkedAt("2027-03-31T09:00Z"),
  check: onHotel((hotel, { report }) => {
    if (hotel.isUnchangedIn("rates")) return;
    const last = hotel.summary(ratesSent).furthest;
    const today = last && hotel.set.today(last.source);
    if (!last || today === undefined || last.to >= today) return;
    const [end, now] = [last.to, today].map(formatDay);
    const message = `the hotel's last rate is for ${end}, and it is now ${now}`;
    report(locationOfRecord(last), { message, help: "send rates for future dates" });
  }),
});

export const UNSELLABLE_RULES = [ratesNeverOpened, ratesWithoutInventory, ratesForBarredPlan];
export const CALENDAR_RULES = [rateGap, ratesAllPast];
