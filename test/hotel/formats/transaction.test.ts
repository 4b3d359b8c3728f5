import { describe, expect, test, vi } from "vitest";
import { onFile } from "../../../src/engine/files/linted-file.js";
import { checksOf } from "../../../src/engine/rules/hooks.js";
import { STAY_RULES } from "../../../src/hotel/formats/transaction/stay-rules.js";
import { issues } from "../../support/ask.js";
import { plan, price, propertyData, result, room, tag, transaction } from "../../support/feeds.js";
import { changesOf, edited, el, microsoft, ruleTable } from "./tables.js";

const PRICE = price(100, 10, 0);
const priced = (...content) => transaction(result(content));
const amounts = (...values) => priced(price(...values));
const stay = (checkin, sent) => transaction(result(PRICE, { checkin }), { sent });
const bundle = (base, guests = 2, id = "king") =>
  tag(
    "RoomBundle",
    {},
    el("RoomID", id),
    el("PackageID", "flex"),
    price(base, 0, 0),
    el("Occupancy", guests),
  );
const withBundles = (...bundles) => priced(PRICE, ...bundles);
const inclusive = (...values) =>
  priced(price(...values).replace("<Baserate", '<Baserate all_inclusive="true"'));

// The message is sent on 2027-01-15. 179 days later is 07-13, and 330 days later is 12-11.
describe("stays", () => {
  ruleTable("checkin-before-timestamp", stay, {
    warning: ["2027-01-14"],
    valid: [
      "2027-01-15",
      ["2027-01-14", "2027-01-15T01:00:00+09:00"],
      ["2027-01-14", "2027-01-14T23:00:00-05:00"],
    ],
  });
  ruleTable("checkin-before-timestamp", stay, { error: ["2027-01-14"] }, microsoft);
  ruleTable("beyond-horizon", stay, {
    warning: ["2027-12-12"],
    valid: ["2027-12-11", ["2027-12-11", "2027-01-14T23:00:00-05:00"]],
  });
  ruleTable("beyond-horizon", stay, { error: ["2027-07-14"], valid: ["2027-07-13"] }, microsoft);
  ruleTable("beyond-horizon", (nights) => transaction(result(PRICE, { nights })), {
    warning: [31],
    valid: [30],
  });
  ruleTable(
    "duplicate-itinerary",
    (second) => transaction([result(PRICE), result(PRICE, second)]),
    {
      warning: [{}, { nights: "01" }],
      valid: [{ nights: 2 }, { checkin: "2027-05-04" }, { mergeable: true }],
    },
  );
  const expiring = (time) => priced(PRICE, el("ExpirationTime", `2027-01-15T${time}Z`));
  ruleTable("expired-when-sent", expiring, { warning: ["09:00:00"], valid: ["09:00:01"] });
  ruleTable(
    "expired-when-sent",
    expiring,
    { warning: ["10:00:00"], valid: ["10:00:01"] },
    { now: "2027-01-15T10:00Z" },
  );
  ruleTable(
    "message-stale",
    (feed) => feed,
    {
      error: [stay(undefined, "2027-01-15T08:59:59Z")],
      valid: [stay(), propertyData(room("a"), { sent: "2027-01-01T00:00:00Z" })],
    },
    { now: "2027-01-16T09:00Z" },
  );
  ruleTable("transaction-empty", (...results) => transaction(results), {
    warning: [[]],
    valid: [result(PRICE)],
  });
});

describe("the size of a message", () => {
  const MB = 2 ** 20;
  const [{ run }] = checksOf(
    onFile,
    STAY_RULES.filter(({ name }) => name === "message-too-large"),
  );

  test.each([
    ["google", 100 * MB, 11 * MB, 0],
    ["google", 100 * MB + 1, 11 * MB, 1],
    ["microsoft", 50 * MB, 10 * MB, 0],
    ["microsoft", 50 * MB, 10 * MB + 1, 1],
    ["microsoft", 11 * MB, 11 * MB, 0],
  ])("for %s, %i bytes stored in %i give %i issues", (target, size, stored, count) => {
    const report = vi.fn();
    run(
      { file: { origin: new Uint8Array(stored) }, size, issues: { settings: { target } } },
      report,
    );
    expect(report).toHaveBeenCalledTimes(count);
  });
});

