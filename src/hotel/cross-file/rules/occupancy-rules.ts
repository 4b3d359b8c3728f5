/** Rules on the number of guests and nights that rates are for. */

import type { Finding } from "../../../engine/issues/issue.js";
import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { leastBy } from "../../../values/collections.js";
import { toNumber } from "../../../values/numbers.js";
import { formatSource } from "../../../values/source.js";
import { control } from "../../formats/ota/examples.js";
import { locationOfRecord } from "../../formats/ota/location.js";
import { amountXml, BY_LENGTH, rateXml, recordXml } from "../../formats/rates/examples.js";
import { HOTEL_TOPICS, PAGES } from "../../formats/topics.js";
import { locationOfResult } from "../../formats/transaction/location.js";
import { extraGuestChargeFor } from "../../pricing/nightly-rates.js";
import { ORDINARY_USER } from "../../pricing/stay.js";
import type { RateAmount } from "../../state/model.js";
import { peekAmounts } from "../../state/packed-rates.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import type { StoredProduct } from "../../state/stored-product.js";
import { march, planXml, propertyData, ratesOf, roomXml } from "../examples.js";
import { onHotel } from "../feed-set.js";
import { ONLY_DELTAS } from "../full-sync.js";
import { nameOf, type PricedRun, pricedRuns } from "../rate-runs.js";
import { type RatesSent, ratesSent } from "../rates-sent.js";

const TWO_ADULTS = ORDINARY_USER.adults;

function pricing(amounts: Record<number, number>) {
  const attributes = Object.entries(amounts).map(
    ([guests, amount]) => `NumberOfGuests="${guests}" AmountBeforeTax="${amount}"`,
  );
  return ratesOf(march(1, 31, ...attributes));
}

type RateFinding = Finding & { readonly rate: RateAmount; readonly isAboutMissingRate?: boolean };

/**
 * These mistakes usually repeat on every date, so each room and plan is reported only once.
 * @param isPossible a quick test that saves the walk through a calendar that cannot have the mistake
 */
function onRates(
  isPossible: (sent: Readonly<RatesSent>, product: StoredProduct, hotel: StoredHotel) => boolean,
  check: (
    amounts: readonly RateAmount[],
    product: StoredProduct,
    hotel: StoredHotel,
    run: PricedRun,
  ) => RateFinding | undefined,
) {
  return onHotel((hotel, { report, skip }) => {
    if (hotel.isUnchangedIn("rates", "room", "guestCharge") && hotel.hasFullSync) return;
    const { stored } = hotel;
    // The first full sync changes what is reported about every room and plan.
    const products = hotel.hadFullSync
      ? hotel.productsToRecheck("room", "guestCharge")
      : stored.products;
    for (const product of products) {
      if (!isPossible(hotel.summary(ratesSent), product, stored)) continue;
      const runs = pricedRuns(hotel, product);
      const isWrong = (run: PricedRun) =>
        check(peekAmounts(run.value), product, stored, run) !== undefined;
      const first = runs.find(isWrong);
      if (!first) continue;
      // A mistake in the base must not hide the same mistake in a new message.
      const isNew = ({ value }: PricedRun) => hotel.judgedChanges.has(value.change);
      const run = (hotel.set.isTrial && runs.find((it) => isNew(it) && isWrong(it))) || first;
      const found = check(run.value.amounts, product, stored, run);
      if (!found) continue;
      const { rate, isAboutMissingRate, ...finding } = found;
      // A delta for one party says nothing about the rates for the others.
      if (isAboutMissingRate && run.value.change.mode === "delta" && !hotel.hasFullSync) {
        skip(ONLY_DELTAS);
      } else {
        const room = stored.rooms.get(product.room);
        report(locationOfRecord(run.value.change, rate.source), finding, room && [room.source]);
      }
    }
  });
}

const checkNightlyCapacity = onRates(
  ({ mostGuests }, { room }, { rooms }) => mostGuests > (rooms.get(room)?.capacity ?? Infinity),
  (amounts, { room: id }, { rooms }) => {
    const room = rooms.get(id);
    const rate = amounts.find(({ guests }) => guests > (room?.capacity ?? Infinity));
    if (!room || !rate) return;
    const message = `this rate is for ${rate.guests} guests, but room ${id} holds ${room.capacity}`;
    const help = `remove it, or raise the \`Capacity\` at ${formatSource(room.source)}`;
    return { rate, message, help };
  },
);

const checkItineraryCapacity = onHotel((hotel, { report, skip }) => {
  const { rooms, itineraries, hasPropertyData } = hotel.stored;
  if (!hasPropertyData && hotel.changes("rates").length > 0) skip("no property data");
  const reported = new Set<string>();
  for (const itinerary of itineraries) {
    for (const { room = "", occupancy = 0, source } of itinerary.prices) {
      const capacity = rooms.get(room)?.capacity ?? Infinity;
      if (occupancy <= capacity || reported.has(room)) continue;
      reported.add(room);
      const message = `this price is for ${occupancy} guests, but room ${room} holds ${capacity}`;
      const help = "correct `Occupancy` or `Capacity`";
      report(locationOfResult(hotel.id, itinerary, source), { message, help });
    }
  }
});

const inRoomForTwo = (amounts: Record<number, number>) =>
  together([
    propertyData("overlay", [roomXml("king", "<Capacity>2</Capacity>"), planXml("flex")]),
    pricing(amounts),
  ]);

