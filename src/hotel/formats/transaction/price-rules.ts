/** Rules about the amounts in a `Result`, a `RoomBundle` or a `Rate`. */

import { onFile } from "../../../engine/files/linted-file.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { readBoolean } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import { ensure, isDefined } from "../../../values/collections.js";
import { areEqual } from "../../../values/money.js";
import { toNumber } from "../../../values/numbers.js";
import { code, codes, count } from "../../../values/text/words.js";
import { outlineOf } from "../../state/packed-itinerary.js";
import { forMicrosoft } from "../shared/examples.js";
import { CHANGES } from "../shared/hotel-format.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { elementXml, inResult, inTransaction, priceXml, resultXml } from "./examples.js";
import { locationOfResult } from "./location.js";

const PRICED = ["Result", "RoomBundle", "Rate"];
const INSTEAD_OF_BASERATE = ["Unavailable", "RoomBundle", "Rates"];
const EXTRAS = ["Tax", "OtherFees"];

/** The amount is NaN if it is absent or invalid, so every comparison with it is false. */
function amountOf(element: Element | undefined): number {
  return toNumber(element?.text);
}

function extrasOf(priced: Element): Element[] {
  const [tax, fees] = [priced.child("Tax"), priced.child("OtherFees")];
  return tax && fees ? [tax, fees] : [tax, fees].filter(isDefined);
}

function isAllInclusive(priced: Element): boolean {
  return readBoolean(priced.child("Baserate")?.attribute("all_inclusive")) ?? false;
}

const removalInconsistent = defineRule({
  code: 20520,
  name: "removal-inconsistent",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "Amounts must not be negative, unless a `Baserate` of -1 takes the stay off sale.",
  why: "Microsoft then requires `Tax` and `OtherFees` to be -1 as well.",
  page: PAGES.microsoftTransaction,
  wrong: forMicrosoft(inResult(priceXml(-1, 0, -1))),
  right: forMicrosoft(inResult(priceXml(-1, -1, -1))),
  check: onElement(PRICED, (priced, report, { target }) => {
    const base = priced.child("Baserate");
    const isRemoval = amountOf(base) === -1;
    const extras = extrasOf(priced);
    if (isRemoval) {
      const wrong = extras.filter((extra) => amountOf(extra) > -1);
      if (!wrong[0] || target !== "microsoft") return;
      const message = `\`Baserate\` is -1, so ${codes(wrong.map((it) => it.name))} must be -1 too`;
      report(wrong[0], { message, help: "write -1.00 for all three" });
      return;
    }
    if (!priced.children.some(({ text }) => text?.[0] === "-")) return;
    const inherited = priced.name === "Rate" ? priced.parent?.parent?.child("Baserate") : undefined;
    const charged = amountOf(base ?? inherited) >= 0 ? extras : [];
    const negative = [base, ...charged].find((it) => amountOf(it) < 0);
    if (!negative) return;
    const message = `${code(negative.name)} is ${negative.text}, but the stay is not off sale`;
    const help = "write 0 for no charge; to take the stay off sale, make `Baserate` exactly -1";
    report(negative, { message, help, vendorCode: 1005 });
  }),
});

const removedWith = (rest: string) => forMicrosoft(inResult(`${priceXml(-1, -1, -1)}${rest}`));
const BUNDLE = elementXml(
  "RoomBundle",
  "<RoomID>king</RoomID><PackageID>flex</PackageID>",
  priceXml(),
  "<Occupancy>2</Occupancy>",
);

const bundleInRemovedStay = defineRule({
  code: 20526,
  name: "bundle-in-removed-stay",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "documented",
  summary: "For Microsoft, a `Result` with a `Baserate` of -1 should have no bundle on sale.",
  why: "-1 removes the whole itinerary, so the bundle is not sold.",
  page: PAGES.microsoftTransaction,
  wrong: removedWith(`\n${BUNDLE}`),
  right: removedWith(""),
  check: onElement("Result", (result, report, { target }) => {
    if (target !== "microsoft" || amountOf(result.child("Baserate")) !== -1) return;
    const bundles = result.childrenNamed("RoomBundle");
    const onSale = bundles.find((bundle) => amountOf(bundle.child("Baserate")) >= 0);
    if (!onSale) return;
    const message = "this bundle has a price, but the result's rate of -1 removes the whole stay";
    const help = "remove the bundles, or give the result the price of its cheapest double room";
    report(onSale, { message, help });
  }),
});

const allInclusive = (tax: number) =>
  inResult(priceXml(264, tax).replace('currency="USD"', 'currency="USD" all_inclusive="true"'));

const allInclusiveWithTax = defineRule({
  code: 20521,
  name: "all-inclusive-with-tax",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "An all-inclusive rate must not have `Tax` or `OtherFees` above 0.",
  why: "The rate already includes them. Microsoft states no such rule, so there it is a warning.",
  wrong: allInclusive(24),
  right: allInclusive(0),
  check: onElement(PRICED, (priced, report, { target }) => {
    const extra = isAllInclusive(priced) && extrasOf(priced).find((it) => amountOf(it) > 0);
    if (!extra) return;
    const message = `the rate is all-inclusive, but has ${code(extra.name)} of ${extra.text}`;
    const help = "remove `all_inclusive`, or add the amount to the rate and write 0 here";
    report(extra, { message, help, vendorCode: 1006, isUncertain: target === "microsoft" });
  }),
});

