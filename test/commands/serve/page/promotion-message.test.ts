import { expect, test } from "vitest";
import {
  DATE_RULES,
  promotionMessage,
  STACKINGS,
  UNITS,
} from "../../../../src/commands/serve/page/promotion-message.js";
import { check } from "../../../../src/index.js";

const ENVELOPE = { hotel: "H1", partner: "p", timestamp: "2027-01-15T09:00:00Z" };
const messageOf = (form) => promotionMessage({ name: "offer", discount: "10", ...form }, ENVELOPE);
const EVERY_FIELD = {
  ...{ "stay-from": "2027-05-01", "stay-to": "2027-05-31", weekdays: "S,F" },
  ...{ "min-nights": "2", "max-nights": "7", "min-days": "3", "max-days": "90" },
  ...{ "booked-from": "2027-02-01", "booked-to": "2027-03-01", devices: "mobile,tablet" },
  ...{ countries: "de, FR de", "countries-rule": "exclude" },
};

test("each field becomes its element", () => {
  expect(messageOf({ ...EVERY_FIELD, stacking: "any" }).replace(/\n */g, "")).toContain(
    '<HotelPromotions hotel_id="H1"><Promotion id="offer"><Discount percentage="10"/>' +
      '<StayDates application="overlap">' +
      '<DateRange start="2027-05-01" end="2027-05-31" days_of_week="FS"/></StayDates>' +
      '<LengthOfStay min="2" max="7"/><BookingWindow min="3" max="90"/>' +
      '<BookingDates><DateRange start="2027-02-01" end="2027-03-01"/></BookingDates>' +
      '<Devices><Device type="tablet"/><Device type="mobile"/></Devices>' +
      '<UserCountries type="exclude"><Country code="DE"/><Country code="FR"/></UserCountries>' +
      '<Stacking type="any"/></Promotion>',
  );
});

test("empty fields and full sets of ticks are no condition", () => {
  const form = { weekdays: "M,T,W,H,F,S,U", devices: "desktop,tablet,mobile", countries: " " };
  expect(messageOf(form)).not.toMatch(/Dates|Devices|Countries|Length|Window/);
});

test("every combination of choices passes `check`", async () => {
  const forms = Object.keys(UNITS)
    .flatMap((unit) => Object.keys(DATE_RULES).map((rule) => ({ unit, "dates-rule": rule })))
    .filter((form) => form.unit !== "fixed_amount" || form["dates-rule"] !== "overlap")
    .flatMap((form) => Object.keys(STACKINGS).map((stacking) => ({ ...form, stacking })));
  expect(forms).toHaveLength(60);
  for (const form of forms) {
    const content = messageOf({ ...EVERY_FIELD, ...form });
    const { summary } = await check({ path: "offer.xml", content });
    expect([form, summary.failures + summary.errors]).toEqual([form, 0]);
  }
});

test.each([
  [{ discount: "100 %" }, { discount: "100.01" }, "discount"],
  [{ discount: "0.5" }, { discount: "0" }, "discount"],
  [
    { discount: "120", unit: "fixed_amount" },
    { discount: "12%", unit: "fixed_amount" },
    "discount",
  ],
  [{ discount: "12.5" }, { discount: "" }, "discount"],
  [{ name: "x".repeat(40) }, { name: "x".repeat(41) }, "name"],
  [{ name: "a-b_c.1" }, { name: "summer sale" }, "name"],
  [{ "max-days": "1" }, { "max-days": "0" }, "max-days"],
  [{ "min-nights": "365" }, { "min-nights": "366" }, "min-nights"],
  [
    { "min-nights": "3", "max-nights": "3" },
    { "min-nights": "3", "max-nights": "2" },
    "max-nights",
  ],
  [{ "stay-to": "2028-02-29" }, { "stay-to": "2027-02-29" }, "stay-to"],
  [
    { ...EVERY_FIELD, "stay-to": "2027-05-01" },
    { ...EVERY_FIELD, "stay-to": "2027-04-30" },
    "stay-to",
  ],
  [{ weekdays: "M" }, { weekdays: "" }, "weekdays"],
  [{ countries: "GB" }, { countries: "UK" }, "countries"],
  [{ unit: "fixed_amount" }, { unit: "fixed_amount", weekdays: "M" }, "dates-rule"],
])("%j is taken, and %j is refused", async (right, wrong, field) => {
  const { summary } = await check({ path: "offer.xml", content: messageOf(right) });
  expect(summary.failures + summary.errors).toBe(0);
  expect(() => messageOf(wrong)).toThrow(new RegExp(`^--${field} `));
});
