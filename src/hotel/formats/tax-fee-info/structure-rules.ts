/** Rules about which parts of a tax or fee can be used together. */

import { repeated } from "../../../engine/rules/example.js";
import { type Check, defineRule } from "../../../engine/rules/rule.js";
import { expectOneOf } from "../../../engine/xml/common-checks.js";
import { type ElementCheck, onElement } from "../../../engine/xml/element-hook.js";
import { code } from "../../../values/text/words.js";
import { checkOrder } from "../shared/brackets.js";
import { HOTEL_TOPICS } from "../topics.js";
import { AMOUNT, inTaxes, tax, taxXml } from "./examples.js";
import { chargesOf } from "./read.js";

const BRACKETS = '<Brackets><Bracket starts_at="1000.01" amount="12"/></Brackets>';
const AGE_BRACKETS = '<AgeBrackets><AdultCharge amount="3"/></AgeBrackets>';
const OVERLAP = '<StayDates application="overlap"><DateRange start="2027-06-01"/></StayDates>';

export function onCharges(check: ElementCheck): Check {
  return onElement(["Tax", "Fee"], check);
}

const chargeNeedsOneValue = defineRule({
  code: 20400,
  name: "charge-needs-one-value",
  topic: HOTEL_TOPICS.taxes,
  status: "error",
  summary: "A tax or fee must have exactly one of `Amount`, `Brackets` and `AgeBrackets`.",
  why: "Each of them sets the amount. For rates below the first bracket, use `base_amount`.",
  wrong: tax("percent room night", AMOUNT, BRACKETS),
  right: tax("percent room night", BRACKETS),
  check: onCharges((charge, report) =>
    expectOneOf(charge, "children", ["Amount", "Brackets", "AgeBrackets"], report),
  ),
});

const cumulativeWithoutRank = defineRule({
  code: 20401,
  name: "cumulative-without-rank",
  topic: HOTEL_TOPICS.taxes,
  status: "error",
  summary: "A `cumulative_percent` needs a `Rank`.",
  why: "The rank says which other charges are included in the amount that is taxed.",
  wrong: tax("cumulative_percent room stay", AMOUNT),
  right: tax("cumulative_percent room stay", AMOUNT, "<Rank>2</Rank>"),
  check: onCharges((charge, report) => {
    const type = charge.child("Type");
    if (type?.text !== "cumulative_percent" || charge.hasChild("Rank")) return;
    const help = "add a `Rank` higher than those of the charges that it should include";
    report(type, { message: "`cumulative_percent` needs a `Rank`", help });
  }),
});

const cumulativeWithBrackets = defineRule({
  code: 20402,
  name: "cumulative-with-brackets",
  topic: HOTEL_TOPICS.taxes,
  status: "error",
  summary: "A `cumulative_percent` must not have `Brackets` or `AgeBrackets`.",
  why: "It is a single percentage of the price and of the charges with a lower rank.",
  wrong: tax("cumulative_percent room night", BRACKETS, "<Rank>2</Rank>"),
  right: tax("percent room night", BRACKETS),
  check: onCharges((charge, report) => {
    const brackets = charge.child("Brackets") ?? charge.child("AgeBrackets");
    if (!brackets || charge.textOf("Type") !== "cumulative_percent") return;
    const message = `${code(brackets.name)} cannot be used with \`cumulative_percent\``;
    report(brackets, { message, help: "use `Amount`, or another `Type`" });
  }),
});

const bracketsNeedNight = defineRule({
  code: 20403,
  name: "brackets-need-night",
  topic: HOTEL_TOPICS.taxes,
  status: "error",
  summary: "`Brackets` needs the period `night`.",
  why: "The bracket is chosen separately for each night, from that night's rate.",
  wrong: tax("percent room stay", BRACKETS),
  right: tax("percent room night", BRACKETS),
  check: onCharges((charge, report) => {
    const brackets = charge.child("Brackets");
    if (!brackets || charge.textOf("Period") !== "stay") return;
    const message = "`Brackets` cannot be used with the period `stay`";
    const help = "write `<Period>night</Period>`, and give the limits and amounts for one night";
    report(brackets, { message, help });
  }),
});

