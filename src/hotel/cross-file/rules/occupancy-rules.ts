/** Which parties a room's rates are for. */

import type { CrossFileContext } from "../../../engine/files/cross-file-checks.js";
import type { Finding } from "../../../engine/issues/issue.js";
import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { formatSource } from "../../../values/source.js";
import { count } from "../../../values/text/words.js";
import { control } from "../../formats/ota/examples.js";
import { placeOfRecord } from "../../formats/ota/place.js";
import { amountXml, BY_LENGTH, rateXml, recordXml } from "../../formats/rates/examples.js";
import { HOTEL_TOPICS, PAGES } from "../../formats/topics.js";
import { placeOfResult } from "../../formats/transaction/place.js";
import { nightsOnSale } from "../../pricing/nightly-rates.js";
import { ORDINARY_USER } from "../../pricing/stay.js";
import type { RateAmount } from "../../state/model.js";
import type { StoredProduct } from "../../state/stored-product.js";
import { march, planXml, propertyData, ratesOf, roomXml } from "../examples.js";
import type { HotelFeeds } from "../feed-set.js";
import { onHotel } from "../feed-set.js";
import { nameOf, type PricedRun, pricedRuns } from "../runs.js";

const USUAL_PARTY = ORDINARY_USER.adults;

const pricing = (amounts: Record<number, number>) =>
  ratesOf(
    march(
      1,
      31,
      ...Object.entries(amounts).map(
        ([guests, amount]) => `NumberOfGuests="${guests}" AmountBeforeTax="${amount}"`,
      ),
    ),
  );

type RunCheck = (
  run: PricedRun,
  product: StoredProduct,
  hotel: HotelFeeds,
) => [RateAmount, Finding] | undefined;

/** A slip of this kind is on every date, so each room and plan is told once. */
function oncePerProduct(check: RunCheck) {
  return (hotel: HotelFeeds, { report }: CrossFileContext): void => {
    for (const product of hotel.stored.products) {
      for (const run of pricedRuns(hotel, product)) {
        const found = check(run, product, hotel);
        if (!found) continue;
        report(placeOfRecord(run.value.change, found[0].source), found[1]);
        break;
      }
    }
  };
}

const ratesOverCapacity = oncePerProduct(({ value }, { room: id }, { stored }) => {
  const room = stored.rooms.get(id);
  const amount = value.amounts.find(({ guests }) => guests > (room?.capacity ?? Infinity));
  if (!room || !amount) return undefined;
  const message = `this rate is for ${amount.guests} guests, but room ${id} holds ${room.capacity}`;
  return [
    amount,
    { message, help: `remove it, or raise the \`Capacity\` at ${formatSource(room.source)}` },
  ];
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
  check: onHotel((hotel, context) => {
    const { rooms, itineraries, hasPropertyData } = hotel.stored;
    if (!hasPropertyData)
      return hotel.changes("rates")[0] ? context.skip("no property data") : undefined;
    ratesOverCapacity(hotel, context);
    const told = new Set<string>();
    for (const itinerary of itineraries) {
      for (const { room = "", occupancy = 0, source } of itinerary.prices) {
        const capacity = rooms.get(room)?.capacity ?? Infinity;
        if (occupancy <= capacity || told.has(room)) continue;
        told.add(room);
        const message = `this price is for ${occupancy} guests, but room ${room} holds ${capacity}`;
        context.report(placeOfResult(hotel.id, itinerary, source), {
          message,
          help: "correct `Occupancy` or `Capacity`",
        });
      }
    }
  }),
});

