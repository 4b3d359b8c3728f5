import { expect, test } from "vitest";
import { offer } from "../../../support/ask.js";
import * as f from "../../../support/feeds.js";

const dates = (name, ...range) => f.tag(name, {}, f.range(...range));
const countries = (type, code) => f.tag("UserCountries", { type }, f.tag("Country", { code }));

// Two nights from Monday 2027-05-03, booked 91 days before.
test.each([
  [f.rooms("a", "b"), /room a or b, not king/],
  [f.plans("a"), /plan a, not flex/],
  [dates("CheckinDates", "2027-05-04"), /check-in from 2027-05-04, .*Mon 2027-05-03/],
  [dates("CheckinDates", "2027-05-04", "2027-05-04"), /check-in on 2027-05-04,/],
  [dates("CheckinDates", "06-01", "08-31", "SU"), /on Sat\/Sun from 06-01 to 08-31/],
  [dates("CheckoutDates", undefined, "2027-05-04"), /check-out by 2027-05-04, .*Wed 2027-05-05/],
  [
    dates("BookingDates", "2027-03-01", "2027-03-02"),
    /from 2027-03-01 to 2027-03-02, .*Mon 2027-02-01 12:00/,
  ],
  [dates("BookingDates", "2027-03-01T08:00:00"), /from 2027-03-01 08:00,/],
  ['<BookingWindow min="92" max="99"/>', /at least 92 days .* 91/],
  ['<BookingWindow min="1" max="90"/>', /at most 90 days .* 91/],
  ['<BookingWindow min="P92DT6H"/>', /by 2027-01-31 18:00/],
  ['<BookingWindow max="PT6H"/>', /from 2027-05-03 18:00/],
  [f.stayDates("all", f.range("2027-05-04")), /every night .* has 2027-05-03$/],
  [f.stayDates("any", f.range("2027-05-05")), /a night .* none/],
  ['<LengthOfStay min="3" max="5"/>', /needs 3 nights.* 2/],
  ['<Occupancy min="1" max="2"/>', /at most 2 guests.* 3/],
  ['<Devices><Device type="mobile"/></Devices>', /mobile, not desktop/],
  [countries("exclude", "DE"), /excludes .*DE/],
  [countries("include", "FR"), /FR, not DE/],
  ['<MinimumAmount before_discount="200"/>', /more than 200, .* 200$/],
  ['<InventoryCount min="5" max="8"/>', /at least 5 and at most 8 .* 4$/],
  [f.rooms("a") + f.plans("b"), /room a.*; .*plan b/],
])("a promotion with %s says what is missing", async (condition, words) => {
  const feeds = [
    f.rates(f.rate({ 3: 100 })),
    f.inventory(f.roomsLeft(4)),
    f.promotions(f.promotion("p", { percentage: 10 }, condition)),
  ];
  const { notApplied } = await offer(feeds, { nights: 2, childAges: [5], country: "DE" });
  expect(notApplied).toMatchObject([{ message: expect.stringMatching(words) }]);
});
