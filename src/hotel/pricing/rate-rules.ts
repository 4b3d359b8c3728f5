/** Whether a user may see a rate that names a rate rule. */

import { distinct, groupBy } from "../../values/collections.js";
import { formatDay } from "../../values/dates/days.js";
import { dayOf, describeWallClock, instantOf } from "../../values/dates/times.js";
import { fallsOn, formatWeekdays } from "../../values/dates/weekdays.js";
import { clip, list } from "../../values/text/words.js";
import { describeLeftOut } from "../state/left-out.js";
import type { UserCondition, UserTest } from "../state/partner-model.js";
import type { StoredPartner } from "../state/stored-partner.js";
import type { HintedReason, Reason } from "./reasons.js";
import { checkoutOf, type Stay } from "./stay.js";

type ConditionsById = ReadonlyMap<string, UserCondition>;

/** A rule for "en" includes a user of "en-GB", but a rule for "en-GB" does not include "en". */
export function speaks(user: string, wanted: string): boolean {
  return `${user.toLowerCase()}-`.startsWith(`${wanted.toLowerCase()}-`);
}

/** Undefined if the answer depends on something that is not known. */
export type Verdict = boolean | undefined;

export type PlainTest = Exclude<UserTest, { of: "condition" | "reference" }>;

export function passes(test: PlainTest, stay: Stay): Verdict {
  const compare = (actual: number, limit: number) =>
    "isMax" in test && test.isMax ? actual <= limit : actual >= limit;
  switch (test.of) {
    case "device":
      return stay.device === test.value;
    case "country":
      return stay.country === undefined ? undefined : stay.country === test.value;
    case "language":
      return speaks(stay.language, test.value);
    case "user list":
      return stay.userLists.includes(test.value);
    case "membership":
      return stay.memberships.includes(test.value);
    case "corporate domain":
    case "package type":
      return false;
    case "signed in":
      return stay.signedIn === test.value;
    case "share of users":
      return test.value > 0;
    case "check-in":
      return compare(stay.checkin, test.value);
    case "check-out":
      return compare(checkoutOf(stay), test.value);
    case "nights":
      return compare(stay.nights, test.value);
    case "booking time":
      return test.value.offset === undefined
        ? compare(stay.booked, test.value.clock)
        : compare(stay.bookedAt, instantOf(test.value).seconds);
    case "booking weekday":
      return fallsOn(dayOf(stay.booked), test.value);
    case "check-in weekday":
      return fallsOn(stay.checkin, test.value);
  }
}

/** Without an `op`, every kind of test must hold, and repeats of one kind are alternatives. */
function requirementsOf({ op, tests }: UserCondition): (readonly UserTest[])[] {
  if (op !== undefined) return op === "all" ? tests.map((test) => [test]) : [tests];
  const isAlone = (test: UserTest) =>
    "isMax" in test || test.of === "condition" || test.of === "reference";
  return [...groupBy(tests, (test) => (isAlone(test) ? test : test.of)).values()];
}

function anyOf(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}

function not(verdict: Verdict): Verdict {
  return verdict === undefined ? undefined : !verdict;
}

/** Evaluates conditions from the results of their tests. "Not unknown" is still unknown. */
export function judgeBy(
  verdictOn: (test: PlainTest) => Verdict,
  named: ConditionsById,
): (condition: UserCondition) => Verdict {
  // Each reference is followed once. A circular reference gives an unknown result.
  const followed = new Map<string, Verdict>();
  const judgeTest = (test: UserTest): Verdict => {
    if (test.of === "condition") return judge(test.value);
    if (test.of !== "reference") return verdictOn(test);
    if (!followed.has(test.value)) {
      const condition = named.get(test.value);
      followed.set(test.value, undefined);
      if (condition) followed.set(test.value, judge(condition));
    }
    return followed.get(test.value);
  };
  const judge = (condition: UserCondition): Verdict => {
    const fails = anyOf(requirementsOf(condition).map((tests) => not(anyOf(tests.map(judgeTest)))));
    return condition.op === "none" ? fails : not(fails);
  };
  return judge;
}

