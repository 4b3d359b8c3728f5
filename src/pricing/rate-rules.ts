/** Whether a user may see a rate that names a rate rule. */

import { distinct, groupBy } from "../values/collections.js";
import { formatDay } from "../values/days.js";
import { dayOf, describeWallClock, instantOf } from "../values/times.js";
import { fallsOn, formatWeekdays } from "../values/weekdays.js";
import { clip, list } from "../values/words.js";
import type { Stay } from "./model.js";
import type { UserCondition, UserTest } from "./partner-model.js";
import type { Reason } from "./reasons.js";
import { checkoutOf } from "./stay.js";
import type { StoredPartner } from "./stored-partner.js";

type Named = ReadonlyMap<string, UserCondition>;

/** A language of "en" takes in a user of "en-GB", but not the other way round. */
export function speaks(user: string, wanted: string): boolean {
  return `${user.toLowerCase()}-`.startsWith(`${wanted.toLowerCase()}-`);
}

/** @param verdicts for each reference, so that it is followed once, and a circle ends as unmet */
function passes(test: UserTest, stay: Stay, named: Named, verdicts: Map<string, boolean>): boolean {
  const compare = (actual: number, limit: number) =>
    "isMax" in test && test.isMax ? actual <= limit : actual >= limit;
  switch (test.of) {
    case "device":
      return stay.device === test.value;
    case "country":
      return stay.country === test.value;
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
    case "condition":
      return isMet(test.value, stay, named, verdicts);
    case "reference": {
      const condition = named.get(test.value);
      if (!verdicts.has(test.value)) {
        verdicts.set(test.value, false);
        if (condition) verdicts.set(test.value, isMet(condition, stay, named, verdicts));
      }
      return verdicts.get(test.value) ?? false;
    }
  }
}

/** Without an `op`, every kind of test must hold, and repeats of one kind are alternatives. */
function requirementsOf({ op, tests }: UserCondition): (readonly UserTest[])[] {
  if (op !== undefined) return op === "all" ? tests.map((test) => [test]) : [tests];
  const isAlone = (test: UserTest) =>
    "isMax" in test || test.of === "condition" || test.of === "reference";
  return [...groupBy(tests, (test) => (isAlone(test) ? test : test.of)).values()];
}

export function isMet(
  condition: UserCondition,
  stay: Stay,
  named: Named,
  verdicts = new Map<string, boolean>(),
): boolean {
  const holds = requirementsOf(condition).every((alternatives) =>
    alternatives.some((test) => passes(test, stay, named, verdicts)),
  );
  return holds !== (condition.op === "none");
}

/** Every test that a condition comes down to, through nesting and references. */
export function testsOf(condition: UserCondition, named: Named): UserTest[] {
  const conditions = new Set([condition]);
  for (const { tests } of conditions) {
    for (const test of tests) {
      const inner = test.of === "reference" ? named.get(test.value) : undefined;
      if (test.of === "condition" || inner) conditions.add(inner ?? (test.value as UserCondition));
    }
  }
  return [...conditions].flatMap(({ tests }) => tests);
}

function describeTest(test: UserTest, named: Named, depth: number): string {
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
  return test.of === "condition" ? "more" : `${test.of} ${test.value}`;
}

function describeCondition(condition: UserCondition, named: Named, depth = 0): string {
  const parts = requirementsOf(condition).map((alternatives) =>
    list(distinct(alternatives.map((test) => describeTest(test, named, depth))), "or"),
  );
  const words = condition.op === "none" ? `anything but ${list(parts)}` : list(parts);
  return depth > 0 && condition.tests.length > 1 ? `(${words})` : words;
}

/** With no rate rules given there is nothing to hold against the user, and a note says so. */
export function rateRuleReasons(
  id: string | undefined,
  partner: StoredPartner,
  stay: Stay,
): Reason[] {
  if (id === undefined || !partner.hasRateRules) return [];
  const rule = partner.rateRules.get(id);
  if (!rule)
    return [{ reason: "rate-rule", message: `rate rule ${id} is not among the rate rules` }];
  if (isMet(rule.condition, stay, partner.conditions)) return [];
  const needs = clip(describeCondition(rule.condition, partner.conditions), 200);
  return [{ reason: "rate-rule", message: `rate rule ${id} needs ${needs}`, source: rule.source }];
}
