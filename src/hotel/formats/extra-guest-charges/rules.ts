import { within } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { expectOneOf } from "../../../engine/xml/common-checks.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { isValid } from "../../../engine/xml/read-values.js";
import { intersectSpans } from "../../../values/dates/spans.js";
import { code } from "../../../values/text/words.js";
import type { Conditions } from "../../state/model.js";
import { checkOrder } from "../shared/brackets.js";
import { googleRoot } from "../shared/examples.js";
import { readConditions } from "../shared/read-conditions.js";
import { HOTEL_TOPICS } from "../topics.js";
import { CHILD_PRICES } from "./read.js";

export const inHotelCharges = within(
  "extra-guest-charges.xml",
  `${googleRoot("ExtraGuestCharges")}<HotelExtraGuestCharges hotel_id="H1">`,
);
const inBrackets = inHotelCharges.within("<ExtraGuestCharge><AgeBrackets><ChildAgeBrackets>");
const bracket = (attributes: string) => `<ChildAgeBracket ${attributes}/>`;

const childBracketNeedsOnePrice = defineRule({
  code: 20600,
  name: "child-bracket-needs-one-price",
  topic: HOTEL_TOPICS.guestCharges,
  status: "error",
  summary: "A child bracket needs exactly one of `amount`, `percentage` and `discount_amount`.",
  why: 'For children who stay free, write `amount="0"`.',
  wrong: inBrackets(bracket('max_age="3"')),
  right: inBrackets(bracket('max_age="3" amount="0"')),
  check: onElement("ChildAgeBracket", (element, report) =>
    expectOneOf(element, "attributes", CHILD_PRICES, report),
  ),
});

const baseOccupantMissing = defineRule({
  code: 20601,
  name: "base-occupant-missing",
  topic: HOTEL_TOPICS.guestCharges,
  status: "error",
  summary: "`percentage` and `discount_amount` need `counts_as_base_occupant`.",
  why: "Both are based on one guest's share of a rate, and this attribute selects that rate.",
  wrong: inBrackets(bracket('max_age="11" percentage="50"')),
  right: inBrackets(bracket('max_age="11" percentage="50" counts_as_base_occupant="never"')),
  check: onElement("ChildAgeBracket", (element, report) => {
    const attribute = CHILD_PRICES.find((name) => element.hasAttribute(name));
    if (!attribute || attribute === "amount") return;
    if (element.hasAttribute("counts_as_base_occupant")) return;
    const message = `${code(attribute)} needs \`counts_as_base_occupant\``;
    report(element, { message, help: "add it: `never`, `preferred` or `always`", attribute });
  }),
});

const INFANTS = bracket('max_age="3" amount="0"');
const CHILDREN = bracket('max_age="11" amount="20"');

const childBracketsOutOfOrder = defineRule({
  code: 20602,
  name: "child-brackets-out-of-order",
  topic: HOTEL_TOPICS.guestCharges,
  status: "warning",
  evidence: "unverified",
  summary: "Child brackets should be in ascending order of age.",
  why: "A child gets the first bracket that covers its age, so a later, lower one is never used.",
  wrong: inBrackets(`${CHILDREN}\n${INFANTS}`),
  right: inBrackets(`${INFANTS}\n${CHILDREN}`),
  check: onElement("ChildAgeBrackets", checkOrder("max_age")),
});

/** A list that is absent stands for everything. */
function overlap<T>(
  a?: readonly T[],
  b?: readonly T[],
  match: (a: T, b: T) => unknown = Object.is,
) {
  return !a || !b || a.some((one) => b.some((other) => match(one, other)));
}

function haveCommonNight(a: Conditions, b: Conditions): boolean {
  const isSameProduct = overlap(a.rooms, b.rooms) && overlap(a.plans, b.plans);
  return isSameProduct && overlap(a.stayDates?.ranges, b.stayDates?.ranges, intersectSpans);
}

/** Comparing every pair is slow for long lists, which `too-many-entries` reports anyway. */
const MAX_COMPARED = 500;

const adultCharge = (room: string | undefined, amount: number) =>
  `<ExtraGuestCharge>${room ? `\n  <RoomTypes><RoomType id="${room}"/></RoomTypes>` : ""}
  <AgeBrackets><AdultCharge amount="${amount}"/></AgeBrackets>
</ExtraGuestCharge>`;

const guestChargesOverlap = defineRule({
  code: 20603,
  name: "guest-charges-overlap",
  topic: HOTEL_TOPICS.guestCharges,
  status: "warning",
  evidence: "unverified",
  summary: "No two extra guest charges should cover the same room, plan and date.",
  why: "Google is reported to reject this. feedlint uses the later of the two charges.",
  wrong: inHotelCharges(`${adultCharge(undefined, 30)}\n${adultCharge("suite", 50)}`),
  right: inHotelCharges(`${adultCharge("king", 30)}\n${adultCharge("suite", 50)}`),
  check: onElement("HotelExtraGuestCharges", (hotel, report) => {
    const entries = hotel.children.filter(isValid).slice(0, MAX_COMPARED);
    const conditions = entries.map(readConditions);
    conditions.forEach((these, index) => {
      const first = conditions.findIndex((those) => haveCommonNight(these, those));
      const [earlier, entry] = [entries[first], entries[index]];
      if (!earlier || !entry || first >= index) return;
      const message = `this charge and the one on line ${earlier.line} share a room, plan and date`;
      const help = "limit one of the two with `RoomTypes`, `RatePlans` or `StayDates`";
      report(entry, { message, help });
    });
  }),
});

export const GUEST_CHARGE_RULES = [
  childBracketNeedsOnePrice,
  baseOccupantMissing,
  childBracketsOutOfOrder,
  guestChargesOverlap,
];
