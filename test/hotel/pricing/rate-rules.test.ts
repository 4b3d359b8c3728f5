import { describe, expect, test } from "vitest";
import { ask, offer, reasons } from "../../support/ask.js";
import {
  modification,
  modifications,
  rate,
  rateRule,
  rateRules,
  rates,
  tag,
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

  test("hide a rate whose rule is not in the list", async () => {
    expect(await reasons([...privateRate, rateRules(named)])).toEqual(["rate-rule"]);
  });

  test("with an error make a quote incomplete only if the hotel uses them", async () => {
    const faulty = rateRules(rateRule("r", userCondition({}, country("UK"))));
    expect((await ask([...privateRate, faulty])).complete).toBe(false);
    expect((await ask([privateRate[0], faulty])).complete).toBe(true);
  });
});

test.each([
  ["MinLengthOfStay", 2, { nights: 2 }, { nights: 1 }],
  ["MinCheckinDate", "2027-05-03", {}, { checkin: "2027-05-02" }],
  ["MaxCheckinDate", "2027-05-03", {}, { checkin: "2027-05-04" }],
  ["MaxCheckoutDate", "2027-05-04", {}, { nights: 2 }],
  ["MinBookingTime", "2027-02-01T12:00:00Z", {}, { booked: "2027-02-01T11:59:59" }],
  ["DayOfWeek", "MONDAY", {}, { booked: "2027-02-02" }],
  ["MembershipProgram", "gold", { member: ["gold"] }, { userList: ["gold"] }],
])("%s %s is met at its limit, and not beyond", async (name, value, meets, fails) => {
  const feeds = [...privateRate, rateRules(rateRule("r", userCondition({}, text(name)(value))))];
  expect([await reasons(feeds, meets), await reasons(feeds, fails)]).toEqual([[], ["rate-rule"]]);
});