const onlyLargeParties = defineRule({
  code: 21102,
  name: "only-large-parties-priced",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "A room should have a rate for two guests or fewer.",
  why:
    "Otherwise two guests pay the rate for the larger party. " +
    "For a whole home that may be meant.",
  wrong: pricing({ 4: 200 }),
  right: pricing({ 2: 140, 4: 200 }),
  check: onHotel(
    oncePerProduct(({ value: { amounts } }, product, { stored }) => {
      if (amounts.some(({ guests }) => guests <= USUAL_PARTY)) return undefined;
      const [smallest] = amounts.toSorted((a, b) => a.guests - b.guests);
      if (!smallest || (stored.rooms.get(product.room)?.minOccupancy ?? 0) > USUAL_PARTY)
        return undefined;
      const message = `two guests in ${nameOf(product)} pay the rate for ${smallest.guests}`;
      return [
        smallest,
        { message, help: "add a rate for 2, unless the price is the same for any party" },
      ];
    }),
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
  check: onHotel(
    oncePerProduct(({ from, value: { amounts, additionalGuests } }, product, { stored }) => {
      const [single] = amounts;
      if (!single || amounts.some(({ guests }) => guests >= USUAL_PARTY)) return undefined;
      const room = stored.rooms.get(product.room);
      if (Math.min(room?.capacity ?? USUAL_PARTY, room?.adultCapacity ?? USUAL_PARTY) < USUAL_PARTY)
        return undefined;
      const [night] = nightsOnSale(stored, product, {
        ...ORDINARY_USER,
        checkin: from,
        nights: 1,
        booked: 0,
        bookedAt: 0,
      });
      if (night?.guestCharges?.adult || additionalGuests.some(({ adult }) => adult))
        return undefined;
      const help =
        "add a rate for 2 or a charge for a further adult; for a single room, set `Capacity` to 1";
      return [single, { message: `${nameOf(product)} has no price for two adults`, help }];
    }),
  ),
});

/** The same kind of amount of two rates, or undefined if they cannot be compared. */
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
  why: "Each amount is for the whole party. A price for each person sells the room at a fraction.",
  wrong: pricing({ 1: 100, 2: 60 }),
  right: pricing({ 1: 100, 2: 100 }),
  check: onHotel(
    oncePerProduct(({ value: { amounts } }) => {
      for (const more of amounts) {
        for (const fewer of amounts) {
          const pair =
            fewer.guests < more.guests && fewer.nights === more.nights && comparable(fewer, more);
          if (!pair || Number(pair[1]) >= Number(pair[0]) || Number(pair[1]) === 0) continue;
          const message =
            `${more.guests} guests pay ${pair[1]}, ` +
            `but the rate for ${fewer.guests} is ${pair[0]}`;
          return [more, { message, help: "send the price for the whole party" }];
        }
      }
      return undefined;
    }),
  ),
});

const byLength = (threeNights: number) =>
  ratesOf(
    recordXml(
      control(BY_LENGTH),
      rateXml('UnitMultiplier="1"'),
      rateXml('UnitMultiplier="3"', amountXml(`AmountBeforeTax="${threeNights}"`)),
    ),
  );

/**
 * Even with a discount for the longer stay, a total is this many times the nightly rate for each
 * night.
 */
const SHARE_THAT_IS_A_TOTAL = 0.85;

const stayRateLooksTotal = defineRule({
  code: 21105,
  name: "stay-rate-looks-total",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "A length-of-stay rate should not grow in step with the length.",
  why: "It is the price of one night. A total there is multiplied by the nights again.",
  wrong: byLength(360),
  right: byLength(110),
  check: onHotel(
    oncePerProduct(({ value: { amounts } }) => {
      for (const one of amounts[0]?.nights === undefined
        ? []
        : amounts.filter(({ nights }) => nights === 1)) {
        for (const longer of amounts) {
          const { nights = 1, guests } = longer;
          const pair = nights > 1 && guests === one.guests && comparable(one, longer);
          if (!pair || !(Number(pair[1]) / Number(pair[0]) >= nights * SHARE_THAT_IS_A_TOTAL))
            continue;
          const message =
            `each of ${count(nights, "night")} costs ${pair[1]}, ` +
            `but a single night ${pair[0]}`;
          return [longer, { message, help: "send the price of one night of the stay" }];
        }
      }
      return undefined;
    }),
  ),
});

export const OCCUPANCY_RULES = [
  onlyLargeParties,
  onlySingles,
  priceFallsWithGuests,
  stayRateLooksTotal,
];
