import fc from "fast-check";
import { expect, test } from "vitest";
import { HotelStore } from "../../../src/commands/shared/prices/hotel-store.js";
import { resolveStay } from "../../../src/commands/shared/prices/stay-request.js";
import { openProject } from "../../../src/commands/shared/reading/project.js";
import { cheapestQuotes, quoteHotel } from "../../../src/hotel/pricing/offers.js";
import { bestStack } from "../../../src/hotel/pricing/promotions/stack-search.js";
import { draftQuote, quoteStay } from "../../../src/hotel/pricing/quote.js";
import { quickBestStack } from "../../../src/hotel/pricing/search/estimate/shortlist.js";
import {
  amount,
  boundedPromotionEntries,
  chargeEntries,
  modificationEntries,
  nightlyAmounts,
  promotionEntries,
  SEED,
} from "../../support/arbitraries.js";
import { notes, offer, STAY } from "../../support/ask.js";
import {
  charges,
  modifications,
  promotion,
  promotions,
  range,
  rate,
  rates,
  stacking,
  stayDates,
  tax,
} from "../../support/feeds.js";
import { allStacks, bruteForce, summaryOf, sumOf, Wide } from "../../support/full-search.js";

const overlay = { action: "overlay" };

async function outcomeOf(entries, rate, assume = {}) {
  const store = await HotelStore.open(await openProject([promotions(entries, overlay)], {}));
  expect(store.errorsOf("H1").first).toEqual([]);
  return quoteStay(
    store.hotel("H1"),
    {},
    resolveStay({ ...STAY, rate, nights: rate.length, assume }),
  ).promotions;
}

const eitherKind = (most) => fc.oneof(promotionEntries(most), boundedPromotionEntries(most));

test("the chosen stack is the one that a brute-force search finds", async () => {
  const property = fc.asyncProperty(eitherKind(8), nightlyAmounts, async (entries, rate) => {
    const outcome = await outcomeOf(entries, rate);
    const { steps, undiscounted, winner } = outcome;
    expect(summaryOf(quickBestStack(outcome))).toEqual(summaryOf(winner));
    expect(summaryOf(winner)).toEqual(bruteForce(allStacks(steps), undiscounted));
  });
  await fc.assert(property, { seed: SEED, numRuns: 2000 });
});

test("that is also true with many promotions, where the search works with tighter bounds", async () => {
  const typeAt = (index) => (index < 3 ? "any" : index % 2 ? "base" : "second");
  const many = fc
    .array(boundedPromotionEntries(8), { minLength: 14, maxLength: 14 })
    .map((lists) => lists.flat().slice(0, 36))
    .map((entries) =>
      entries.map((entry, index) =>
        entry
          .replace(/id="p\d+"/, `id="p${index + 10}"`)
          .replace(/type="\w+"/, `type="${typeAt(index)}"`)
          .replace("fixed_price", "fixed_amount")
          .replace(/percentage(_of_base)?="(100|50)"/, 'percentage$1="7"'),
      ),
    );
  const dear = nightlyAmounts.map((amounts) => amounts.map((it) => `9${it.padStart(3, "0")}`));
  const floors = fc.constantFrom("never-lifts", "lifts");
  const property = fc.asyncProperty(many, dear, floors, async (entries, rate, floor) => {
    // These floors are near the prices, so that they lift some nights and not others.
    const near = entries.map((it) =>
      it.replace(/(<Floor amount_per_night=)"(\d)[^"]*"/, '$1"8$200"'),
    );
    const { steps, undiscounted, winner } = await outcomeOf(near, rate, { floor });
    expect(winner.mayBeBeaten).toBeUndefined();
    expect(summaryOf(winner)).toEqual(bruteForce(allStacks(steps), undiscounted));
  });
  await fc.assert(property, { seed: SEED, numRuns: 60 });
});

