import fc from "fast-check";
import {
  fee,
  freeNights,
  modification,
  promotion,
  range,
  rank,
  stacking,
  stayDates,
  tag,
  tax,
} from "./feeds.js";

export const SEED = 20270503;

const may = (day) => `2027-05-${String(day).padStart(2, "0")}`;
const optional = (arbitrary) => fc.option(arbitrary, { nil: "", freq: 2 });
const rarely = (arbitrary) => fc.oneof({ weight: 4, arbitrary: fc.constant("") }, arbitrary);

/** Round amounts make ties, and odd ones make rounding. */
export const amount = fc.oneof(
  fc.constantFrom("0", "10", "50", "100", "150"),
  fc
    .integer({ min: 1, max: 30_000 })
    .map((cents) => `${Math.floor(cents / 100)}.${String(cents).slice(-2)}`),
);
const percentage = fc.constantFrom("0", "5", "10", "12.5", "33.33", "50", "100");
const appliedNights = fc.option(fc.integer({ min: 1, max: 3 }), { nil: undefined, freq: 2 });

const someNights = fc
  .tuple(fc.integer({ min: 3, max: 6 }), fc.integer({ min: 0, max: 3 }))
  .map(([first, more]) => stayDates("overlap", range(may(first), may(first + more))));

const discount = fc.oneof(
  fc.record({ percentage, applied_nights: appliedNights }),
  fc.record({ percentage }),
  fc.record({ percentage_of_base: percentage }),
  fc.record({ fixed_amount: amount }),
  fc.record({ fixed_amount_per_night: amount, applied_nights: appliedNights }),
  fc.record({ fixed_price: amount }),
  fc.record({ fixed_price_per_night: amount, applied_nights: appliedNights }),
  fc
    .tuple(
      fc.integer({ min: 1, max: 3 }),
      percentage,
      fc.constantFrom("last", "cheapest"),
      fc.boolean(),
    )
    .map(([stay, off, selection, repeats]) => freeNights(stay, 1, off, selection, repeats)),
);

const limit = (name) => rarely(amount.map((amount_per_night) => tag(name, { amount_per_night })));
const stackingType = fc.constantFrom("base", "second", "any", "any", "none").map(stacking);

export const promotionEntries = (maxLength) =>
  fc
    .array(
      fc.tuple(discount, stackingType, optional(someNights), limit("Ceiling"), limit("Floor")),
      {
        maxLength,
        size: "max",
      },
    )
    .map((all) => all.map((parts, index) => promotion(`p${index}`, ...parts)));

/** Without fixed prices after the first place, so that the search uses its bounds. */
export const boundedPromotionEntries = (maxLength) =>
  promotionEntries(maxLength).map((entries) =>
    entries.map((entry) =>
      /"(second|any)"/.test(entry) || entry.length % 3 > 0
        ? entry.replace("fixed_price", "fixed_amount")
        : entry,
    ),
  );

export const modificationEntries = fc
  .array(fc.constantFrom("0.333", "0.95", "1.075", "1.2"), { maxLength: 2 })
  .map((multipliers) => multipliers.map((by, index) => modification(`m${index}`, by)));

export const chargeEntries = fc.array(
  fc
    .tuple(
      fc.constantFrom(tax, fee),
      fc.constantFrom("percent room stay", "cumulative_percent room night", "amount person night"),
      fc.constantFrom("0.005", "2.345", "7", "19.99"),
      fc.integer({ min: 1, max: 3 }),
      fc.boolean(),
    )
    .map(([entry, kind, value, place, exclusive]) => entry(kind, value, rank(place, exclusive))),
  { maxLength: 4 },
);

export const nightlyAmounts = fc.array(amount, { minLength: 1, maxLength: 5 });
