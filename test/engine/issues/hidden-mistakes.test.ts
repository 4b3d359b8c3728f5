import { describe, expect, test } from "vitest";
import { rulesBroken } from "../../support/ask.js";
import * as feeds from "../../support/feeds.js";

const { file, price, result, tag, userCondition } = feeds;

test.each([
  ["02", ["duplicate-itinerary"]],
  ["03", []],
])("2 nights and %s nights give %j", async (nights, expected) => {
  const stays = [result(price(200, 0, 0), { nights: 2 }), result(price(300, 0, 0), { nights })];
  expect(await rulesBroken(feeds.transaction(stays), { target: "microsoft" })).toEqual(expected);
});

test("two lists may give a hotel two addresses only in two languages", async () => {
  const first = feeds.hotelList(feeds.listing("H1"));
  const moved = first.content.replace("Quay Street", "Rue du Quai");
  expect(await rulesBroken([first, file("z.xml", moved)])).toEqual(["hotel-lists-disagree"]);
  expect(await rulesBroken([first, file("z.xml", moved.replace(">en<", ">fr<"))])).toEqual([]);
});

test.each([
  ["?x=(CHECKINDAY&y=LENGTH)", ["link-variable-misbracketed", "link-variable-misbracketed"]],
  ["?x=%28LENGTH%29", ["link-variable-misbracketed"]],
  ["?x=(check-in)", ["unknown-link-variable"]],
  ["?(IF-PROMO-CODE)x=(CHILD-AGE)(ENDIF)", ["child-variable-outside-loop"]],
  ["savoy_(hotel)?q=(cork)&LENGTH=(LENGTH)&f=(n:(NUM-ADULTS))", []],
])("the landing page %s gives %j", async (rest, expected) => {
  const page = feeds.pointOfSale("web", `https://a.example/(CHECKINDAY)/${rest}`);
  expect(await rulesBroken(feeds.pointsOfSale(page))).toEqual(expected);
});

describe("devices in nested conditions", () => {
  const on = (type, values = {}, ...rest) =>
    userCondition(values, tag("UserDeviceType", {}, type), ...rest);
  const others = [on("tablet"), on("desktop")];

  test.each([
    ["any", on("mobile"), ["condition-always-met"]],
    ["any", userCondition({ reference_id: "phones" }), ["condition-always-met"]],
    ["none", on("mobile"), ["condition-never-met"]],
    ["any", on("mobile", {}, tag("UserCountry", {}, "US")), []],
  ])("%s with %s", async (op, third, expected) => {
    const rule = feeds.rateRule("r", userCondition({ op }, ...others, third));
    expect(await rulesBroken(feeds.rateRules(on("mobile", { id: "phones" }), rule))).toEqual(
      expected,
    );
  });
});
