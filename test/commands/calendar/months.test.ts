import { expect, test } from "vitest";
import { describeRange, viewsOf } from "../../../src/commands/calendar/months.js";

const stay = (checkin, price = undefined) => {
  const [total, currency] = price?.split(" ") ?? [];
  return { checkin, nights: 1, adults: 2, available: price !== undefined, total, currency };
};
const viewOf = (stays) => viewsOf({ stays, childAges: [] })[0];

test.each([
  [[undefined], "nothing bookable"],
  [["90.00 EUR", undefined, "90.00 EUR"], "90.00 EUR"],
  [["100.00 EUR", "90.00 EUR", "95.00 EUR"], "90.00 to 100.00 EUR"],
  [["90.00 EUR", "100.00 USD"], "90.00 EUR to 100.00 USD"],
])("the prices %j have the range %s", (prices, range) => {
  const stays = prices.map((price, index) => stay(`2027-05-0${index + 1}`, price));
  expect(describeRange(viewOf(stays))).toBe(range);
});

test("each month has its own weeks, which start on Monday", () => {
  // 2027-05-30 is a Sunday.
  const { months } = viewOf(["2027-05-30", "2027-05-31", "2027-06-01"].map((day) => stay(day)));
  const drawn = (week) => week.map((cell) => cell?.checkin.slice(8) ?? "-").join(" ");
  expect(months.map(({ title, weeks }) => [title, ...weeks.map(drawn)])).toEqual([
    ["May 2027", "- - - - - - 30", "31 - - - - - -"],
    ["June 2027", "- 01 - - - - -"],
  ]);
});
