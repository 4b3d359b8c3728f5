/** Taxes and fees that are accepted, but do not charge what they seem to. */

import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { decimal, formatNumber } from "../../../values/money.js";
import { quoted } from "../../../values/text/words.js";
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
  why: "Elsewhere it has no effect, and long stays are charged in full.",
  wrong: tax("percent room night", AMOUNT, FIRST_WEEK),
  right: tax("amount room night", AMOUNT, FIRST_WEEK),
  check: onCharges((charge, report) => {
    const nights = charge.child("ApplicableNights");
    if (!nights || !(isPercentage(charge) || charge.textOf("Period") === "stay")) return;
    report(nights, {
      message: "`ApplicableNights` applies only to an `amount` for each `night`",
      help: "remove it, or change `Type` and `Period`",
    });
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
    report(basis, { message, help: "write `room`, or make the type `amount`" });
  }),
});

/** Real levies of half a percent exist, but no sales tax is above about 30%. */
const MAX_FRACTION = 0.3;

const chargePercentImplausible = defineRule({
  code: 20411,
  name: "charge-percent-implausible",
  topic: HOTEL_TOPICS.taxes,
  status: "warning",
  evidence: "advice",
  summary: `A tax or fee of up to ${MAX_FRACTION}%, or of more than 100%, is probably a slip.`,
  why: "Percentages run from 0 to 100, so 0.14 charges a hundredth of 14%.",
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
  why: "It is optional, but without it adults, and children past the last bracket, pay nothing.",
  wrong: tax("amount person night", "<AgeBrackets/>"),
  right: tax("amount person night", '<AgeBrackets><AdultCharge amount="3"/></AgeBrackets>'),
  check: onElement("AgeBrackets", (brackets, report) => {
    if (brackets.hasChild("AdultCharge") || brackets.holdsError) return;
    const help = 'add `AdultCharge`, with `amount="0"` if that is meant';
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
  summary: "A room or plan id in a tax or fee should have letters, digits, `_`, `-` and `.` only.",
  why: "Google's schema takes no other characters here, though its page names no such limit.",
  wrong: forRoom("king suite"),
  right: forRoom("king-suite"),
  check: onElement(["RoomType", "RatePlan"], (reference, report) => {
    const id = reference.attribute("id");
    if (id === undefined || /^[\w.-]+$/.test(id)) return;
    const message = `Google may reject the characters of the id ${quoted(id)}`;
    report(reference, { message, help: "use a plainer id in all messages", attribute: "id" });
  }),
});

export const EFFECT_RULES = [
  applicableNightsIgnored,
  personBasisIgnored,
  chargePercentImplausible,
  adultChargeMissing,
  productIdCharacters,
];