describe("prices", () => {
  ruleTable("removal-inconsistent", amounts, {
    error: [
      [-0.01, 0, 0],
      [0, -1, 0],
      [100, 0, -0.01],
    ],
    valid: [
      [-1, 0, 0],
      ["-1.00", -1, -1],
      [0, 0, 0],
    ],
  });
  ruleTable(
    "removal-inconsistent",
    amounts,
    {
      error: [
        [-1, 0, -1],
        [-1, -1, 0],
      ],
      valid: [[-1, -1, -1]],
    },
    microsoft,
  );
  ruleTable(
    "removal-inconsistent",
    (base) =>
      priced(price(base, 0, 0), el("Rates", el("Rate", tag("Tax", { currency: "USD" }, -1)))),
    { error: [100], valid: [-1] },
  );
  const removed = (base) => priced(price(-1, -1, -1), bundle(base));
  ruleTable("bundle-in-removed-stay", removed, { warning: [0, 100], otherError: [-1] }, microsoft);
  ruleTable("bundle-in-removed-stay", removed, { valid: [100] });
  ruleTable("all-inclusive-with-tax", inclusive, {
    error: [
      [100, 0.01, 0],
      [100, 0, 1],
    ],
    valid: [[100, 0, 0]],
  });
  ruleTable("all-inclusive-with-tax", inclusive, { warning: [[100, 1, 0]] }, microsoft);
  const bundleWithout = (name) =>
    withBundles(bundle(100).replace(new RegExp(`<${name}>\\w+</${name}>`), ""));
  ruleTable("price-incomplete", (feed) => feed, {
    warning: [amounts(100, 0), priced(), bundleWithout("RoomID"), bundleWithout("Occupancy")],
    valid: [
      amounts(0),
      amounts(-1),
      inclusive(100),
      priced(bundle(100)),
      priced(el("Unavailable", "<NoVacancy/>")),
      priced(el("Rates", el("Rate", PRICE))),
    ],
  });
  ruleTable(
    "price-currencies-differ",
    (...values) => priced(price(...values).replace("USD", "EUR")),
    {
      warning: [
        [100, 0.01, 0],
        [0, 0, 1],
      ],
      valid: [
        [100, 0, 0],
        [-1, 5, 0],
      ],
    },
  );
  ruleTable("zero-baserate", amounts, { warning: ["0.00"], valid: [0.01, -1] });
  const twoStays = (first, second, checkin) =>
    transaction([result(price(first, 0, 0)), result(price(second, 0, 0), { nights: 2, checkin })]);
  ruleTable("baserate-looks-nightly", twoStays, {
    warning: [[100, "100.00"]],
    valid: [
      [100, 100.01],
      [100, 99],
      [0, 0],
      [-1, -1],
      [100, 100, "2027-05-04"],
    ],
  });
});

describe("Microsoft's own rules", () => {
  ruleTable(
    "room-id-with-bundles",
    (rest) => priced(el("RoomID", "king"), PRICE, rest),
    { error: [bundle(100)], valid: [""] },
    microsoft,
  );
  ruleTable(
    "bundle-ids-missing",
    (...change) => withBundles(bundle(100).replace(...change)),
    {
      error: [[el("RoomID", "king"), ""]],
      warning: [[el("PackageID", "flex"), ""]],
      valid: [[/ID/g, "Id"]],
    },
    microsoft,
  );
  ruleTable(
    "no-bundle-at-result-rate",
    withBundles,
    { error: [bundle(100.01), bundle(99)], valid: [[bundle(120), bundle("100.00")], []] },
    microsoft,
  );
  ruleTable(
    "occupancies-share-rate",
    (...second) => withBundles(bundle(100), bundle(...second)),
    {
      error: [[100, 3]],
      warning: [[100, 3, "twin"]],
      valid: [
        [101, 3],
        [100, 2, "twin"],
      ],
    },
    microsoft,
  );
  ruleTable(
    "custom-fields-too-long",
    (length) => priced(PRICE, el("Custom1", "a".repeat(500)), el("Custom5", "😀".repeat(length))),
    { error: [501], valid: [500] },
    microsoft,
  );
});

