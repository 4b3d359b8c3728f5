import { defineRule } from "../../../engine/rules/rule.js";
import { sumOf } from "../../../values/collections.js";
import type { Day } from "../../../values/dates/days.js";
import { countDays, type DaySpan } from "../../../values/dates/spans.js";
import { EVERY_DAY } from "../../../values/dates/weekdays.js";
import { decimal } from "../../../values/money.js";
import { count, groupDigits } from "../../../values/text/words.js";
import { control, KING_FLEX } from "../../formats/ota/examples.js";
import { recordXml } from "../../formats/rates/examples.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import type { Change } from "../../state/changes.js";
import { isOnSale } from "../../state/stay-prices.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import type { StoredProduct } from "../../state/stored-product.js";
import { hasRates } from "../../state/stored-rates.js";
import { MARCH_RATES } from "../examples.js";
import type { HotelFeeds } from "../feed-set.js";
import { sellableDays } from "../rate-runs.js";
import { type Arrival, onArrival } from "./arrival.js";
import { against, inRateRemoval, NEXT_DAY, sentAt } from "./examples.js";
import { locateChange } from "./locate-change.js";

/** Without a limit, one rate up to the year 9999 would make any real loss look small. */
const DAYS_COUNTED = 3 * 365;
/** A base with less than this holds only a few updates, and a share of it means nothing. */
const MIN_BOOKABLE = 7;

interface Loss {
  readonly noun: "night" | "stay";
  readonly bookable: number;
  readonly left: number;
}

function takesOffSale(change: Change): boolean {
  if (change.type === "rates") return change.mode !== "delta" && change.amounts.length === 0;
  if (change.type === "availability") return change.restrictions.open === false;
  if (change.type === "inventory") return change.count === 0;
  return change.type === "itinerary" && !change.itinerary.prices.some(isOnSale);
}

/** Nothing is on sale until the first availability and inventory, so these take nothing away. */
function startsSales({ message, before }: Arrival): boolean {
  return message.changes.some(
    (change) =>
      !before.received.has(change.type) &&
      ((change.type === "availability" && change.restrictions.open) ||
        (change.type === "inventory" && change.count > 0)),
  );
}

/** Whether a few nights of one room are surely less than the share, which saves counting them all. */
function isSmallLoss({ hotel, message, before }: Arrival, today: Day, share: number): boolean {
  const products = productsOnOffer(before);
  const named = sumOf(message.changes, (change) =>
    "from" in change
      ? countDays(change) * products.filter((it) => it.room === change.room).length
      : 0,
  );
  let bookable = 0;
  return products.some((product) => {
    bookable += sumOf(daysOnSale(hotel, before, product, countedFrom(today)), countDays);
    // The one night more leaves room for rounding.
    return named + 1 < bookable * share;
  });
}

function countedFrom(today: Day): DaySpan {
  return { from: today, to: today + DAYS_COUNTED, weekdays: EVERY_DAY };
}

function productsOnOffer({ products, rooms }: StoredHotel): StoredProduct[] {
  return products.filter(({ room }) => rooms.size === 0 || rooms.has(room));
}

function daysOnSale(
  hotel: HotelFeeds,
  state: StoredHotel,
  product: StoredProduct | undefined,
  span: DaySpan,
): DaySpan[] {
  if (!product) return [];
  return product.rates
    .runsIn(span)
    .filter(({ value }) => hasRates(value))
    .flatMap((days) => sellableDays(state, product, days, hotel.set.readings));
}

/** Each room and plan counts its own nights. */
function nightsLost({ hotel, before, alone }: Arrival, today: Day): Loss {
  let [bookable, left, leftInTheEnd] = [0, 0, 0];
  for (const product of productsOnOffer(before)) {
    const onSale = daysOnSale(hotel, before, product, countedFrom(today));
    const sent = alone.ensureProduct(product.room, product.plan);
    const kept: DaySpan[] = onSale
      .flatMap((days) => sent.rates.runsIn(days))
      .filter(({ value }) => value?.amounts.length !== 0)
      .flatMap((days) => sent.status.runs(days))
      .filter(({ value }) => value?.restrictions.open !== false)
      .flatMap((days) => alone.inventoryOf(product.room).runs(days))
      .filter(({ value }) => value?.count !== 0);
    bookable += sumOf(onSale, countDays);
    left += sumOf(kept, countDays);
    const last = hotel.stored.product(product);
    leftInTheEnd += sumOf(
      onSale.flatMap((days) => daysOnSale(hotel, hotel.stored, last, days)),
      countDays,
    );
  }
  // Some senders remove everything, and send it again in the next message.
  return { noun: "night", bookable, left: Math.max(left, leftInTheEnd) };
}

function staysLost({ hotel, before, alone }: Arrival, today: Day): Loss {
  const onSale = before.itineraries.filter((it) => it.checkin >= today && it.prices.some(isOnSale));
  // A result that is merged may leave other prices of its stay on sale.
  const kept = onSale.filter(({ checkin, nights }) =>
    [alone, hotel.stored].some(
      (it) => it.itinerary(checkin, nights)?.prices.some(isOnSale) ?? true,
    ),
  );
  return { noun: "stay", bookable: onSale.length, left: kept.length };
}

const removedUntil = (end: string) =>
  against(
    MARCH_RATES,
    sentAt(
      NEXT_DAY,
      inRateRemoval(
        `<!-- NotifType="Remove" -->\n${recordXml(control(KING_FLEX, "2027-03-01", end))}`,
      ),
    ),
  );

export const manyNightsOffSale = defineRule({
  code: 21304,
  name: "many-nights-off-sale",
  topic: HOTEL_TOPICS.newMessages,
  status: "warning",
  evidence: "advice",
  summary: "A new message should not take half of a hotel's bookable nights off sale.",
  why:
    "An export that fails often sends every day as closed, sold out or removed. A night of one " +
    "room and plan counts as bookable if it has a rate, is open, has a room left, and is in the " +
    "next three years. For prices by itinerary, stays are counted. A hotel with fewer than " +
    `${MIN_BOOKABLE} of them is not checked. This rule needs \`--base\`.`,
  options: {
    share: {
      default: 0.5,
      minimum: 0,
      maximum: 1,
      description: "The share of the bookable nights from which a loss is reported.",
    },
  },
  wrong: removedUntil("2027-03-31"),
  right: removedUntil("2027-03-03"),
  check: onArrival((arrival, { report, option }) => {
    const { hotel, message } = arrival;
    const first = message.changes.find(takesOffSale);
    const today = hotel.set.today(message);
    if (!first || today === undefined || startsSales(arrival)) return;
    const share = option("share", message);
    if (first.type !== "itinerary" && isSmallLoss(arrival, today, share)) return;
    const lossOf = first.type === "itinerary" ? staysLost : nightsLost;
    const { noun, bookable, left } = lossOf(arrival, today);
    const lost = bookable - left;
    const limit = decimal(String(share)).times(bookable);
    if (bookable < MIN_BOOKABLE || lost === 0 || limit.gt(lost)) return;
    const percent = Math.floor((100 * lost) / bookable);
    report(locateChange(first), {
      message:
        `this message takes ${groupDigits(lost)} of the hotel's ${count(bookable, `bookable ${noun}`)} ` +
        `off sale (${percent}%), and leaves ${groupDigits(left)}`,
      help: "check the dates, and that the export had its data",
    });
  }),
});
