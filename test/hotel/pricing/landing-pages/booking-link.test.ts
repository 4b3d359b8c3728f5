import { describe, expect, test } from "vitest";
import { notes, offer } from "../../../support/ask.js";
import {
  pointOfSale,
  pointsOfSale,
  price,
  rate,
  rates,
  result,
  tag,
  transaction,
} from "../../../support/feeds.js";

const text = (name) => (value) => tag(name, {}, value);

describe("the booking link", () => {
  const hundred = rates(rate({ 4: 100 }, { room: "a&amp;b" }));
  const linkOf = async (pages, user) =>
    (await offer([hundred, pointsOfSale(...pages)], user)).link?.url;

  test("has its variables filled in and escaped", async () => {
    const template =
      "https://x.example/(PARTNER-HOTEL-ID)?in=(CHECKINDAY).(CHECKINMONTH).(CHECKINYEAR)&out=(CHECKOUTDAY)&r=(PARTNER-ROOM-ID)" +
      "(FOR-EACH-CHILD-AGE)&c=(CHILD-AGE)(END-FOR-EACH)(IF-PROMO-CODE)&p(ELSE)&t=(PRICE-DISPLAYED-TOTAL)(ENDIF)&u=(USER-COUNTRY)&(NOPE)";
    expect(await linkOf([pointOfSale("web", template)], { nights: 2, childAges: [4, 9] })).toBe(
      "https://x.example/H1?in=03.05.2027&out=05&r=a%26b&c=4&c=9&t=200.00&u=&(NOPE)",
    );
  });

  test.each([
    [{}, "first"],
    [{ country: "DE" }, "german"],
    [{ country: "DE", device: "mobile" }, "app"],
    [{ country: "FR" }, "second"],
  ])("for %j is the best match, then the first", async (user, expected) => {
    const pages = [
      pointOfSale("a", "first", {}, { status: "never", country: "FR" }),
      pointOfSale("b", "second"),
      pointOfSale("c", "german", { country: "DE" }),
      pointOfSale("d", "app", { country: "DE", device: "mobile" }),
    ];
    expect(await linkOf(pages, user)).toBe(expected);
  });

  test.each([
    ["(NUM-ADULTS)/(NUM-CHILDREN)/(NUM-GUESTS)", "1/2/3"],
    ["(LENGTH)/(ADVANCE-BOOKING-WINDOW)", "4/91"],
    ["(CHECKINDAY-OF-WEEK)/(CHECKOUTDAY-OF-WEEK)", "Monday/Friday"],
    ["(PRICE-DISPLAYED-TOTAL)/(PRICE-DISPLAYED-TAX)/(USER-CURRENCY)", "400.00/0.00/USD"],
    ["(USER-LANGUAGE)/(USER-COUNTRY)/(USER-DEVICE)", "de/AT/tablet"],
    ["(PACKAGE-ID)/(CLICK-TYPE)/(IF-CLICK-TYPE-HOTEL)h(ELSE)r(ENDIF)", "flex/room/r"],
    ["(IF-USER-LIST-ID)(USER-LIST-ID)(ENDIF)(IF-RATE-RULE-ID)x(ENDIF)", "7"],
  ])("fills in %s", async (template, expected) => {
    const party = { nights: 4, adults: 1, childAges: [4, 9] };
    const user = { language: "de", country: "AT", device: "tablet", userList: ["7"] };
    expect(await linkOf([pointOfSale("web", template)], { ...party, ...user })).toBe(expected);
  });

  test("keeps to the points of sale that a price allows, and carries its custom fields", async () => {
    const allowed = tag("AllowablePointsOfSale", {}, tag("PointOfSale", { id: "b" }));
    const feeds = [
      transaction(result([price(100, 0, 0), text("Custom2")("x y"), allowed])),
      pointsOfSale(pointOfSale("a", "a"), pointOfSale("b", "b/(CUSTOM2)")),
    ];
    expect((await offer(feeds)).link.url).toBe("b/x%20y");
  });

  test("is missing, with a note, if no page matches", async () => {
    expect(
      await notes([hundred, pointsOfSale(pointOfSale("a", "a", { language: "fr" }))]),
    ).toContain("no-landing-page");
  });
});
