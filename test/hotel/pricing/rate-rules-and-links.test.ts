import { describe, expect, test } from "vitest";
import { ask, notes, offer, reasons, total } from "../../support/ask.js";
import {
  charges,
  modification,
  modifications,
  pointOfSale,
  pointsOfSale,
  price,
  rate,
  rateRule,
  rateRules,
  rates,
  result,
  tag,
  tax,
  transaction,
  userCondition,
} from "../../support/feeds.js";

const text = (name) => (value) => tag(name, {}, value);
const [country, device] = ["UserCountry", "UserDeviceType"].map(text);
const privateRate = [
  rates(rate(100)),
  modifications(modification("m", tag("RateRule", { id: "r" }))),
];

describe("rate rules", () => {
  const named = userCondition({ id: "phones" }, device("mobile"));
  const isShown = async (condition, user) =>
    (await offer([...privateRate, rateRules(named, rateRule("r", condition))], user)).available;

  test.each([
    [
      userCondition({ op: "any" }, country("DE"), device("mobile")),
      { country: "DE" },
      { country: "FR" },
    ],
    [
      userCondition({ op: "all" }, country("DE"), device("mobile")),
      { country: "DE", device: "mobile" },
      { country: "DE" },
    ],
    [
      userCondition({ op: "none" }, country("DE"), country("AT")),
      { country: "FR" },
      { country: "AT" },
    ],
    [
      userCondition({}, country("DE"), country("AT"), device("desktop")),
      { country: "AT" },
      { country: "AT", device: "tablet" },
    ],
    [
      userCondition({ op: "none" }, userCondition({ reference_id: "phones" })),
      {},
      { device: "mobile" },
    ],
    [userCondition({}, text("UserSignedIn")("true")), { signedIn: true }, {}],
    [userCondition({}, text("LanguageCode")("pt")), { language: "pt-BR" }, {}],
    [userCondition({}, text("UserListId")("7")), { userList: ["7"] }, { member: ["7"] }],
    [
      userCondition({}, text("MinLengthOfStay")(2), text("MaxLengthOfStay")(3)),
      { nights: 3 },
      { nights: 4 },
    ],
    [userCondition({}, text("CheckinDayOfWeek")("MONDAY")), {}, { checkin: "2027-05-04" }],
    [userCondition({}, text("MaxBookingTime")("2027-02-01T04:00:00Z")), { zone: "Asia/Tokyo" }, {}],
  ])("%s", async (condition, meets, fails) => {
    expect([await isShown(condition, meets), await isShown(condition, fails)]).toEqual([
      true,
      false,
    ]);
  });

  test("say what they need", async () => {
    const rules = rateRules(
      rateRule("r", userCondition({}, country("DE"), country("AT"), device("mobile"))),
    );
    expect((await offer([...privateRate, rules])).reasons).toMatchObject([
      {
        reason: "rate-rule",
        message: "rate rule r needs country DE or country AT and device mobile",
      },
    ]);
  });

  test("hide a rate whose rule they lack", async () => {
    expect(await reasons([...privateRate, rateRules(named)])).toEqual(["rate-rule"]);
  });

  test("with an error make incomplete only a hotel that uses them", async () => {
    const faulty = rateRules(rateRule("r", userCondition({}, country("UK"))));
    expect((await ask([...privateRate, faulty])).complete).toBe(false);
    expect((await ask([privateRate[0], faulty])).complete).toBe(true);
  });
});

describe("prices by itinerary", () => {
  const stay = (content, options = {}) => transaction(result(content, options), options);
  const later = { sent: "2027-01-15T10:00:00Z" };
  const bundle = (id, guests, ...amounts) =>
    tag("RoomBundle", {}, text("RoomID")(id), price(...amounts), text("Occupancy")(guests));

  test("are for the whole stay, with a line for each amount", async () => {
    const feeds = [stay(price(300, "30.50", 4), { nights: 3 })];
    const quote = await offer(feeds, { nights: 3 });
    expect(quote).toMatchObject({ roomTotal: "300.00", taxesAndFees: "34.50", total: "334.50" });
    expect(quote.bill.map(({ kind, source }) => [kind, source.line])).toEqual([
      ["stay", 2],
      ["tax", 2],
      ["fee", 2],
    ]);
    expect(await reasons(feeds, { nights: 2 })).toEqual(["no-rate"]);
  });

  test("come from the latest message, and on a tie from the first for Microsoft", async () => {
    expect(await total([stay(price(120, 0, 0), later), stay(price(100, 0, 0))])).toBe("120.00");
    const tied = [stay(price(100, 0, 0)), stay(price(120, 0, 0))];
    expect([await total(tied), await total(tied, { target: "microsoft" })]).toEqual([
      "120.00",
      "100.00",
    ]);
  });

  test.each([price(-1, -1, -1), "<Unavailable><NoVacancy/></Unavailable>"])(
    "are taken off sale by %s",
    async (content) => {
      expect(await reasons([stay(price(100, 0, 0)), stay(content, later)])).toEqual([
        "unavailable",
      ]);
    },
  );

  test("expire at a moment, whatever the property's clock shows", async () => {
    const feeds = [stay([price(100, 0, 0), text("ExpirationTime")("2027-02-01T12:00:00-05:00")])];
    expect(await reasons(feeds, { booked: "2027-02-01T11:59", zone: "America/New_York" })).toEqual(
      [],
    );
    expect(await reasons(feeds, { booked: "2027-02-01T12:00", zone: "America/New_York" })).toEqual([
      "expired",
    ]);
  });

  test("offer each bundle that holds the party, and not the repeat on top", async () => {
    const feeds = [
      stay([price(100, 10, 0), bundle("queen", 2, 100, 10, 0), bundle("loft", 4, 180, 18, 0)]),
    ];
    const offers = async (adults) =>
      (await ask(feeds, { adults })).offers.map((it) => [it.room, it.total]);
    expect(await offers(2)).toEqual([
      ["queen", "110.00"],
      ["loft", "198.00"],
    ]);
    expect(await offers(3)).toEqual([
      ["loft", "198.00"],
      ["queen", undefined],
    ]);
  });

  test("have nested rates that inherit, for users who meet their rule", async () => {
    const nested = tag("Rates", {}, tag("Rate", { rate_rule_id: "r" }, price(80)));
    const feeds = [
      stay([price(100, 10, 2), nested]),
      rateRules(rateRule("r", userCondition({}, device("mobile")))),
    ];
    expect([await total(feeds), await total(feeds, { device: "mobile" })]).toEqual([
      "112.00",
      "92.00",
    ]);
  });

  test("add up when mergeable", async () => {
    const forFour = stay([price(150, 0, 0), text("Occupancy")(4)], { ...later, mergeable: true });
    const feeds = [stay(price(100, 0, 0)), forFour];
    expect([await total(feeds), await total(feeds, { adults: 4 })]).toEqual(["100.00", "150.00"]);
  });

  test("give way to ARI rates, and take no ARI taxes", async () => {
    const feeds = [stay(price(100, 0, 0)), charges(tax("amount room stay", 5))];
    expect([await total(feeds), await notes(feeds)]).toEqual(["100.00", ["ari-not-applied"]]);
    expect(await total([...feeds, rates(rate(70))])).toBe("75.00");
  });
});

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