function verdictFor(stay: Stay, condition: UserCondition, named: ConditionsById): Verdict {
  return judgeBy((test) => passes(test, stay), named)(condition);
}

/** Whether `rateRuleReasons` would give no reason. */
export function meetsRateRule(id: string, partner: StoredPartner, stay: Stay): boolean {
  const rule = partner.rateRules.get(id);
  return rule
    ? verdictFor(stay, rule.condition, partner.conditions) === true
    : !partner.hasRateRules;
}

/** Whether the user's country, which was not given, would decide if the rule is met. */
export function dependsOnCountry(id: string | undefined, partner: StoredPartner, stay: Stay) {
  const condition = id === undefined ? undefined : partner.rateRules.get(id)?.condition;
  return (
    stay.country === undefined &&
    condition !== undefined &&
    verdictFor(stay, condition, partner.conditions) === undefined &&
    testsOf(condition, partner.conditions).some(({ of }) => of === "country")
  );
}

const SPARE_COUNTRIES = ["US", "DE", "JP", "BR", "NZ", "IS", "MN", "TV"];

/** Picks a country that is not in the list, to represent all other countries. */
export function countryBesides(named: readonly string[]): string {
  return SPARE_COUNTRIES.find((country) => !named.includes(country)) ?? "AQ";
}

/** Every test in a condition, including nested and referenced ones. */
export function testsOf(condition: UserCondition, named: ConditionsById): UserTest[] {
  const conditions = new Set([condition]);
  for (const { tests } of conditions) {
    for (const test of tests) {
      const inner = test.of === "reference" ? named.get(test.value) : undefined;
      if (test.of === "condition" || inner) conditions.add(inner ?? (test.value as UserCondition));
    }
  }
  return [...conditions].flatMap(({ tests }) => tests);
}

function describeTest(test: UserTest, named: ConditionsById, depth: number): string {
  if ("isMax" in test) {
    const limit = test.isMax ? "up to" : "from";
    if (test.of === "booking time")
      return `booking ${limit} ${describeWallClock(test.value.clock)}`;
    return `${test.of} ${limit} ${test.of === "nights" ? test.value : formatDay(test.value)}`;
  }
  if (test.of === "signed in") return `a user who is signed ${test.value ? "in" : "out"}`;
  if (test.of === "booking weekday" || test.of === "check-in weekday") {
    return `${test.of} ${formatWeekdays(test.value)}`;
  }
  const inner = test.of === "reference" ? named.get(test.value) : undefined;
  const condition = test.of === "condition" ? test.value : inner;
  if (condition && depth < 3) return describeCondition(condition, named, depth + 1);
  return test.of === "condition" ? "more conditions" : `${test.of} ${test.value}`;
}

function describeCondition(condition: UserCondition, named: ConditionsById, depth = 0): string {
  const parts = requirementsOf(condition).map((alternatives) =>
    list(distinct(alternatives.map((test) => describeTest(test, named, depth))), "or"),
  );
  const words = condition.op === "none" ? `anything but ${list(parts)}` : list(parts);
  return depth > 0 && condition.tests.length > 1 ? `(${words})` : words;
}

/** If no rate rules were given, the rate is shown, and a note says that it was not checked. */
export function rateRuleReasons(
  id: string | undefined,
  partner: StoredPartner,
  stay: Stay,
): HintedReason[] {
  if (id === undefined || !partner.hasRateRules) return [];
  const rule = partner.rateRules.get(id);
  if (!rule) {
    const leftOut = partner.leftOut.withId("rateRule", id);
    const problem = leftOut ? `was ${describeLeftOut(leftOut)}` : "is not among the rate rules";
    return [{ reason: "rate-rule", message: `rate rule ${id} ${problem}` }];
  }
  if (verdictFor(stay, rule.condition, partner.conditions)) return [];
  const needs = clip(describeCondition(rule.condition, partner.conditions), 200);
  const reason: Reason = {
    reason: "rate-rule",
    message: `rate rule ${id} needs ${needs}`,
    source: rule.source,
  };
  if (!dependsOnCountry(id, partner, stay)) return [reason];
  return [
    { ...reason, message: `${reason.message}, and no country was given`, inputs: ["country"] },
  ];
}
