import { readBoolean } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import { isDefined } from "../../../values/collections.js";
import { parseDay } from "../../../values/dates/days.js";
import { parseDateTime } from "../../../values/dates/times.js";
import type { UserCondition, UserTest } from "../../state/partner-model.js";
import type { ChangeReader } from "../shared/hotel-format.js";

const WEEKDAYS = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"];

const TEXT_TESTS = {
  UserDeviceType: "device",
  UserCountry: "country",
  LanguageCode: "language",
  UserListId: "user list",
  MembershipProgram: "membership",
  UserCorporateDomain: "corporate domain",
  PackageType: "package type",
} as const;

function readTest(element: Element): UserTest | undefined {
  const { name, text = "" } = element;
  const isMax = name.startsWith("Max");
  if (name in TEXT_TESTS) return { of: TEXT_TESTS[name as keyof typeof TEXT_TESTS], value: text };
  switch (name.replace(/^(Min|Max)/, "")) {
    case "UserSignedIn":
      return { of: "signed in", value: readBoolean(text) ?? false };
    case "UsersPercent":
      return { of: "share of users", value: Number(text) };
    case "CheckinDate":
      return { of: "check-in", isMax, value: parseDay(text) ?? 0 };
    case "CheckoutDate":
      return { of: "check-out", isMax, value: parseDay(text) ?? 0 };
    case "LengthOfStay":
      return { of: "nights", isMax, value: Number(text) };
    case "BookingTime": {
      const value = parseDateTime(text);
      return value && { of: "booking time", isMax, value };
    }
    case "DayOfWeek":
      return { of: "booking weekday", value: 1 << WEEKDAYS.indexOf(text) };
    case "CheckinDayOfWeek":
      return { of: "check-in weekday", value: 1 << WEEKDAYS.indexOf(text) };
    case "UserRateCondition":
      return { of: "condition", value: readUserCondition(element) };
    default:
      return undefined;
  }
}

export function readUserCondition(element: Element): UserCondition {
  const tests = element.children.map(readTest).filter(isDefined);
  const reference = element.attribute("reference_id");
  if (reference !== undefined) tests.push({ of: "reference", value: reference });
  return { op: element.attribute("op") as UserCondition["op"], tests };
}

/** The whole list is one record, because its conditions may refer to each other. */
export const readRateRuleList: ChangeReader = (list, { owner: hotel, sourceOf }) => [
  { type: "rateRuleList", hotel, source: sourceOf(list) },
  ...list.children.flatMap((entry): ReturnType<ChangeReader> => {
    const id = entry.attribute("id");
    const source = sourceOf(entry);
    if (id === undefined || entry.isUnusable) return [];
    const own = entry.name === "RateRule" ? entry.child("UserRateCondition") : undefined;
    const condition = readUserCondition(own ?? entry);
    if (!own) return [{ type: "userCondition", hotel, id, condition, source }];
    const modifiesRate = entry.hasChild("RateModification");
    const rule = { id, condition, promoCode: entry.textOf("PromoCode"), modifiesRate, source };
    return [{ type: "rateRule", hotel, rule, source }];
  }),
];
