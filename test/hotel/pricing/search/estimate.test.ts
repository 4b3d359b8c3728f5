import { expect, test } from "vitest";
import { HotelStore } from "../../../../src/commands/shared/prices/hotel-store.js";
import { resolveGuests } from "../../../../src/commands/shared/prices/stay-request.js";
import { openProject } from "../../../../src/commands/shared/reading/project.js";
import {
  leastShare,
  priceRangeOf,
  withRaisedPrices,
} from "../../../../src/hotel/pricing/search/least-share.js";
import { everyStay, StaySearch } from "../../../../src/hotel/pricing/search/stay-search.js";
import { promotionsInOrder } from "../../../../src/hotel/pricing/search/tracked-entries.js";
import { parseDay } from "../../../../src/values/dates/days.js";
import { randomEdit } from "../../../support/random-hotels.js";

test("an estimate has the total of its quote, and no quote is below the bound", {
  timeout: 300_000,
}, async () => {
  const wrong = [];
  let priced = 0;
  for (let seed = 0; seed < 60; seed++) {
    const { after, assume } = randomEdit(seed);
    const hotel = (await HotelStore.open(await openProject(after, {}))).stored("H1");
    const guests = resolveGuests({ booked: "2027-01-15", assume });
    const from = parseDay("2027-02-01");
    const search = new StaySearch([hotel], { from, to: from + 2, product: {}, guests }, Infinity);
    const promotions = promotionsInOrder(hotel, guests.readings);
    const rates = hotel.products.flatMap((it) =>
      it.rates.runs(from).flatMap(({ value }) => value ?? []),
    );
    const range = withRaisedPrices(priceRangeOf(rates, hotel), promotions);
    const focus = {
      forProduct: () => everyStay(),
      includesItinerary: () => false,
      needsTotals: true,
    };
    let count = 0;
    const steps = search.run(focus, (found, [estimate]) => {
      if (count++ % 23 > 0) return;
      search.roundExactly(found);
      const { refusals, total, roomTotal, undiscounted } = estimate;
      const [quote] = search.quotesOf(found);
      const exact = quote.available ? quote.total.times(100).toNumber() : undefined;
      if (exact !== (refusals ? undefined : total)) wrong.push({ seed, exact, total, refusals });
      if (refusals) return;
      priced++;
      const bound = leastShare(promotions, found.nights, range);
      if (roomTotal / undiscounted < bound - 1e-9)
        wrong.push({ seed, bound, roomTotal, undiscounted });
    });
    Array.from(steps);
  }
  expect(wrong).toEqual([]);
  expect(priced).toBeGreaterThan(500);
});