export const rateExceedsCapacity = defineRule({
  code: 21013,
  name: "rate-exceeds-capacity",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "documented",
  summary: "A rate should not be for more guests than its room holds.",
  why: "Such a party is never offered the room, so the rate or the capacity is wrong.",
  page: PAGES.propertyData,
  wrong: inRoomForTwo({ 2: 120, 3: 150 }),
  right: inRoomForTwo({ 1: 100, 2: 120 }),
  check: [checkNightlyCapacity, checkItineraryCapacity],
});

const onlyLargeParties = defineRule({
  code: 21102,
  name: "only-large-parties-priced",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "A room should have a rate for two guests or fewer.",
  why: "Otherwise two guests pay the rate for a larger party. For a whole home, that may be right.",
  wrong: pricing({ 4: 200 }),
  right: pricing({ 2: 140, 4: 200 }),
  check: onRates(
    ({ mostGuests }) => mostGuests > TWO_ADULTS,
    (amounts, product, { rooms }) => {
      const rate = leastBy(amounts, (a, b) => a.guests - b.guests);
      if (!rate || rate.guests <= TWO_ADULTS) return;
      if ((rooms.get(product.room)?.minOccupancy ?? 0) > TWO_ADULTS) return;
      const message = `two guests in ${nameOf(product)} pay the rate for ${rate.guests}`;
      const help = "add a rate for 2, unless the price is the same for any party";
      return { rate, message, help, isAboutMissingRate: true };
    },
  ),
});

const onlySingles = defineRule({
  code: 21103,
  name: "only-singles-priced",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "A room that holds two should have a price for two.",
  why: "The default search is for two adults, and shows nothing for a room priced for one.",
  wrong: pricing({ 1: 100 }),
  right: pricing({ 1: 100, 2: 120 }),
  check: onRates(
    ({ leastLargestParty }) => leastLargestParty < TWO_ADULTS,
    (amounts, product, hotel, { from, value }) => {
      const [rate] = amounts;
      if (!rate || amounts.some(({ guests }) => guests >= TWO_ADULTS)) return;
      const { capacity = Infinity, adultCapacity = Infinity } = hotel.rooms.get(product.room) ?? {};
      if (Math.min(capacity, adultCapacity) < TWO_ADULTS) return;
      const charges = [extraGuestChargeFor(hotel, product, from), ...value.additionalGuests];
      if (charges.some((charge) => charge?.adult)) return;
      const help =
        "add a rate for 2 or an extra adult charge; for a single room, set `Capacity` to 1";
      return {
        rate,
        message: `${nameOf(product)} has no price for two adults`,
        help,
        isAboutMissingRate: true,
      };
    },
  ),
});

/** The after-tax or else before-tax amounts of two rates, if they can be compared. */
function comparable(a: RateAmount, b: RateAmount): [string, string] | undefined {
  const basis = a.afterTax && b.afterTax ? "afterTax" : "beforeTax";
  const [first, second] = [a[basis], b[basis]];
  return first && second && a.currency === b.currency ? [first, second] : undefined;
}

const priceFallsWithGuests = defineRule({
  code: 21104,
  name: "price-falls-with-guests",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "More guests should not pay less for the same room.",
  why: "Each amount is for the whole party. A price per person makes the room far too cheap.",
  wrong: pricing({ 1: 100, 2: 60 }),
  right: pricing({ 1: 100, 2: 100 }),
  check: onRates(
    ({ risesWithGuests }, { rates }) => !risesWithGuests || rates.hasMixedDays,
    (amounts) => {
      for (const rate of amounts) {
        for (const fewer of amounts) {
          if (fewer.guests >= rate.guests || fewer.nights !== rate.nights) continue;
          const [price, other] = comparable(rate, fewer) ?? [];
          if (!(toNumber(price) > 0 && toNumber(price) < toNumber(other))) continue;
          const message =
            `${rate.guests} guests pay ${price}, ` + `but the rate for ${fewer.guests} is ${other}`;
          return { rate, message, help: "send the price for the whole party" };
        }
      }
      return undefined;
    },
  ),
});

const byLength = (threeNights: number) =>
  ratesOf(
    recordXml(
      control(BY_LENGTH),
      rateXml('UnitMultiplier="1" RateTimeUnit="Day"'),
      rateXml(
        'UnitMultiplier="3" RateTimeUnit="Day"',
        amountXml(`AmountBeforeTax="${threeNights}"`),
      ),
    ),
  );

/** Even with a long-stay discount, a total is at least this share of nights × the nightly rate. */
const MIN_SHARE_OF_TOTAL = 0.85;

const stayRateLooksTotal = defineRule({
  code: 21105,
  name: "stay-rate-looks-total",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "A length-of-stay rate should be the price of one night, not of the whole stay.",
  why: "Google multiplies the amount by the nights, so a total makes the stay far too expensive.",
  wrong: byLength(360),
  right: byLength(110),
  check: onRates(
    ({ hasByLength }) => hasByLength,
    (amounts) => {
      if (amounts[0]?.nights === undefined) return;
      for (const oneNight of amounts.filter(({ nights }) => nights === 1)) {
        for (const rate of amounts) {
          const { nights = 1, guests } = rate;
          if (nights <= 1 || guests !== oneNight.guests) continue;
          const [price, single] = comparable(rate, oneNight) ?? [];
          if (!(toNumber(price) / toNumber(single) >= nights * MIN_SHARE_OF_TOTAL)) continue;
          const message = `each of ${nights} nights costs ${price}, but a single night ${single}`;
          return { rate, message, help: "send the price of one night of the stay" };
        }
      }
      return undefined;
    },
  ),
});

export const OCCUPANCY_RULES = [
  onlyLargeParties,
  onlySingles,
  priceFallsWithGuests,
  stayRateLooksTotal,
];
