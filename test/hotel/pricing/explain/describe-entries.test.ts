import { expect, test } from "vitest";
import { offer } from "../../../support/ask.js";
import * as f from "../../../support/feeds.js";

const off = (discount, ...rest) => f.promotions(f.promotion("p", discount, ...rest));
const limit = (name, amount_per_night) => f.tag(name, { amount_per_night });
const secondNight = f.stayDates("overlap", f.range("2027-05-04"));

test.each([
  [off({ percentage: "10.0" }), /^10% off$/, "-20.00"],
  [off({ percentage_of_base: 10 }), /10% of the undiscounted/, "-20.00"],
  [off({ fixed_amount: 5 }), /^5.00 off$/, "-5.00"],
  [off({ fixed_amount_per_night: 5 }), /5.00 off a night/, "-10.00"],
  [off({ fixed_price: 150 }), /price of 150.00$/, "-50.00"],
  [off({ fixed_price_per_night: 70 }), /price of 70.00 a night/, "-60.00"],
  [off({ percentage: 10, applied_nights: 1 }), /cheapest 1 night/, "-10.00"],
  [off(f.freeNights(2, 1, 100, "last", false)), /last 1 of the first 2/, "-100.00"],
  [
    off({ percentage: 10 }, limit("Ceiling", 80), limit("Floor", 60)),
    /ceiling 80.00, floor 60.00/,
    "-40.00",
  ],
  [f.charges(f.fee("amount room stay", 7)), /^7.00 for the stay$/, "7.00"],
  [f.charges(f.fee("amount room night", 7, secondNight)), /^7.00 × 1 night$/, "7.00"],
  [f.charges(f.tax("percent room night", 7, secondNight)), /^7% of 100.00, 1 night$/, "7.00"],
  [
    f.charges(f.tax("cumulative_percent room stay", 7, f.rank(1))),
    /7% of 200.00, .*so far/,
    "14.00",
  ],
  [f.modifications(f.modification("m", "0.90")), /^200.00 × 0.9$/, "-20.00"],
])("on two nights of 100, the line $1 is $2", async (feed, words, amount) => {
  const { bill } = await offer([f.rates(f.rate(100)), feed], { nights: 2 });
  expect(bill.slice(2)).toMatchObject([
    { description: expect.stringMatching(words), amount, source: { path: feed.path } },
  ]);
});

test("a rounding line makes the room's lines add up to its total", async () => {
  const { bill } = await offer([f.rates(f.rate("10.005"))], { nights: 2 });
  expect(bill.map(({ kind, part, amount }) => `${part} ${kind} ${amount}`)).toEqual([
    "roomTotal night 10.01",
    "roomTotal night 10.01",
    "roomTotal rounding -0.01",
  ]);
});

test("a rate that the caller gave has no source, and says if it is after tax", async () => {
  const [line] = (await offer([off({ percentage: 10 })], { rateAfterTax: 100 })).bill;
  expect(line.description).toMatch(/given rate, after tax/);
  expect(line.source).toBeUndefined();
});

test("a price for a whole stay has its tax and its fees on separate lines", async () => {
  const { bill } = await offer([f.transaction(f.result(f.price(200, 20, 5), { nights: 2 }))], {
    nights: 2,
  });
  expect(bill).toMatchObject([
    { kind: "stay", part: "roomTotal", amount: "200.00", description: "2 nights for 2" },
    { kind: "tax", part: "taxesAndFees", amount: "20.00", description: "as sent" },
    { kind: "fee", part: "taxesAndFees", amount: "5.00" },
  ]);
});
