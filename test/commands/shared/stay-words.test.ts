import { expect, test } from "vitest";
import * as words from "../../../src/commands/shared/prices/stay-words.js";

test.each([
  [1, [], "1 adult"],
  [2, [4], "2 adults, a child aged 4"],
  [2, [4, 9], "2 adults, children aged 4 and 9"],
])("%i adults with the children %j", (adults, childAges, text) => {
  expect(words.describeParty({ adults, childAges })).toBe(text);
});

test.each([
  [{ available: false, untilDays: 2 }, "Not refundable"],
  [{ available: true, deadline: "2027-05-02T18:00:00" }, "Refundable until Sun 2027-05-02 18:00"],
  [
    { available: false, deadline: "2027-05-03T00:00:00" },
    "Not refundable: the deadline, Mon 2027-05-03 00:00, has passed",
  ],
])("the refund %j", (refund, text) => {
  expect(words.describeRefund(refund)).toBe(text);
});

test.each([
  ["king", "flex", "king / flex"],
  ["king", null, "king"],
  [null, null, "any room"],
])("the room %s with the plan %s", (room, plan, text) => {
  expect(words.productName({ room, plan })).toBe(text);
});

test("a bill has a sum of taxes and fees only if it has any", () => {
  const night = { part: "roomTotal", kind: "night", date: "2027-05-03", amount: "100" };
  const tax = { part: "taxesAndFees", kind: "tax", amount: "8" };
  const rows = (...bill) =>
    words
      .billRowsOf({ bill, roomTotal: "100", taxesAndFees: "8", total: "108" })
      .map(({ cells }) => `${cells[0]} ${cells[2]}`);
  const room = ["2027-05-03 100", "Room total 100"];
  expect(rows(night)).toEqual([...room, "Total 108"]);
  expect(rows(night, tax)).toEqual([...room, "tax 8", "Taxes and fees 8", "Total 108"]);
});
