import { describe, expect, test } from "vitest";
import { issues, rulesBroken } from "../../support/ask.js";
import * as feeds from "../../support/feeds.js";

const { file, price, promotion, promotions, range, rate, rates, result, tag, transaction } = feeds;
const microsoft = { target: "microsoft" };
const sheet = (...lines) => file("hotels.csv", lines.join("\n"));

test.each([
  [[range("02-29", "02-29")], []],
  // 2028-12-24 and 2032-02-29 are Sundays.
  [[range("12-24", "12-25", "U")], []],
  [[range("02-29", "02-29", "U")], []],
  [[range("05-01", "05-31"), range("04-01", "04-02")], ["entry-never-applies"]],
])("yearless dates %j are searched in every year", async ([checkin, checkout], expected) => {
  const ending = checkout ? [tag("CheckoutDates", {}, checkout), '<LengthOfStay max="5"/>'] : [];
  const entry = promotion("p", { percentage: 10 }, tag("CheckinDates", {}, checkin), ...ending);
  expect(await rulesBroken(promotions(entry))).toEqual(expected);
});

describe("a property sheet", () => {
  const HEADER = "id,name,address,country,phone";
  const ROW = "H1,Inn,1 Main St,US,+1 617 555 0100";

  test.each([
    [sheet(HEADER, ROW.replace("St", "St, Boston")), ["ragged-row"]],
    [sheet(`hotel_${HEADER}`, ROW), ["missing-column", "unknown-column"]],
    [sheet(HEADER, ROW.replace("H1", "H2")), ["undefined-hotel"]],
  ])("%# is a complete list only if no id may be lost", async (list, expected) => {
    const found = await rulesBroken([list, transaction(result(price(100, 0, 0)))], microsoft);
    expect(found.toSorted()).toEqual(expected);
  });

  test.each([
    ["", "", [[1, "error"]]],
    [",latitude", ",42.3", [[1, "error"]]],
    [",latitude,phone", ",42.3,+1 617 555 0100", [[1, "warning"]]],
    [",phone", ",", [2, 3].map((line) => [line, "error"])],
    [",phone", ",+1 617 555 0100", []],
  ])("with columns %j and cells %j lacks a location at %j", async (columns, cells, expected) => {
    const rows = [1, 2].map((id) => `H${id},Inn,${id} Main St,US${cells}`);
    const found = await issues(sheet(`id,name,address,country${columns}`, ...rows), microsoft);
    expect(found.map(({ rule, line, status }) => [rule, line, status])).toEqual(
      expected.map((place) => ["location-missing", ...place]),
    );
  });
});

test.each([
  [price(-1, -1, -1), []],
  [price(100, 0, 0), ["mixed-currencies"]],
])("a removal has no currency: %s", async (dollars, expected) => {
  const euros = result(price(100, 0, 0).replaceAll("USD", "EUR"));
  const feed = transaction([euros, result(dollars, { checkin: "2027-05-04" })]);
  expect(await rulesBroken(feed)).toEqual(expected);
});

test("a winter in which the hotel is closed is not a gap", async () => {
  const seasons = [2027, 2028].map((year) => ({ from: `${year}-04-01`, to: `${year}-10-31` }));
  const priced = rates(seasons.map((season) => rate(100, season)));
  const opened = (...spans) => feeds.availability(spans.map((span) => feeds.open(span)));
  expect(await rulesBroken([priced, opened(...seasons)])).toEqual([]);
  expect(await rulesBroken([priced, opened({ to: "2028-10-31" })])).toEqual(["rate-gap"]);
});

test.each([
  ["percentage-as-fraction really small", 'there is no rule "really small"', "a colon goes before"],
  ["percentage-as-fraction, po-bx: x", 'there is no rule "po-bx"', "did you mean `po-box`?"],
])("the comment %j gets one warning", async (text, message, help) => {
  const entry = `<!-- feedlint-ignore ${text} -->${promotion("p", { percentage: "0.5" })}`;
  expect(await issues(promotions(entry))).toMatchObject([
    { rule: "unused-ignore", message, help: expect.stringContaining(help) },
  ]);
});
