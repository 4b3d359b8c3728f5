/** Rules about the content of a `RateAmountMessage`, for per-date and length-of-stay rates. */

import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { control, inOta, inRates } from "../ota/examples.js";
import { RATES } from "../ota/message.js";
import { controlOf } from "../ota/read.js";
import { HOTEL_TOPICS } from "../topics.js";
import { BY_LENGTH, rateXml, recordXml } from "./examples.js";
import { isByLengthOfStay, modeOf } from "./read.js";

const inRemoval = inOta(RATES, 'NotifType="Remove"');
const PER_DATE = recordXml(control(), rateXml());
const forNights = (nights: number) => rateXml(`UnitMultiplier="${nights}" RateTimeUnit="Day"`);

const ratesMissing = defineRule({
  code: 20720,
  name: "rates-missing",
  topic: HOTEL_TOPICS.rates,
  status: "warning",
  evidence: "unverified",
  summary: 'A `RateAmountMessage` should have `Rates`, unless the message is `NotifType="Remove"`.',
  why: "Without them a delta changes nothing, and an overlay leaves the dates with no price.",
  wrong: inRates(recordXml()),
  right: inRates(PER_DATE),
  check: onElement("RateAmountMessage", (record, report) => {
    if (record.hasChild("Rates") || record.holdsError || modeOf(record) === "remove") return;
    const help = 'add them; to remove rates, send `NotifType="Remove"`';
    report(record, { message: "`RateAmountMessage` has no `Rates`", help });
  }),
});

const removeWithRates = defineRule({
  code: 20721,
  name: "remove-with-rates",
  topic: HOTEL_TOPICS.rates,
  status: "warning",
  evidence: "unverified",
  summary: 'A message with `NotifType="Remove"` should have no `Rates`.',
  why: "It removes the rates for all numbers of guests on those dates, whatever it lists.",
  wrong: inRemoval(`<!-- NotifType="Remove" -->\n${PER_DATE}`),
  right: inRemoval(`<!-- NotifType="Remove" -->\n${recordXml()}`),
  check: onElement("Rates", (rates, report) => {
    if (modeOf(rates) !== "remove") return;
    const help = 'leave `Rates` out; to replace the rates, send `NotifType="Overlay"`';
    report(rates, { message: "these rates are not stored, because `NotifType` is `Remove`", help });
  }),
});

const severalPerDateRates = defineRule({
  code: 20722,
  name: "several-per-date-rates",
  topic: HOTEL_TOPICS.rates,
  status: "error",
  summary: "Per-date rates must have only one `Rate` in each `RateAmountMessage`.",
  why: "One `Rate` holds all numbers of guests. Only length-of-stay rates have several.",
  wrong: inRates(recordXml(control(), forNights(1), forNights(2))),
  right: inRates(recordXml(control(BY_LENGTH), forNights(1), forNights(2))),
  check: onElement("RateAmountMessage", (record, report) => {
    const second = record.items("Rates")?.[1];
    if (!second || !controlOf(record) || isByLengthOfStay(record)) return;
    report(second, {
      message: "per-date rates may have only one `Rate`",
      help: second.hasAttribute("UnitMultiplier")
        ? 'for length-of-stay rates, add `RatePlanType="26"`, and give the amounts for one night'
        : "put every `BaseByGuestAmt` in the first `Rate`",
    });
  }),
});

const stayLengthMissing = defineRule({
  code: 20723,
  name: "stay-length-missing",
  topic: HOTEL_TOPICS.rates,
  status: "warning",
  evidence: "unverified",
  summary: "A length-of-stay rate should have `UnitMultiplier` and `RateTimeUnit`.",
  why:
    "Together they say how many nights the rate is for. Google's guide asks for both, but its " +
    "schema does not. Without them, feedlint assumes 1 and `Day`.",
  wrong: inRates(recordXml(control(BY_LENGTH), rateXml())),
  right: inRates(recordXml(control(BY_LENGTH), forNights(3))),
  check: onElement("RateAmountMessage", (record, report) => {
    for (const rate of isByLengthOfStay(record) ? (record.items("Rates") ?? []) : []) {
      if (!rate.hasAttribute("UnitMultiplier")) {
        const help = 'add `UnitMultiplier` with the number of nights, and `RateTimeUnit="Day"`';
        report(rate, { message: "this length-of-stay rate has no number of nights", help });
      } else if (!rate.hasAttribute("RateTimeUnit")) {
        const message = "this length-of-stay rate has no `RateTimeUnit`";
        report(rate, { message, help: 'add `RateTimeUnit="Day"`' });
      }
    }
  }),
});

const stayLengthIgnored = defineRule({
  code: 20724,
  name: "stay-length-ignored",
  topic: HOTEL_TOPICS.rates,
  status: "warning",
  evidence: "unverified",
  summary: '`UnitMultiplier` should be used only with `RatePlanType="26"`.',
  why: "Without that type it is a per-date rate, which applies to stays of any length.",
  wrong: inRates(recordXml(control(), forNights(7))),
  right: inRates(recordXml(control(BY_LENGTH), forNights(7))),
  check: onElement("RateAmountMessage", (record, report) => {
    const [rate, another] = record.items("Rates") ?? [];
    const nights = Number(rate?.attribute("UnitMultiplier") ?? 1);
    if (!rate || another || nights === 1 || isByLengthOfStay(record)) return;
    const message = `this per-date rate applies to every stay, not only to ${nights} nights`;
    const help =
      'for a length-of-stay rate, add `RatePlanType="26"`; the amount is always for one night';
    report(rate, { message, help, attribute: "UnitMultiplier" });
  }),
});

export const RECORD_RULES = [
  ratesMissing,
  removeWithRates,
  severalPerDateRates,
  stayLengthMissing,
  stayLengthIgnored,
];
