import fc from "fast-check";
import { ASSUMPTION_NAMES, readingsOf } from "../../src/hotel/pricing/readings/assumptions.js";
import {
  ageBrackets,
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

export const DAYS = ["2027-05-03", "2027-05-04", "2027-05-05", "2027-05-06"];
const onFirstNight = stayDates("overlap", range(DAYS[0], DAYS[0]));
const brackets = (base_amount, amount) =>
  tag("Brackets", { base_amount }, tag("Bracket", { starts_at: 50, amount }));

/** Charges under which a lower room total can give a higher total. */
const UNEVEN_CHARGES = [
  tax("percent room night", 60, onFirstNight),
  tax("percent room night", brackets(0, 40)),
  tax("amount room night", brackets(45, 0)),
  tax("amount room stay", 300),
  tax("cumulative_percent room night", 90, onFirstNight, rank(9)),
  tax("amount person night", ageBrackets(3, { max_age: 5, amount: 1 })),
];

export const anyReadings = fc.record(
  Object.fromEntries(ASSUMPTION_NAMES.map((name) => [name, fc.constantFrom(...readingsOf(name))])),
);
export const unevenCharges = fc
  .tuple(chargeEntries, fc.subarray(UNEVEN_CHARGES))
  .map((both) => both.flat());

/** Some have a rank, and they are not sent in order of id. */
export const mixedPromotions = fc
  .tuple(fc.oneof(promotionEntries(6), boundedPromotionEntries(6)), fc.boolean(), fc.nat(20))
  .map(([entries, isReversed, ranked]) => {
    const all = entries.map((it, index) =>
      index === ranked ? it.replace("<Discount ", '<Discount rank="1" ') : it,
    );
    return isReversed ? all.toReversed() : all;
  });