test("the best stack with a given promotion also equals the brute-force result", async () => {
  const property = fc.asyncProperty(eitherKind(8), nightlyAmounts, async (entries, rate) => {
    const outcome = await outcomeOf(entries, rate);
    const { steps, undiscounted } = outcome;
    for (const step of steps) {
      const holdingIt = allStacks(steps).filter((stack) => stack.includes(step));
      const expected = bruteForce(holdingIt, undiscounted);
      expect(summaryOf(bestStack(outcome, step))).toEqual(expected);
      expect(summaryOf(quickBestStack(outcome, step))).toEqual(expected);
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 300 });
});

test("no total is below its bound, so skipping rooms never misses the cheapest", async () => {
  const days = ["2027-05-03", "2027-05-04", "2027-05-05", "2027-05-06"];
  const roomRates = fc.array(fc.array(amount, { minLength: 4, maxLength: 4 }), {
    minLength: 2,
    maxLength: 4,
  });
  const onOneNight = tax("percent room night", 30, stayDates("overlap", range(days[0], days[0])));
  const taxes = fc.tuple(chargeEntries, fc.subarray([onOneNight])).map((both) => both.flat());
  const entries = fc.tuple(
    boundedPromotionEntries(7),
    taxes,
    roomRates,
    fc.integer({ min: 1, max: 4 }),
  );
  let boundsAboveZero = 0;
  const property = fc.asyncProperty(entries, async ([offers, due, byRoom, nights]) => {
    const records = byRoom.flatMap((amounts, room) =>
      amounts.map((it, day) => rate(it, { room: `r${room}`, from: days[day], to: days[day] })),
    );
    const feeds = [promotions(offers, overlay), charges(due), rates(records)];
    const store = await HotelStore.open(await openProject(feeds, {}));
    expect(store.errorsOf("H1").first).toEqual([]);
    const [hotel, stay] = [store.hotel("H1"), resolveStay({ ...STAY, nights })];
    const quotes = quoteHotel(hotel, {}, stay);
    for (const { product, total } of quotes) {
      const least = draftQuote(hotel, product, stay).leastTotal();
      expect(least.lte(total), `${least} <= ${total}`).toBe(true);
      if (least.gt(0)) boundsAboveZero++;
    }
    expect(cheapestQuotes(hotel, {}, stay)[0].product).toEqual(quotes[0].product);
  });
  await fc.assert(property, { seed: SEED, numRuns: 500 });
  expect(boundsAboveZero).toBeGreaterThan(500);
});

test("no night of any stack goes below zero", async () => {
  const property = fc.asyncProperty(promotionEntries(6), nightlyAmounts, async (entries, rate) => {
    const { steps, undiscounted } = await outcomeOf(entries, rate);
    const prices = allStacks(steps).flatMap((stack) =>
      stack.reduce((current, step) => step.apply(current), undiscounted),
    );
    expect(prices.filter((price) => price.lt(0))).toEqual([]);
  });
  await fc.assert(property, { seed: SEED, numRuns: 300 });
});

test("the lines of a bill add up to its totals, and no total is below zero", async () => {
  const stay = fc.record({ rate: nightlyAmounts, currency: fc.constantFrom("USD", "JPY", "KWD") });
  const entries = fc.tuple(promotionEntries(5), modificationEntries, chargeEntries);
  const property = fc.asyncProperty(entries, stay, async ([offers, changes, taxes], request) => {
    const feeds = [promotions(offers, overlay), modifications(changes), charges(taxes)];
    const result = await offer(feeds, { ...request, nights: request.rate.length });
    const places = { USD: 2, JPY: 0, KWD: 3 }[request.currency];
    const added = (lines) => sumOf(lines.map(({ amount }) => amount)).toFixed(places);

    expect(added(result.bill)).toBe(result.total);
    for (const part of ["roomTotal", "taxesAndFees"]) {
      expect(added(result.bill.filter((line) => line.part === part))).toBe(result[part]);
      expect(result[part]).not.toMatch(/^-/);
    }
    // Rounding may absorb half a minor unit for each line and each total, and no more.
    const slack = new Wide(10)
      .pow(-places)
      .times(result.bill.length + 2)
      .div(2);
    const rounding = result.bill.filter(({ kind }) => kind === "rounding");
    expect(rounding.filter(({ amount }) => slack.lt(new Wide(amount).abs()))).toEqual([]);
  });
  await fc.assert(property, { seed: SEED, numRuns: 500 });
});

test("a search that would try millions of stacks stops, and says that it did", async () => {
  // A fixed price that comes late can raise a night, so no bound holds.
  const entries = Array.from({ length: 208 }, (_, index) => {
    const type = index < 8 ? "any" : ["base", "second"][index % 2];
    const discount =
      index === 7
        ? { fixed_price: 5000 }
        : { percentage: `${1 + (index % 20)}.${index}`, applied_nights: 1 };
    return promotion(`p${index}`, discount, stacking(type));
  });
  expect(await notes(promotions(entries, overlay), { rate: [100, 110, 120] })).toContain(
    "promotion-search-limited",
  );
});
