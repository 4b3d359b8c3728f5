// The searches skip what cannot win. Under every mix of readings, they must equal a full search.

import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { HotelStore } from "../../../../src/commands/shared/prices/hotel-store.js";
import { resolveStay } from "../../../../src/commands/shared/prices/stay-request.js";
import { openProject } from "../../../../src/commands/shared/reading/project.js";
import { cheapestQuotes, quoteHotel } from "../../../../src/hotel/pricing/offers.js";
import { draftQuote, quoteStay } from "../../../../src/hotel/pricing/quote.js";
import { mayDependOn, stayUnder } from "../../../../src/hotel/pricing/readings/alternatives.js";
import { otherSettings } from "../../../../src/hotel/pricing/readings/assumptions.js";
import { amountsOf, applyCharges } from "../../../../src/hotel/pricing/taxes/charges.js";
import {
  amount,
  anyReadings,
  DAYS,
  mixedPromotions,
  SEED,
  unevenCharges,
} from "../../../support/arbitraries.js";
import { offer, STAY } from "../../../support/ask.js";
import { charges, promotions, rate, rates } from "../../../support/feeds.js";
import { allStacks, bruteForce, summaryOf, sumOf } from "../../../support/full-search.js";

const night = fc.tuple(amount, fc.constantFrom(1, 1.25, 2));
const room = fc.array(night, { minLength: DAYS.length, maxLength: DAYS.length });

const situations = (rooms) =>
  fc.record({
    offers: mixedPromotions,
    taxes: unevenCharges,
    assume: anyReadings,
    rooms: fc.array(room, rooms),
    isAfterTax: fc.constantFrom(false, false, true),
    nights: fc.integer({ min: 1, max: DAYS.length }),
  });
const oneRoom = situations({ minLength: 1, maxLength: 1 });

function feedsOf({ offers, taxes, rooms, isAfterTax }) {
  const records = rooms.flatMap((nights, number) =>
    nights.map(([AmountBeforeTax, factor], day) => {
      const AmountAfterTax = isAfterTax
        ? new Decimal(AmountBeforeTax).times(factor).toFixed()
        : undefined;
      return rate(
        { 3: { AmountBeforeTax, AmountAfterTax } },
        { room: `r${number}`, from: DAYS[day], to: DAYS[day] },
      );
    }),
  );
  return [promotions(offers, { action: "overlay" }), charges(taxes), rates(records)];
}

const requestOf = ({ nights, assume }) => ({ ...STAY, nights, assume, childAges: [9] });

async function load(situation) {
  const store = await HotelStore.open(await openProject(feedsOf(situation), {}));
  expect(store.errorsOf("H1").first).toEqual([]);
  return { hotel: store.hotel("H1"), stay: resolveStay(requestOf(situation)) };
}

/** What the traveller pays in all, if the nights cost these prices. */
function totalOf(prices, { rates, modified, promotions, stay: { readings } }, hotel) {
  const taxable = (paid) =>
    rates.nights.map(({ beforeTax, afterTax }, night) =>
      afterTax?.gt(0) ? paid[night].times(beforeTax).div(afterTax) : paid[night],
    );
  const due = applyCharges(hotel.charges, modified, {
    currency: "USD",
    prices: taxable(prices),
    bracketPrices: taxable(
      readings["tax-brackets"] === "discounted" ? prices : promotions.undiscounted,
    ),
    isFinal: rates.basis === "afterTax" && readings["tax-on-after-tax-rate"] === "included",
  });
  return sumOf([...prices, ...amountsOf(due)]);
}

test("the chosen stack is the one that a full search finds", async () => {
  let changedByTax = 0;
  const property = fc.asyncProperty(oneRoom, async (situation) => {
    const { hotel, stay } = await load(situation);
    const [quote] = quoteHotel(hotel, {}, stay);
    const { steps, undiscounted, winner } = quote.promotions;
    const byRoom = bruteForce(allStacks(steps), undiscounted);
    const expected =
      stay.readings["promotion-choice"] === "total"
        ? bruteForce(allStacks(steps), undiscounted, (prices) => totalOf(prices, quote, hotel))
        : byRoom;
    if (expected.total !== byRoom.total) changedByTax++;
    expect(summaryOf(winner)).toEqual(expected);
  });
  await fc.assert(property, { seed: SEED, numRuns: 1000 });
  expect(changedByTax).toBeGreaterThan(10);
});

test("no total is below its bound, so a calendar never misses the cheapest room", async () => {
  const property = fc.asyncProperty(
    situations({ minLength: 2, maxLength: 3 }),
    async (situation) => {
      const { hotel, stay } = await load(situation);
      const quotes = quoteHotel(hotel, {}, stay);
      for (const { product, total } of quotes) {
        const least = draftQuote(hotel, product, stay).leastTotal();
        expect(least.lte(total), `${least} <= ${total}`).toBe(true);
      }
      expect(cheapestQuotes(hotel, {}, stay)[0].product).toEqual(quotes[0].product);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 400 });
});

test("a reading that is skipped as irrelevant does not change the total", async () => {
  const property = fc.asyncProperty(oneRoom, async (situation) => {
    const { hotel, stay } = await load(situation);
    const [quote] = quoteHotel(hotel, {}, stay);
    for (const setting of otherSettings(stay.readings)) {
      if (mayDependOn(setting.assumption, quote)) continue;
      const other = quoteStay(hotel, quote.product, stayUnder(stay, setting));
      expect(other.total.toFixed(), setting.assumption).toBe(quote.total.toFixed());
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 300 });
});

test("the lines of a bill add up to its total", async () => {
  const property = fc.asyncProperty(oneRoom, async (situation) => {
    const { bill, total, roomTotal } = await offer(feedsOf(situation), requestOf(situation));
    expect(sumOf(bill.map((line) => line.amount)).toFixed(2)).toBe(total);
    if (situation.assume.rounding === "each-line" && roomTotal !== "0.00") {
      expect(bill.filter(({ kind }) => kind === "rounding")).toEqual([]);
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 150 });
});