describe("property data", () => {
  const roomWith = (...content) => propertyData(room("king", ...content));
  const allowing = (name, id) => el(`Allowable${name}IDs`, el(`Allowable${name}ID`, id));
  const entries = (...content) => propertyData(content);
  ruleTable("property-data-empty", entries, { error: [[]], valid: [room("a"), plan("a")] });
  ruleTable("allowable-ids-both", entries, {
    error: [[room("a", allowing("Package", "p")), plan("p", allowing("Room", "a"))]],
    valid: [["a", "b"].map((id) => room(id, allowing("Package", "p")))],
  });
  ruleTable(
    "bath-relation-without-both",
    (relation, content) =>
      roomWith(el("RoomFeatures", tag("BathAndToilet", { relation }, content))),
    {
      error: [
        ["separate", "<Bath/>"],
        ["separate", "<Toilet/>"],
      ],
      valid: [
        ["separate", "<Bath/><Toilet/>"],
        [undefined, "<Bath/>"],
      ],
    },
  );
  const limits = (guests) => [
    ...["AdultCapacity", "ChildCapacity", "Occupancy"].map((name) => el(name, guests)),
    el("OccupancySettings", el("MinOccupancy", guests)),
  ];
  ruleTable("capacity-inconsistent", (limit) => roomWith(el("Capacity", 2), limit), {
    warning: limits(3),
    valid: limits(2),
  });
  ruleTable(
    "meal-details-ignored",
    (name, included, buffet) =>
      propertyData(plan("p", el("Meals", tag(name, { included, buffet })))),
    {
      warning: [
        ["Breakfast", false, true],
        ["Dinner", false, true],
      ],
      valid: [
        ["Dinner", true, true],
        ["Dinner", false, false],
      ],
    },
  );
  ruleTable("photo-url-incomplete", (url) => roomWith(el("PhotoURL", el("URL", url))), {
    warning: ["a.jpg", "https:///a.jpg"],
    valid: ["HTTP://a.example/a.jpg", "https://a.example"],
  });
  ruleTable("language-unknown", (language) => edited(roomWith(), '"en"', `"${language}"`), {
    warning: ["jp", "eng"],
    valid: ["ja"],
  });
  ruleTable(
    "property-header-incomplete",
    (removed, action) => edited(propertyData(room("a"), { action }), removed, ""),
    {
      error: [
        [' id="m1"', "delta"],
        [' partner="p"', "overlay"],
      ],
      warning: [' partner="p"'],
      valid: [["", "overlay"]],
    },
  );

  test("an empty overlay removes nothing", async () => {
    expect(await changesOf(propertyData([], { action: "overlay" }))).toEqual([]);
    expect(await changesOf(propertyData(room("a"), { action: "overlay" }))).toMatchObject([
      { type: "clear" },
      { type: "room" },
    ]);
  });

  test.each([
    ["en", "king"],
    ["fr", "Zimmer"],
  ])("the English name is used, or else the first (%s)", async (language, name) => {
    const feed = edited(
      edited(roomWith(), '"en"', `"${language}"`),
      "<Name>",
      '<Name><Text text="Zimmer" language="de"/>',
    );
    expect(await changesOf(feed)).toMatchObject([{ room: { name } }]);
  });
});

describe("reading a result", () => {
  const pricesOf = async (feed, options) => (await changesOf(feed, options))[0].itinerary.prices;

  test("a rate inherits what it does not set", async () => {
    const rates = el("Rates", tag("Rate", { rate_rule_id: "app" }, price(90), el("Custom2", "c")));
    const [, rate] = await pricesOf(
      priced(PRICE, el("Occupancy", 3), el("Custom1", "a"), el("Custom2", "b"), rates),
    );
    expect(rate).toMatchObject({
      base: { amount: "90" },
      tax: { amount: "10" },
      occupancy: 3,
      rateRule: "app",
    });
    expect(rate.custom.slice(0, 2)).toEqual(["a", "c"]);
  });

  test("the occupancy is the sum of the adults and children", async () => {
    const details = el("OccupancyDetails", el("NumAdults", 2) + el("Children", '<Child age="5"/>'));
    expect(await pricesOf(priced(PRICE, details))).toMatchObject([{ occupancy: 3 }]);
  });

  test.each([
    [price(100, 0, 0), 1],
    [price(100, 1, 0), undefined],
    [price(100, 0, 1), undefined],
    [price(101, 0, 0), undefined],
  ])("a bundle is the result's own price only if all amounts match (%#)", async (own, count) => {
    expect((await pricesOf(priced(own, bundle(100))))[0].twins?.length).toBe(count);
  });

  test("a rate of -1 removes the bundles only for Microsoft", async () => {
    const feed = priced(price(-1, -1, -1), bundle(100));
    expect(await pricesOf(feed, {})).toMatchObject([{ tax: undefined }, { isWithinRemoval: true }]);
    expect(await pricesOf(feed, microsoft)).toHaveLength(1);
  });
});

