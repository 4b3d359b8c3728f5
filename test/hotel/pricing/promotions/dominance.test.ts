import { expect, test } from "vitest";
import { alwaysBeats } from "../../../../src/hotel/pricing/promotions/dominance.js";
import { DEFAULT_READINGS } from "../../../../src/hotel/pricing/readings/assumptions.js";

const off = (value, kind = "percentage", rest = {}) => ({ discount: { kind, value, ...rest } });
const usual = { conditions: {}, bestDaily: false, stacking: "base" };
const verdict = (first, second, assume = {}) =>
  alwaysBeats(
    { ...usual, id: "a", ...off("20"), ...first },
    { ...usual, id: "b", ...off("10"), ...second },
    { ...DEFAULT_READINGS, ...assume },
  );

const span = (from, to, weekdays = 127) => [{ from, to, weekdays }];
const yearly = (from, to) => [{ ...span(-Infinity, Infinity)[0], yearly: { from, to } }];
const days = (length) => ({ unit: "days", length });
const stay = (application) => ({ application, ranges: span(1, 9) });
const only = (...codes) => ({ exclude: false, codes });
const except = (...codes) => ({ exclude: true, codes });

test.each([
  ["rooms", ["a", "b"], ["a"], ["a", "c"]],
  ["lengthOfStay", { min: 2 }, { min: 2 }, { min: 1 }],
  ["occupancy", { max: 3 }, { max: 3 }, { max: 4 }],
  ["checkinDates", span(5, 9), span(5, 9), span(4, 9)],
  ["checkoutDates", span(5, 9), span(5, 9), span(5, 10)],
  ["bookingDates", span(5, 9, 3), span(5, 9, 1), span(5, 9, 5)],
  ["checkinDates", yearly(501, 531), yearly(501, 531), yearly(430, 531)],
  ["checkinDates", yearly(501, 531), yearly(501, 531), yearly(501, 601)],
  ["bookingWindow", { min: days(7) }, { min: days(7) }, { min: days(6) }],
  ["bookingWindow", { max: days(7) }, { max: days(7) }, { max: days(8) }],
  ["bookingWindow", { min: days(7) }, { min: days(8) }, { min: { unit: "seconds", length: 8 } }],
  ["minimumAmount", "100", "100", "99.99"],
  ["stayDates", stay("overlap"), stay("all"), stay("any")],
  ["countries", only("DE", "AT"), only("DE"), except("DE")],
  ["countries", except("DE"), except("DE", "AT"), except("AT")],
  ["countries", except("DE"), only("AT"), only("AT", "DE")],
])(
  "%#: a larger discount wins only if its %s include the other's",
  (name, wide, inside, outside) => {
    const against = (narrow) =>
      verdict({ conditions: { [name]: wide } }, { conditions: { [name]: narrow } });
    expect([inside, outside, undefined].map(against)).toEqual(["by price", false, false]);
  },
);

const forNights = (value, appliedNights) => off(value, "percentage", { appliedNights });

test.each([
  ["an equal discount and a smaller id", off("10"), {}, "by price"],
  ["an equal discount and a larger id", { ...off("10"), id: "c" }, {}, false],
  ["a smaller discount", off("9.99"), {}, false],
  ["a lower fixed price", off("80", "fixed_price"), off("90", "fixed_price"), "by price"],
  ["a higher fixed price", off("90", "fixed_price"), off("80", "fixed_price"), false],
  ["as many nights", forNights("20", 2), forNights("10", 2), "by price"],
  ["fewer nights", forNights("20", 1), forNights("10", 2), false],
  ["a rival that has a ceiling", {}, { ceiling: "50" }, false],
  ["a best-daily rival", {}, { bestDaily: true }, false],
  ["a rival that is also of type any", { stacking: "any" }, { stacking: "any" }, false],
  ["a lower rank", { rank: 1 }, { rank: 2 }, "by rank"],
  ["the same rank", { rank: 2 }, { rank: 2 }, false],
  ["an unranked rival", { rank: 1 }, {}, false],
])("a promotion with %s", (_, first, second, expected) => {
  expect(verdict(first, second)).toBe(expected);
});

test("a larger discount does not beat a ranked promotion that shuts it out", () => {
  expect(verdict({}, { rank: 1 })).toBe("by price");
  expect(verdict({}, { rank: 1 }, { "ranked-promotions": "alone" })).toBe(false);
});