const ageBracketsNeedPerson = defineRule({
  code: 20404,
  name: "age-brackets-need-person",
  topic: HOTEL_TOPICS.taxes,
  status: "error",
  summary: "`AgeBrackets` needs the basis `person` and the type `amount`.",
  why: "Each guest pays a fixed amount that depends on their age.",
  wrong: tax("amount room night", AGE_BRACKETS),
  right: tax("amount person night", AGE_BRACKETS),
  check: onCharges((charge, report) => {
    const brackets = charge.child("AgeBrackets");
    const isPercent = charge.textOf("Type") === "percent";
    if (!brackets || !(isPercent || charge.textOf("Basis") === "room")) return;
    const conflict = isPercent ? "the type `percent`" : "the basis `room`";
    const help =
      "write `<Type>amount</Type>` and `<Basis>person</Basis>`, and give amounts for one person";
    report(brackets, { message: `\`AgeBrackets\` cannot be used with ${conflict}`, help });
  }),
});

const overlapNeedsNight = defineRule({
  code: 20405,
  name: "overlap-needs-night",
  topic: HOTEL_TOPICS.taxes,
  status: "error",
  summary: 'In a tax or fee, `application="overlap"` needs the period `night`.',
  why: "A charge for the whole stay cannot be limited to some of its nights.",
  wrong: tax("amount room stay", AMOUNT, OVERLAP),
  right: tax("amount room night", AMOUNT, OVERLAP),
  check: onCharges((charge, report) => {
    const dates = charge.child("StayDates");
    if (dates?.attribute("application") !== "overlap" || charge.textOf("Period") !== "stay") return;
    const message = "`overlap` cannot be used with the period `stay`";
    const help =
      "use `all` or `any`, or write `<Period>night</Period>` and the amount for one night";
    report(dates, { message, help, attribute: "application" });
  }),
});

const applicableNightsBoth = defineRule({
  code: 20406,
  name: "applicable-nights-both",
  topic: HOTEL_TOPICS.taxes,
  status: "error",
  summary: "`ApplicableNights` must not have both `max` and `excluded`.",
  why: "`max` charges only the first nights, and `excluded` charges only the later nights.",
  wrong: tax("amount room night", AMOUNT, '<ApplicableNights max="7" excluded="2"/>'),
  right: tax("amount room night", AMOUNT, '<ApplicableNights max="7"/>'),
  check: onElement("ApplicableNights", (nights, report) => {
    if (!nights.hasAttribute("max")) return;
    expectOneOf(nights, "attributes", ["max", "excluded"], report);
  }),
});

const twoBrackets = (first: number, second: number) =>
  tax(
    "percent room night",
    "<Brackets>",
    `  <Bracket starts_at="${first}" amount="12"/>`,
    `  <Bracket starts_at="${second}" amount="18"/>`,
    "</Brackets>",
  );

const bracketsOutOfOrder = defineRule({
  code: 20409,
  name: "brackets-out-of-order",
  topic: HOTEL_TOPICS.taxes,
  status: "error",
  summary: "The brackets of a tax or fee must be in ascending order of rate or age.",
  why: "A bracket gives only one of its limits. The other comes from the bracket beside it.",
  wrong: twoBrackets(7500, 1000),
  right: twoBrackets(1000, 7500),
  check: [
    onElement("Brackets", checkOrder("starts_at")),
    onElement("ChildAgeBrackets", checkOrder("max_age")),
  ],
});

const MAX_CHARGES = 300;
const manyTaxes = (howMany: number) =>
  inTaxes(
    `<!-- ${howMany} Tax and Fee elements -->`,
    repeated(howMany, (number) => taxXml("amount room stay", `<Amount>${number}</Amount>`)),
  );

const tooManyCharges = defineRule({
  code: 20410,
  name: "too-many-charges",
  topic: HOTEL_TOPICS.taxes,
  status: "error",
  summary: `A property may have at most ${MAX_CHARGES} taxes and fees in total.`,
  why: "One entry can list many rooms, plans and date ranges.",
  wrong: manyTaxes(MAX_CHARGES + 1),
  right: manyTaxes(MAX_CHARGES),
  check: onElement("Property", (property, report) => {
    const charges = chargesOf(property);
    const firstTooMany = charges[MAX_CHARGES];
    if (!firstTooMany) return;
    const message = `there are ${charges.length} taxes and fees; the limit is ${MAX_CHARGES}`;
    const help = "merge those that differ only in rooms, plans or dates";
    report(firstTooMany, { message, help });
  }),
});

export const STRUCTURE_RULES = [
  chargeNeedsOneValue,
  cumulativeWithoutRank,
  cumulativeWithBrackets,
  bracketsNeedNight,
  ageBracketsNeedPerson,
  overlapNeedsNight,
  applicableNightsBoth,
  bracketsOutOfOrder,
  tooManyCharges,
];
