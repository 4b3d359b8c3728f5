// The search skips rooms, plans and stacks. Its answers must equal those that quote them all.

import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { HotelStore } from "../../../../src/commands/shared/prices/hotel-store.js";
import { resolveGuests, resolveStay } from "../../../../src/commands/shared/prices/stay-request.js";
import { withGivenRate } from "../../../../src/commands/shared/prices/sweep.js";
import { openProject } from "../../../../src/commands/shared/reading/project.js";
import { promotionIdsOf, quoteHotel } from "../../../../src/hotel/pricing/offers.js";
import { CheapestSearch } from "../../../../src/hotel/pricing/search/cheapest.js";
import { parseDay } from "../../../../src/values/dates/days.js";
import {
  amount,
  anyReadings,
  DAYS,
  mixedPromotions,
  modificationEntries,
  SEED,
  unevenCharges,
} from "../../../support/arbitraries.js";
import {
  charges,
  modifications,
  promotion,
  promotions,
  range,
  rate,
  rates,
  rooms,
  stacking,
  stayDates,
  tag,
  tax,
} from "../../../support/feeds.js";
import { randomEdit } from "../../../support/random-hotels.js";

const FIRST = parseDay(DAYS[0]);

async function hotelOf(feeds) {
  return (await HotelStore.open(await openProject(feeds, {}))).stored("H1");
}

function searchOf(hotel, guests, { from = FIRST, flatRate = undefined } = {}) {
  return new CheapestSearch(hotel, { from, to: from + 40, product: {}, guests, flatRate }, 30);
}

/** The first quote, and the first of each other currency. */
function summaryOf(quotes) {
  const firsts = quotes.filter(
    (it, index) => index === 0 || (it.available && it.currency !== quotes[index - 1].currency),
  );
  return firsts.map((it) => ({
    room: it.product.room,
    plan: it.product.plan,
    reasons: it.reasons?.map(({ message }) => message),
    total: it.available && `${it.total} ${it.currency}`,
    promotions: it.available && promotionIdsOf(it),
    nights: it.promotions?.winner.prices.join(),
  }));
}

test("it finds the first quote of hotels with every kind of message", {
  timeout: 300_000,
}, async () => {
  const counts = { priced: 0, refused: 0, skipped: 0 };
  for (let seed = 0; seed < 120; seed++) {
    const { after, assume, stay: randomStay } = randomEdit(seed);
    const hotel = await hotelOf(after);
    const rounding = seed % 7 === 0 ? "each-line" : "total";
    const flatRate = seed % 13 === 0 ? { amount: "99.95", currency: "USD" } : undefined;
    const ask = () => resolveStay({ ...randomStay(), assume: { ...assume, rounding } });
    const search = searchOf(hotel, ask(), { from: parseDay("2027-02-01"), flatRate });
    // Stays that grow are mixed with jumps to other dates, users and parties.
    const stays = Array.from({ length: 8 }, ask).flatMap((stay) => [
      ...[1, 2, 4].map((nights) => ({ ...stay, nights })),
      stay,
      { ...stay, adults: 2, childAges: [] },
      { ...stay, booked: stay.booked + 5 * 86_400, bookedAt: stay.bookedAt + 5 * 86_400 },
    ]);
    for (const stay of stays.map((it) => withGivenRate(it, flatRate?.amount, "USD"))) {
      const [found, all] = [search.quotesOf(stay), quoteHotel(hotel, {}, stay)];
      expect(summaryOf(found), `seed ${seed}`).toEqual(summaryOf(all));
      counts[all[0].available ? "priced" : "refused"]++;
      counts.skipped += all.length - found.length;
    }
  }
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(1000);
});

/** A room costs what the first one costs, but for one night that is the same or nearly so. */
const nearRoom = fc.record({
  night: fc.nat(DAYS.length - 1),
  more: fc.constantFrom("0", "0", "0.01", "0.02", "0.004", "0.005", "1e-9", "1e-12", "1", "15"),
  isReversed: fc.boolean(),
  currency: fc.constantFrom("USD", "USD", "USD", "USD", "JPY"),
});
const overlap = (first, last) => stayDates("overlap", range(DAYS[first], DAYS[last]));
/** At round rates, many of these take off as much as another. */
const RIVALS = [
  promotion("q0", { percentage: 10 }),
  promotion("q1", { fixed_amount_per_night: 10 }),
  promotion("q2", { fixed_amount: 10 }, stacking("second")),
  promotion("q3", { fixed_amount: "10.000000001" }, stacking("second")),
  promotion("q4", { percentage: 20 }, stacking("none"), rooms("r1")),
  promotion(
    "q5",
    { percentage: 5 },
    stacking("any"),
    tag("MinimumAmount", { before_discount: 100 }),
  ),
  promotion("q6", { fixed_price: 60 }, stacking("second")),
  promotion("q7", { fixed_price_per_night: 20 }, stacking("any")),
  promotion("q8", tag("BestDailyDiscount", { percentage: 10 }), overlap(0, 2)),
  promotion("q9", tag("BestDailyDiscount", { fixed_amount: 10 }), overlap(1, 3)),
];
const closeCalls = fc.record({
  offers: fc.tuple(mixedPromotions, fc.subarray(RIVALS)).map((both) => both.flat()),
  taxes: unevenCharges,
  changes: modificationEntries,
  assume: fc.oneof(anyReadings, fc.constant({})),
  nightly: fc.array(amount, { minLength: DAYS.length, maxLength: DAYS.length }),
  others: fc.array(nearRoom, { minLength: 1, maxLength: 4, size: "max" }),
  afterTax: fc.constantFrom(undefined, undefined, 1.25, 0.5),
});

