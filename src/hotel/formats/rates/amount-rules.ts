/** Rules about the amounts in a `Rate`. */

import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { toNumber } from "../../../values/numbers.js";
import { count } from "../../../values/text/words.js";
import { HOTEL_TOPICS } from "../topics.js";
import { amountXml, inAmounts, inRate } from "./examples.js";
import { ADULT_CODE, guestsOf } from "./read.js";

const BEFORE = "AmountBeforeTax";
const AFTER = "AmountAfterTax";

const rateWithoutAmount = defineRule({
  code: 20730,
  name: "rate-without-amount",
  topic: HOTEL_TOPICS.rates,
  status: "warning",
  evidence: "unverified",
  summary: `A rate should have \`${BEFORE}\` or \`${AFTER}\`.`,
  why: "Google's schema makes each optional, but with neither there is no price.",
  wrong: inAmounts(amountXml('NumberOfGuests="2"')),
  right: inAmounts(amountXml(`${BEFORE}="120" NumberOfGuests="2"`)),
  check: onElement("BaseByGuestAmt", (amount, report) => {
    if (amount.hasAttribute(BEFORE) || amount.hasAttribute(AFTER) || amount.holdsError) return;
    const message = "the rate has no amount";
    report(amount, { message, help: `add \`${BEFORE}\` or \`${AFTER}\`` });
  }),
});

/** Finds the items that repeat a key, each with the line of the first item that has the key. */
function repeats(items: readonly Element[], keyOf: (item: Element) => unknown) {
  const found: { item: Element; line: number }[] = [];
  const [first, second] = items;
  // A shortcut for speed: almost every list has one or two items, and there may be a million.
  if (!first || !second || (items.length === 2 && keyOf(first) !== keyOf(second))) return found;
  const lines = new Map<unknown, number>();
  for (const item of items.filter(({ holdsError }) => !holdsError)) {
    const line = lines.get(keyOf(item));
    if (line) found.push({ item, line });
    else lines.set(keyOf(item), item.line);
  }
  return found;
}

const twoAmounts = (guests: string) =>
  inAmounts(
    `${amountXml(`${BEFORE}="100"${guests}`)}\n${amountXml(`${BEFORE}="120" NumberOfGuests="2"`)}`,
  );

const occupancyPricedTwice = defineRule({
  code: 20731,
  name: "occupancy-priced-twice",
  topic: HOTEL_TOPICS.rates,
  status: "warning",
  evidence: "advice",
  castsDoubt: true,
  summary: "Each length of stay, number of guests and kind of extra guest should be priced once.",
  why: "Only one of the two can be kept. `NumberOfGuests` is 2 if it is left out.",
  wrong: twoAmounts(""),
  right: twoAmounts(' NumberOfGuests="1"'),
  check: [
    onElement("BaseByGuestAmts", ({ children }, report) => {
      for (const { item, line } of repeats(children, guestsOf)) {
        report(item, {
          message: `the rate for ${count(guestsOf(item), "guest")} is already set on line ${line}`,
          help: "correct `NumberOfGuests`, or remove one",
          attribute: "NumberOfGuests",
        });
      }
    }),
    onElement("Rates", ({ children }, report) => {
      const length = (rate: Element) => rate.attribute("UnitMultiplier") ?? rate;
      for (const { item, line } of repeats(children, length)) {
        const message = `this length of stay already has a \`Rate\`, on line ${line}`;
        report(item, { message, help: "keep one for each length", attribute: "UnitMultiplier" });
      }
    }),
    onElement("AdditionalGuestAmounts", ({ children }, report) => {
      const guest = (extra: Element) =>
        extra.attribute("AgeQualifyingCode") === ADULT_CODE ? "adult" : extra.attribute("MaxAge");
      for (const { item, line } of repeats(children, guest)) {
        const message = `the amount for this kind of guest is already set on line ${line}`;
        report(item, { message, help: "remove one; children's amounts differ by `MaxAge`" });
      }
    }),
  ],
});

const afterTaxBelowBeforeTax = defineRule({
  code: 20732,
  name: "after-tax-below-before-tax",
  topic: HOTEL_TOPICS.rates,
  status: "warning",
  evidence: "advice",
  summary: "The amount after tax should not be less than the amount before tax.",
  why: "Travellers see the after-tax amount, so swapped amounts show a price that is too low.",
  wrong: inAmounts(amountXml(`${BEFORE}="132" ${AFTER}="120"`)),
  right: inAmounts(amountXml(`${BEFORE}="120" ${AFTER}="132"`)),
  check: onElement("BaseByGuestAmt", (amount, report) => {
    const { [BEFORE]: before, [AFTER]: after } = amount.attributes;
    if (!after || !before || toNumber(after) >= toNumber(before)) return;
    const message = `the rate is ${after} after tax, but ${before} before`;
    report(amount, { message, help: "swap the two amounts", attribute: AFTER });
  }),
});

const zeroRate = defineRule({
  code: 20733,
  name: "zero-rate",
  topic: HOTEL_TOPICS.rates,
  status: "warning",
  evidence: "advice",
  summary: "A rate should be more than 0.",
  why: "Some systems use 0 for 'not for sale', but Google reads it as a price.",
  wrong: inAmounts(amountXml(`${BEFORE}="0.00"`)),
  right: inAmounts(amountXml(`${BEFORE}="120.00"`)),
  check: onElement("BaseByGuestAmt", (amount, report) => {
    const { [BEFORE]: before, [AFTER]: after } = amount.attributes;
    if (toNumber(before) > 0 || toNumber(after ?? before) !== 0) return;
    const attribute = after === undefined ? BEFORE : AFTER;
    const help = 'to stop sales, close the dates or send `NotifType="Remove"`';
    report(amount, { message: "these nights cost nothing", help, attribute });
  }),
});

const extraGuest = (code: number) =>
  inRate.within(`<BaseByGuestAmts>${amountXml()}</BaseByGuestAmts><AdditionalGuestAmounts>`)(
    `<AdditionalGuestAmount AgeQualifyingCode="${code}" MaxAge="11" Amount="15"/>`,
  );

const maxAgeOnAdult = defineRule({
  code: 20734,
  name: "max-age-on-adult",
  topic: HOTEL_TOPICS.rates,
  status: "warning",
  evidence: "advice",
  summary: "`MaxAge` should be used only with the code for children, which is 8.",
  why: "Code 10 is for adults, so every extra adult would pay the child's amount.",
  wrong: extraGuest(10),
  right: extraGuest(8),
  check: onElement("AdditionalGuestAmount", (extra, report) => {
    if (!extra.attribute("MaxAge") || extra.attribute("AgeQualifyingCode") !== ADULT_CODE) return;
    const help = 'for children, write `AgeQualifyingCode="8"`';
    const message = "`MaxAge` is set on the amount for adults";
    report(extra, { message, help, attribute: "MaxAge" });
  }),
});

export const AMOUNT_RULES = [
  rateWithoutAmount,
  occupancyPricedTwice,
  afterTaxBelowBeforeTax,
  zeroRate,
  maxAgeOnAdult,
];
