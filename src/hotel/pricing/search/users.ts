/** Splits the users into classes that every condition and rate rule treats alike. */

import { distinct, distinctBy, isDefined } from "../../../values/collections.js";
import { DEVICES } from "../../state/model.js";
import type { UserTest } from "../../state/partner-model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { meetsConditions } from "../conditions.js";
import { countryBesides, meetsRateRule, passes, speaks, testsOf } from "../rate-rules.js";
import { merged, type Scope, type User, type Weighted } from "./scope.js";

export type UserClass = User & Weighted;

/** A rate rule that one version of the hotel names, with every test inside it. */
export interface RuleInUse {
  readonly id: string;
  readonly hotel: StoredHotel;
  readonly tests: readonly UserTest[];
}

const USER_TESTS = ["device", "country", "language", "signed in", "user list", "membership"];
const STAY_TESTS = [
  "check-in",
  "check-out",
  "nights",
  "booking time",
  "booking weekday",
  "check-in weekday",
];
const SPARE_LANGUAGES = ["en", "de", "fr", "ja", "is", "zu"];
/** Each list or membership doubles the number of users. */
const MAX_USERS = 20_000;

export function rulesInUse(hotel: StoredHotel): RuleInUse[] {
  const { rateRules, conditions } = hotel.partner;
  if (rateRules.size === 0) return [];
  const priced = [
    ...hotel.modifications.values(),
    ...hotel.itineraries.flatMap(({ prices }) => prices),
  ];
  return distinct(priced.map(({ rateRule }) => rateRule).filter(isDefined)).flatMap((id) => {
    const rule = rateRules.get(id);
    return rule ? { id, hotel, tests: testsOf(rule.condition, conditions) } : [];
  });
}

/** `isCutShort` means that each user has at most one list and one membership. */
export function usersOf(hotels: readonly StoredHotel[], rules: readonly RuleInUse[], scope: Scope) {
  const { user: given = {}, guests } = scope;
  const conditions = hotels
    .flatMap((hotel) => hotel.conditions)
    .filter((it) => it.devices || it.countries);
  const tests = rules.flatMap((rule) => rule.tests);
  const tested = (of: string) =>
    distinct(tests.flatMap((it) => (it.of === of ? String(it.value) : [])));

  const lists = [
    ...conditions.map((it) => it.countries?.codes ?? []),
    ...tested("country").map((it) => [it]),
  ];
  // An unknown country does not meet a negated rate rule, so a real other country is needed.
  if (tested("country").length > 0) lists.push([countryBesides(lists.flat())]);
  const spoken = tested("language");
  const spare = SPARE_LANGUAGES.find((it) => !spoken.some((wanted) => speaks(it, wanted)));
  const choices = {
    device: ["desktop" as const, ...DEVICES.toReversed()],
    country: distinctBy([undefined, ...lists.flat()], (country) =>
      lists.map((codes) => codes.some((code) => code === country)).join(),
    ),
    language: [guests.language, spare ?? guests.language, ...spoken],
    signedIn: tested("signed in").length > 0 ? [false, true] : [false],
  };
  let users: UserClass[] = [{ ...guests, weight: 1 }].map(
    ({ device, country, language, signedIn, userLists, memberships, weight }) => {
      return { device, country, language, signedIn, userLists, memberships, weight };
    },
  );
  const cross = (name: keyof User, values: readonly unknown[]) => {
    if (given[name] !== undefined) return;
    users = distinct(values).flatMap((value) => users.map((user) => ({ ...user, [name]: value })));
  };
  for (const [name, values] of Object.entries(choices)) cross(name as keyof User, values);
  const groups = {
    userLists: given.userLists ? [] : tested("user list"),
    memberships: given.memberships ? [] : tested("membership"),
  };
  const count = groups.userLists.length + groups.memberships.length;
  const isCutShort = count > 0 && users.length * 2 ** count > MAX_USERS;
  for (const [name, ids] of Object.entries(groups)) {
    cross(name as keyof User, isCutShort ? [[], ...ids.map((id) => [id])] : subsetsOf(ids));
  }

  const classes = merged(users, (user) => {
    const stay = { ...guests, ...user, checkin: scope.from, nights: 1 };
    const byRule = rules.map(({ id, hotel, tests: own }) =>
      own.some(({ of }) => STAY_TESTS.includes(of))
        ? resultsOf(own, USER_TESTS, stay)
        : meetsRateRule(id, hotel.partner, stay),
    );
    return `${conditions.map((it) => meetsConditions(it, USER_CONDITIONS, stay))} ${byRule}`;
  });
  return { classes, isCutShort };
}

export const USER_CONDITIONS = ["devices", "countries"] as const;

/** The results of those tests that are of certain kinds. */
export function resultsOf(
  tests: readonly UserTest[],
  kinds: readonly string[],
  stay: Parameters<typeof passes>[1],
): string {
  return tests
    .map(
      (it) =>
        it.of !== "condition" && it.of !== "reference" && kinds.includes(it.of) && passes(it, stay),
    )
    .join();
}

function subsetsOf(ids: readonly string[]): string[][] {
  const sets: string[][] = [[]];
  for (const id of ids) for (const set of sets.slice()) sets.push([...set, id]);
  return sets;
}