describe("what only ARI demands of property data", () => {
  const NAME = el("Name", '<Text text="King" language="en"/>');
  const king = (...parts) => el("RoomData", el("RoomID", "king") + parts.join(""));
  function sent(entries, how) {
    const set = tag("PropertyDataSet", { action: how.action }, el("Property", "H1"), entries);
    const feed = transaction([set, how.hasResult ? result(PRICE) : ""]);
    return how.partner ? edited(feed, "<Transaction", '<Transaction partner="p"') : feed;
  }
  for (const [rule, entries] of [
    ["property-data-empty", el("PropertyData", el("CheckinTime", "15:00"))],
    ["misplaced-element", king(NAME, el("BreakfastIncluded", 1))],
    ["missing-element", king()],
  ]) {
    ruleTable(rule, (how) => sent(entries, how), {
      error: [{ partner: true }, { action: "delta", partner: true, hasResult: true }],
      warning: [{ partner: true, hasResult: true }, {}],
    });
  }

  test("an overlay with only `PropertyData` removes no room", async () => {
    const feed = sent(el("PropertyData", el("CheckinTime", "15:00")), { action: "overlay" });
    expect((await changesOf(feed)).filter(({ type }) => type === "clear")).toEqual([]);
  });

  test("help names the place that ARI has for an element", async () => {
    const feed = sent(king(NAME) + el("ParkingIncluded", 1), { partner: true });
    expect(await issues(feed)).toMatchObject([{ help: "it belongs in `PackageData`" }]);
  });
});

describe("parts of a transaction that no price is read from", () => {
  const inline = (name, content) =>
    withBundles(bundle(100).replace("<RoomID>", `${el(name, content)}<RoomID>`));
  const TWO = el("Capacity", "two");
  ruleTable("invalid-number", (feed) => feed, {
    error: [
      inline("RoomData", TWO),
      inline("PackageData", TWO),
      transaction([el("PartnerData", TWO), result(PRICE)]),
    ],
    valid: [inline("RoomData", el("Capacity", 2))],
  });

  test("do not drop the price if they have an error", async () => {
    const [{ itinerary }] = await changesOf(inline("RoomData", TWO));
    expect(itinerary.prices).toHaveLength(2);
  });

  const withSmoking = (value) =>
    propertyData(room("king", el("RoomFeatures", el("Smoking", value))));
  ruleTable("invalid-value", withSmoking, { warning: ["no"], valid: ["non_smoking"] }, microsoft);
});

describe("a result", () => {
  const forGuests = (guests, base = 100) => priced(price(base, 0, 0), el("Occupancy", guests));
  ruleTable("base-rate-for-one", forGuests, { warning: [1], valid: [2, [1, -1]] });
  ruleTable("base-rate-for-one", withBundles, { valid: [bundle(80, 1)] });

  const expiring = (time) => priced(PRICE, el("ExpirationTime", time));
  const withoutSeconds = [stay("2027-05-03", "2027-01-15T09:00Z"), expiring("2027-02-01T09:00")];
  const withSeconds = [stay("2027-05-03", "2027-01-15T09:00:00"), expiring("2027-02-01T09:00:00Z")];
  const asIs = (feed) => feed;
  ruleTable("invalid-timestamp", asIs, { error: withoutSeconds, valid: withSeconds }, microsoft);
  ruleTable("invalid-timestamp", asIs, { valid: withoutSeconds });

  const refundable = (days) =>
    priced(PRICE, tag("Refundable", { available: 1, refundable_until_days: days }));
  ruleTable("refund-days-too-many", refundable, { warning: [331], valid: [330] });

  const unavailable = (reason) => priced(el("Unavailable", reason));
  ruleTable("unexpected-text", unavailable, { warning: [el("NoVacancy", "false")] });

  test("keeps every reason why it is unavailable", async () => {
    const [{ itinerary }] = await changesOf(unavailable('<NoVacancy/><MinNightStay value="2"/>'));
    expect(itinerary.unavailable).toEqual(["NoVacancy", "MinNightStay"]);
  });

  test.each([
    ["", undefined, "Result[ +]"],
    [el("Property", "H1"), "stay H1", "Result[H1 +]"],
    [el("Property", "H1") + el("Nights", 2), "stay H1 of 2 nights", "Result[H1 +2]"],
  ])("with only %j is named by what it has", async (parts, subject, at) => {
    const [issue] = await issues(transaction(el("Result", parts + PRICE)));
    expect([issue.subject, issue.at]).toEqual([subject, at]);
  });
});