function ratesOf({ nightly, others, afterTax }) {
  return others.flatMap(({ night, more, isReversed, currency }, number) =>
    (isReversed ? nightly.toReversed() : nightly).map((it, day) => {
      const price = new Decimal(it).plus(day === night ? more : 0);
      const AmountAfterTax = afterTax && price.times(day === 0 ? afterTax : 1.1).toFixed();
      const where = { room: `r${number}`, from: DAYS[day], to: DAYS[day], currency };
      return rate({ 3: { AmountBeforeTax: price.toFixed(), AmountAfterTax } }, where);
    }),
  );
}

test("that is also true where rooms and stacks tie, or nearly tie", {
  timeout: 300_000,
}, async () => {
  let [ties, skipped] = [0, 0];
  const property = fc.asyncProperty(closeCalls, async (situation) => {
    const { offers, taxes, changes, assume } = situation;
    const hotel = await hotelOf([
      promotions(offers, { action: "overlay" }),
      charges(taxes),
      modifications(changes),
      rates(ratesOf(situation)),
    ]);
    const guests = resolveGuests({ booked: "2027-02-01", childAges: [9], assume });
    const search = searchOf(hotel, guests);
    for (const [day, nights] of [
      [0, 1],
      [0, 2],
      [0, 4],
      [1, 3],
    ]) {
      const stay = { ...guests, checkin: FIRST + day, nights };
      const [found, all] = [search.quotesOf(stay), quoteHotel(hotel, {}, stay)];
      expect(summaryOf(found)).toEqual(summaryOf(all));
      if (all[1]?.available && all[1].total.eq(all[0].total)) ties++;
      skipped += all.length - found.length;
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 500 });
  expect(ties).toBeGreaterThan(200);
  expect(skipped).toBeGreaterThan(500);
});

async function cheapestOf(feeds, nights) {
  const guests = resolveGuests({ booked: "2027-02-01" });
  const search = searchOf(await hotelOf(feeds), guests);
  const [{ product, total }] = search.quotesOf({ ...guests, checkin: FIRST, nights });
  return `${product.room} ${total.toFixed(2)}`;
}

test("a sum that is above a minimum amount only in its last digits gets the promotion", async () => {
  // As floats, three times this rate is exactly 100.
  const both = [rate("33.333333333333336", { room: "a" }), rate("30", { room: "b" })];
  const half = promotion(
    "half",
    { percentage: 50 },
    tag("MinimumAmount", { before_discount: 100 }),
  );
  expect(await cheapestOf([rates(both), promotions([half])], 3)).toBe("a 50.00");
});

test("a price that is below a tax bracket only in its last digits pays the lower tax", async () => {
  const both = [rate("99.999999999999999", { room: "a" }), rate("99", { room: "b" })];
  const steps = [
    { starts_at: 50, amount: 30 },
    { starts_at: "99.5", amount: 1 },
    { starts_at: 100, amount: 60 },
  ];
  const brackets = tag(
    "Brackets",
    { base_amount: 1 },
    steps.map((it) => tag("Bracket", it)),
  );
  const feeds = [rates(both), charges([tax("amount room night", brackets)])];
  expect(await cheapestOf(feeds, 1)).toBe("a 101.00");
});

test("a promotion may save more on a night that an earlier one has raised", async () => {
  const nights = [rate("10", { to: DAYS[0] }), rate("200", { from: DAYS[1] })];
  const offers = [
    // With or without the free night, this gives 0 + 170.
    promotion("a", { fixed_amount_per_night: 30 }, stacking("second")),
    // This gives 100 + 100, and then one of the nights is free.
    promotion("b", { fixed_price_per_night: 100 }, stacking("second")),
    promotion("c", { percentage: 100, applied_nights: 1 }, stacking("any")),
  ];
  expect(await cheapestOf([rates(nights), promotions(offers)], 2)).toBe("king 100.00");
});
