/** Taxes and fees that are accepted, but do not charge what they seem to. */

import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { decimal, formatNumber } from "../../../values/money.js";
import { count, quoted } from "../../../values/text/words.js";
import { HOTEL_TOPICS } from "../topics.js";
import { AMOUNT, tax } from "./examples.js";
import { onCharges } from "./structure-rules.js";

const FIRST_WEEK = '<ApplicableNights max="7"/>';

function isPercentage(charge: Element): boolean {
  return charge.textOf("Type")?.endsWith("percent") ?? false;
}

const applicableNightsIgnored = defineRule({
  code: 20407,
  name: "applicable-nights-ignored",
  topic: HOTEL_TOPICS.taxes,
  status: "warning",
  evidence: "documented",
  summary: "`ApplicableNights` works only with the type `amount` and the period `night`.",
  why: "With any other type or period it has no effect, so long stays are charged in full.",
  wrong: tax("percent room night", AMOUNT, FIRST_WEEK),
  right: tax("amount room night", AMOUNT, FIRST_WEEK),
  check: onCharges((charge, report) => {
    const nights = charge.child("ApplicableNights");
    if (!nights || !(isPercentage(charge) || charge.textOf("Period") === "stay")) return;
    const message = "`ApplicableNights` applies only to an `amount` for each `night`";
    const help = "to limit the nights, charge an `amount` for each `night`; otherwise remove it";
    report(nights, { message, help });
  }),
});

const upToNights = (max: number) => `<LengthOfStay max="${max}"/>`;

const applicableNightsNone = defineRule({
  code: 20414,
  name: "applicable-nights-none",
  topic: HOTEL_TOPICS.taxes,
  status: "warning",
  evidence: "advice",
  summary: "`ApplicableNights` should leave at least one night to charge.",
  why: 'With `max="0"`, or if every night of the longest stay is excluded, nothing is ever charged.',
  wrong: tax("amount room night", AMOUNT, upToNights(7), '<ApplicableNights excluded="7"/>'),
  right: tax("amount room night", AMOUNT, upToNights(14), '<ApplicableNights excluded="7"/>'),
  check: onCharges((charge, report) => {
    const nights = charge.child("ApplicableNights");
    if (!nights || charge.textOf("Type") !== "amount" || charge.textOf("Period") !== "night")
      return;
    const longest = Number(charge.child("LengthOfStay")?.attribute("max"));
    if (Number(nights.attribute("max")) === 0) {
      const help = "write how many nights are charged; to charge all, leave `ApplicableNights` out";
      report(nights, { message: "no night is ever charged", help, attribute: "max" });
    } else if (Number(nights.attribute("excluded")) >= longest) {
      const message = `no night is ever charged, because the longest stay has ${count(longest, "night")}`;
      const help = "correct `excluded`, or the `max` of `LengthOfStay`";
      report(nights, { message, help, attribute: "excluded" });
    }
  }),
});

const personBasisIgnored = defineRule({
  code: 20408,
  name: "person-basis-ignored",
  topic: HOTEL_TOPICS.taxes,
  status: "warning",
  evidence: "documented",
  summary: "The basis `person` works only with the type `amount`.",
  why: "A percentage is taken once from the room price, however many guests there are.",
  wrong: tax("percent person night", AMOUNT),
  right: tax("percent room night", AMOUNT),
  check: onCharges((charge, report) => {
    const basis = charge.child("Basis");
    if (basis?.text !== "person" || !isPercentage(charge) || charge.child("AgeBrackets")) return;
    const message = "the basis `person` does not apply to a percentage";
    const help = "write `room`; for a charge per person, use the type `amount` and a sum of money";
    report(basis, { message, help });
  }),
});

/** Real charges of 0.5% exist. Sales taxes are at most about 30%, which is 0.3 as a fraction. */
const MAX_FRACTION = 0.3;

const chargePercentImplausible = defineRule({
  code: 20411,
  name: "charge-percent-implausible",
  topic: HOTEL_TOPICS.taxes,
  status: "warning",
  evidence: "advice",
  summary: `A percentage tax or fee should be more than ${MAX_FRACTION} and at most 100.`,
  why: "Percentages are from 0 to 100, so 0.14 means 0.14%, not 14%.",
  wrong: tax("percent room stay", "<Amount>0.14</Amount>"),
  right: tax("percent room stay", "<Amount>14</Amount>"),
  check: onCharges((charge, report) => {
    if (!isPercentage(charge)) return;
    for (const element of [charge.child("Amount"), ...(charge.items("Brackets") ?? [])]) {
      const text = element?.attribute("amount") ?? element?.text;
      const percent = Number(text);
      if (!element || !text || percent === 0) continue;
      if (percent > MAX_FRACTION && percent <= 100) continue;
      const meant = decimal(text).times(100).toFixed();
      const message = `this charges ${formatNumber(text)}% of the price`;
      const help =
        percent > 100
          ? "for a fixed amount, use the type `amount`"
          : `for ${meant}%, write ${meant}`;
      report(element, { message, help, attribute: "amount" });
    }
  }),
});

const adultChargeMissing = defineRule({
  code: 20412,
  name: "adult-charge-missing",
  topic: HOTEL_TOPICS.taxes,
  status: "warning",
  evidence: "advice",
  castsDoubt: true,
  summary: "The `AgeBrackets` of a tax or fee should have an `AdultCharge`.",
  why: "Without it, adults pay nothing, and neither do children older than the last bracket.",
  wrong: tax("amount person night", "<AgeBrackets/>"),
  right: tax("amount person night", '<AgeBrackets><AdultCharge amount="3"/></AgeBrackets>'),
  check: onElement("AgeBrackets", (brackets, report) => {
    if (brackets.hasChild("AdultCharge") || brackets.holdsError) return;
    const help = 'add `AdultCharge`, with `amount="0"` if adults should pay nothing';
    report(brackets, { message: "adults pay nothing", help });
  }),
});

const forRoom = (id: string) =>
  tax("amount room stay", AMOUNT, `<RoomTypes><RoomType id="${id}"/></RoomTypes>`);

const productIdCharacters = defineRule({
  code: 20413,
  name: "product-id-characters",
  topic: HOTEL_TOPICS.taxes,
  status: "warning",
  evidence: "unverified",
  summary: "Room and plan ids in a tax or fee should have only letters, digits, `_`, `-` and `.`.",
  why: "Google's schema allows no other characters here, but its page has no such limit.",
  wrong: forRoom("king suite"),
  right: forRoom("king-suite"),
  check: onElement(["RoomType", "RatePlan"], (reference, report) => {
    const id = reference.attribute("id");
    if (id === undefined || /^[\w.-]+$/.test(id)) return;
    const message = `Google may reject the characters of the id ${quoted(id)}`;
    const help = "use only letters, digits, `_`, `-` and `.`, and change the id in every message";
    report(reference, { message, help, attribute: "id" });
  }),
});

export const EFFECT_RULES = [
  applicableNightsIgnored,
  applicableNightsNone,
  personBasisIgnored,
  chargePercentImplausible,
  adultChargeMissing,
  productIdCharacters,
];
