import { expect, test } from "vitest";
import { rateRule, rateRules, userCondition } from "../../support/feeds.js";
import { changesOf, el, ruleTable } from "./tables.js";

const devices = (...types) => types.map((type) => el("UserDeviceType", type)).join("");
const twice = (name, first, second) => el(name, first) + el(name, second);
const between = (name, min, max) => el(`Min${name}`, min) + el(`Max${name}`, max);
const rule = (id) => rateRule(id, userCondition({}, devices("mobile")));
const ruleWith = (op, ...tests) => rateRules(rateRule("a", userCondition({ op }, ...tests)));
const named = (id, reference_id) =>
  userCondition({ id }, reference_id ? userCondition({ reference_id }) : devices("mobile"));
const ALL_DEVICES = devices("mobile", "tablet", "desktop");

ruleTable("duplicate-rate-rule-id", rateRules, {
  error: [
    [rule("a"), rule("a")],
    [named("a"), named("a")],
  ],
  valid: [[named("a"), rule("a"), rule("b")]],
});
ruleTable("undefined-condition", rateRules, {
  error: [named("a", "b")],
  valid: [[named("a", "b"), named("b")]],
  says: [[[named("a", "phone"), named("phones")], "did you mean `phones`"]],
});
ruleTable("condition-refers-to-itself", rateRules, {
  warning: [named("a", "a"), [named("a", "b"), named("b", "a")]],
  valid: [[named("a", "b"), named("b", "c"), named("c", "d"), named("d")]],
});
ruleTable("rate-rule-unusable", (id) => rateRules(rule(id)), {
  warning: [undefined, "a".repeat(41)],
  valid: ["a".repeat(40)],
});
ruleTable("condition-always-met", ruleWith, {
  warning: ["all", ["any", ALL_DEVICES], ["all", userCondition({ op: "any" }, ALL_DEVICES)]],
  valid: ["any", ["any", devices("mobile", "tablet")]],
});
ruleTable("condition-never-met", ruleWith, {
  warning: [
    ["all", twice("UserCountry", "DE", "AT")],
    ["all", devices("mobile", "tablet")],
    ["all", twice("CheckinDayOfWeek", "MONDAY", "FRIDAY")],
    ["none", ALL_DEVICES],
    ["all", between("LengthOfStay", 10, 9)],
    ["all", between("CheckinDate", "2027-03-02", "2027-03-01")],
    [undefined, between("CheckoutDate", "2028-01-01", "2027-12-31")],
  ],
  valid: [
    ["any", twice("UserCountry", "DE", "AT")],
    ["all", twice("UserCountry", "DE", "DE")],
    ["all", between("LengthOfStay", 9, 9)],
    ["all", between("LengthOfStay", 9)],
    ["any", between("LengthOfStay", 10, 9)],
    ["none", between("LengthOfStay", 10, 9)],
  ],
});

test.each([
  ["UserSignedIn", false, { of: "signed in", value: false }],
  ["MaxUsersPercent", 20, { of: "share of users", value: 20 }],
  ["MinCheckinDate", "2027-03-01", { of: "check-in", isMax: false }],
  ["MaxCheckoutDate", "2027-03-01", { of: "check-out", isMax: true }],
  ["MaxLengthOfStay", 3, { of: "nights", isMax: true, value: 3 }],
  ["MinBookingTime", "2027-03-01T10:00:00Z", { of: "booking time", isMax: false }],
  ["DayOfWeek", "MONDAY", { of: "booking weekday", value: 1 }],
  ["CheckinDayOfWeek", "SUNDAY", { of: "check-in weekday", value: 64 }],
  ["LanguageCode", "de", { of: "language", value: "de" }],
])("%s is read as a test", async (name, text, expected) => {
  const [, change] = await changesOf(ruleWith("all", el(name, text)));
  expect(change).toMatchObject({
    rule: { modifiesRate: false, condition: { op: "all", tests: [expected] } },
  });
});