export const priceIncomplete = defineRule({
  code: 20522,
  name: "price-incomplete",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "unverified",
  summary: "For Google, a rate should come with `Tax` and `OtherFees`, unless it is all-inclusive.",
  why:
    "Google's schema makes all three optional, but integrators report that they are needed. The " +
    "same is true of a bundle's `RoomID` and `Occupancy`. feedlint reads a missing amount as 0.",
  wrong: inResult('<Baserate currency="USD">240</Baserate>'),
  right: inResult(priceXml()),
  check: onElement(["Result", "RoomBundle"], (priced, report) => {
    const missing: string[] = [];
    const need = (name: string) => {
      if (!priced.hasChild(name)) missing.push(name);
    };
    if (amountOf(priced.child("Baserate")) > 0 && !isAllInclusive(priced)) EXTRAS.forEach(need);
    if (!INSTEAD_OF_BASERATE.some((name) => priced.hasChild(name))) need("Baserate");
    if (priced.name === "RoomBundle" && !priced.hasChild("RoomData")) need("RoomID");
    if (priced.name === "RoomBundle" && !priced.hasChild("PackageData")) need("Occupancy");
    if (missing.length === 0) return;
    const message = `${code(priced.name)} has no ${codes(missing, "and no")}`;
    report(priced, { message, help: "add what is missing; an amount may be 0" });
  }),
});

const priceCurrenciesDiffer = defineRule({
  code: 20523,
  name: "price-currencies-differ",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "advice",
  summary: "`Tax` and `OtherFees` should be in the currency of `Baserate`.",
  why: "The three amounts are added together. A different currency is often hard-coded.",
  wrong: inResult(priceXml().replace("USD", "EUR")),
  right: inResult(priceXml()),
  check: onElement(PRICED, (priced, report) => {
    const currency = priced.child("Baserate")?.attribute("currency");
    const other = extrasOf(priced).find(
      (extra) => (extra.attribute("currency") ?? currency) !== currency && amountOf(extra) > 0,
    );
    if (!currency || !other || amountOf(priced.child("Baserate")) < 0) return;
    const message = `${code(other.name)} is in ${other.attribute("currency")}, not in ${currency}`;
    report(other, { message, help: "use the rate's currency", attribute: "currency" });
  }),
});

const zeroBaserate = defineRule({
  code: 20524,
  name: "zero-baserate",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "advice",
  summary: "A `Baserate` should not be 0.",
  why: "Some systems use 0 for 'not for sale'. In a `Transaction`, -1 means that.",
  wrong: inResult(priceXml(0, 0)),
  right: inResult(priceXml(-1, -1, -1)),
  check: onElement("Baserate", (base, report) => {
    if (amountOf(base) !== 0) return;
    report(base, { message: "this stay costs nothing", help: "to take it off sale, write -1" });
  }),
});

export const baseRateForOne = defineRule({
  code: 20527,
  name: "base-rate-for-one",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "unverified",
  summary: "For Google, the rate of a `Result` itself should not have an `Occupancy` of 1.",
  why:
    "It is the price that the default search for two guests shows. Newer copies of Google's list " +
    "of errors forbid this, and older ones do not.",
  wrong: inResult(`${priceXml()}\n<Occupancy>1</Occupancy>`),
  right: inResult(`${priceXml()}\n<Occupancy>2</Occupancy>`),
  check: onElement("Result", (result, report) => {
    const occupancy = result.child("Occupancy");
    const isOnSale = amountOf(result.child("Baserate")) >= 0;
    if (!occupancy || Number(occupancy.text) !== 1 || !isOnSale) return;
    const message = "the result's own rate is for one guest";
    const help = "move this price and its `Occupancy` into a `Rate` in `Rates`, or a `RoomBundle`";
    report(occupancy, { message, help, vendorCode: 1011 });
  }),
});

const twoStays = (threeNights: number) =>
  inTransaction(`${resultXml(undefined, 1, 120)}\n${resultXml(undefined, 3, threeNights)}`);

const baserateLooksNightly = defineRule({
  code: 20525,
  name: "baserate-looks-nightly",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "advice",
  summary: "A longer stay should not have the same `Baserate` as one night from the same date.",
  why: "`Baserate` is the price of the whole stay, not the price of each night.",
  page: PAGES.microsoftTransaction,
  wrong: twoStays(120),
  right: twoStays(360),
  check: onFile(({ data }, report) => {
    const stays = data.of(CHANGES).filter((change) => change.type === "itinerary");
    const oneNight = new Map<string, Map<number, string | undefined>>();
    for (const stay of stays) {
      const { checkin, nights, amount } = outlineOf(stay);
      if (nights === 1) ensure(oneNight, stay.hotel, () => new Map()).set(checkin, amount);
    }
    for (const stay of stays) {
      const { checkin, nights, amount } = outlineOf(stay);
      const nightly = oneNight.get(stay.hotel)?.get(checkin);
      if (nights === 1 || !amount || !nightly || toNumber(nightly) <= 0) continue;
      const base = areEqual(amount, nightly) && stay.itinerary.prices[0]?.base;
      if (!base) continue;
      const { hotel, itinerary } = stay;
      report(locationOfResult(hotel, itinerary, base.source), {
        message: `${count(itinerary.nights, "night")} cost ${base.amount}, the same as one night`,
        help: "send the price of the whole stay",
      });
    }
  }),
});

export const PRICE_RULES = [
  removalInconsistent,
  bundleInRemovedStay,
  allInclusiveWithTax,
  priceCurrenciesDiffer,
  zeroBaserate,
  baserateLooksNightly,
];
