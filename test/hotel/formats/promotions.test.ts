import { expect, test } from "vitest";
import {
  freeNights,
  promotions,
  range,
  rooms,
  stacking,
  stayDates,
  tag,
} from "../../support/feeds.js";
import { changesOf, ruleTable } from "./tables.js";

const offer = (...content) => promotions(tag("Promotion", { id: "a" }, ...content));
const discount = (values = { percentage: 10 }) => tag("Discount", values);
const daily = (values = { percentage: 10 }) => tag("BestDailyDiscount", values);
const fixed = discount({ fixed_amount: 20 });
const perNight = discount({ fixed_amount_per_night: 20 });
const free = (stay, discounted, percentage = 100) =>
  freeNights(stay, discounted, percentage, "last");
const dates = (application) => stayDates(application, range("2027-05-01"));
const checkin = (...ends) => offer(discount(), tag("CheckinDates", {}, range(...ends)));

ruleTable("no-promotions", (action) => promotions([], { action }), {
  error: [undefined],
  valid: ["overlay"],
});
ruleTable("promotion-needs-one-discount", offer, {
  error: [rooms("a"), [discount(), daily()]],
  valid: [discount(), daily()],
});
ruleTable("discount-needs-one-kind", offer, {
  error: [
    discount({}),
    daily({}),
    discount({ percentage: 5, fixed_price: 5 }),
    daily({ fixed_amount: 5, fixed_price: 5 }),
  ],
  valid: [free(4, 1), fixed, daily({ fixed_amount: 5 }), daily({ fixed_price: 5 })],
});
ruleTable(
  "free-nights-with-attributes",
  (text) => offer(free(4, 1).replace("<Discount", `<Discount ${text}`)),
  { error: ['rank="1"', 'percentage="5"'], valid: [""] },
);
ruleTable(
  "applied-nights-not-allowed",
  (kind) => offer(discount({ [kind]: 5, applied_nights: 2 })),
  {
    error: ["fixed_amount", "fixed_price", "percentage_of_base"],
    valid: ["percentage", "fixed_amount_per_night", "fixed_price_per_night"],
  },
);
ruleTable(
  "inventory-count-with-fixed-amount",
  (it) => offer(it, tag("InventoryCount", { min: 2 })),
  { error: [fixed], valid: [perNight] },
);
ruleTable("free-nights-miscounted", (...nights) => offer(free(...nights)), {
  warning: [
    [4, 5],
    [4, 0],
  ],
  valid: [
    [4, 4],
    [4, 1],
  ],
});
ruleTable("percentage-as-fraction", offer, {
  warning: [
    discount({ percentage: 0.99 }),
    discount({ percentage_of_base: 0.01 }),
    daily({ percentage: 0.5 }),
    free(4, 1, 0.5),
  ],
  valid: [
    discount({ percentage: 1 }),
    discount({ percentage: 0 }),
    discount({ fixed_amount: 0.5 }),
  ],
  says: [[discount({ percentage: 0.2 }), "write 20"]],
});
ruleTable("yearless-range-wraps", checkin, {
  error: [["06-02", "06-01"]],
  valid: [["06-01", "06-01"], ["01-01", "12-31"], "12-31"],
});
ruleTable("yearless-range-mixed", checkin, {
  warning: [
    ["06-01", "2027-08-01"],
    ["2027-06-01", "08-01"],
  ],
  valid: [
    ["06-01", "08-01"],
    ["2027-06-01", "2027-08-01"],
  ],
});
ruleTable("overlap-with-fixed-amount", offer, {
  warning: [[fixed, dates("overlap")]],
  valid: [
    [fixed, dates("all")],
    [perNight, dates("overlap")],
  ],
});
ruleTable("best-daily-stacking", offer, {
  warning: [[daily(), stacking("any")]],
  valid: [[discount(), stacking("any")]],
});
ruleTable("best-daily-stay-dates", offer, {
  warning: [
    [daily(), dates("all")],
    [daily(), dates("any")],
  ],
  valid: [
    [daily(), dates("overlap")],
    [discount(), dates("all")],
  ],
});
const limits = (ceiling, floor) =>
  offer(
    discount(),
    tag("Ceiling", { amount_per_night: ceiling }),
    tag("Floor", { amount_per_night: floor }),
  );
ruleTable("ceiling-below-floor", limits, {
  warning: [[99.99, 100]],
  valid: [
    [100, 100],
    [100, 99],
  ],
});
ruleTable("stacking-base-only", (type) => offer(discount(), stacking(type)), {
  warning: ["base_only"],
  valid: ["base", "any"],
});
ruleTable(
  "membership-with-best-daily",
  (...it) => offer(...it, tag("MembershipRateRule", { id: "m" })),
  { warning: [daily()], valid: [discount()], otherError: [[], [daily(), discount()]] },
);

const appliedTo = (applied_nights, values, max) =>
  offer(discount({ ...values, applied_nights }), tag("LengthOfStay", { min: 1, max }));
ruleTable("only-one-night-discounted", appliedTo, {
  warning: [
    [1, { percentage: 49.9 }],
    [1, { fixed_amount_per_night: 60 }],
    [1, { percentage: 10 }, 2],
  ],
  valid: [
    [1, { percentage: 50 }],
    [2, { percentage: 10 }],
    [1, { fixed_price_per_night: 5 }],
    [1, { percentage: 10 }, 1],
  ],
});

const JULY = range("2027-07-01", "2027-07-14");
const threeRanges = (booking, arrival = booking, departure = booking) =>
  offer(
    discount(),
    tag("BookingDates", {}, booking),
    tag("CheckinDates", {}, arrival),
    tag("CheckoutDates", {}, departure),
  );
// 2027-12-27 is 360 days after 2027-01-01.
ruleTable("date-range-reused", threeRanges, {
  warning: [
    JULY,
    range("2027-01-01", "2027-12-26"),
    [range("2027-07-01T08:00:00", "2027-07-14"), JULY, JULY],
  ],
  valid: [
    range("2027-01-01", "2027-12-27"),
    range("2027-07-01"),
    JULY + range("2028-01-01"),
    [JULY, range("2027-07-02", "2027-07-14")],
    [JULY, JULY, range("2027-07-01", "2027-07-15")],
  ],
});

test.each([
  [
    [daily({ fixed_amount: 5 }), stacking("any")],
    { bestDaily: true, stacking: "base", discount: { kind: "fixed_amount_per_night" } },
  ],
  [[daily({ fixed_price: 5 })], { discount: { kind: "fixed_price_per_night", value: "5" } }],
  [
    [discount({ percentage: 5, rank: 3 }), stacking("base_only")],
    { bestDaily: false, stacking: "base", rank: 3 },
  ],
  [
    [free(4, 1, 50)],
    {
      discount: {
        stayNights: 4,
        discountNights: 1,
        percentage: "50",
        selection: "last",
        repeats: true,
      },
    },
  ],
  [
    [discount(), tag("CheckinDates", {}, range("06-15"))],
    { conditions: { checkinDates: [{ yearly: { from: 615, to: 1231 } }] } },
  ],
  [
    [discount(), tag("CheckinDates", {}, range(undefined, "06-15"))],
    { conditions: { checkinDates: [{ yearly: { from: 101, to: 615 } }] } },
  ],
])("a promotion is read from %j", async (content, expected) => {
  expect(await changesOf(offer(...content))).toMatchObject([{ promotion: expected }]);
});
