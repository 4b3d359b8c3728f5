/** Taxes and fees whose combined effect is probably not what was intended. */

import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { formatSource } from "../../../values/source.js";
import { AMOUNT, inProperty, inTaxes, tax, taxXml } from "../../formats/tax-fee-info/examples.js";
import { HOTEL_TOPICS, PAGES } from "../../formats/topics.js";
import { findStay, isFound } from "../../pricing/find-stay.js";
import { excludeEachOther } from "../../pricing/taxes/charges.js";
import type { RatesChange } from "../../state/changes.js";
import type { Charge } from "../../state/model.js";
import { peekAmounts } from "../../state/packed-rates.js";
import { locateCharge } from "../entries.js";
import { march, ratesOf } from "../examples.js";
import { onHotel } from "../feed-set.js";
import { ratesInEffect } from "../rate-runs.js";
import { ratesSent } from "../rates-sent.js";

const rank = (number: number) => `<Rank>${number}</Rank>`;

const cumulativeAt = (number: number) =>
  inTaxes(
    `${taxXml("amount room night", AMOUNT, rank(1))}\n${taxXml("cumulative_percent room stay", AMOUNT, rank(number))}`,
  );

const cumulativeRankShared = defineRule({
  code: 21120,
  name: "cumulative-rank-shared",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "documented",
  summary: "A cumulative tax or fee should not share its rank with another entry.",
  why: "Google applies entries of one rank in any order, so the amount cannot be predicted.",
  page: PAGES.taxFeeInfo,
  wrong: cumulativeAt(1),
  right: cumulativeAt(2),
  check: onHotel(({ id, set, stored: { charges } }, { report }) => {
    const reported = new Set<number | undefined>();
    for (const charge of charges.filter(({ type }) => type === "cumulative_percent")) {
      const today = set.today(charge.source) ?? 0;
      const isRival = (other: Charge, index: number) =>
        other !== charge &&
        other.rank === charge.rank &&
        !excludeEachOther(
          index < charges.indexOf(charge) ? [other, charge] : [charge, other],
          set.readings,
        ) &&
        isFound(findStay([charge.conditions, other.conditions], today));
      const rival = reported.has(charge.rank) ? undefined : charges.find(isRival);
      if (!rival) continue;
      reported.add(charge.rank);
      const message = `the ${rival.kind} on line ${rival.source.line} has rank ${charge.rank} too`;
      const help = "give each its own rank, in the order in which they should apply";
      report(locateCharge(id, charge), { message, help });
    }
  }),
});

const vatOn = (amount: string) =>
  together([ratesOf(march(1, 31, amount)), tax("percent room stay", "<Amount>10</Amount>")]);

const taxChargedTwice = defineRule({
  code: 21121,
  name: "tax-charged-twice",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "Rates that include tax should not have a tax in `TaxFeeInfo` as well.",
  why:
    "feedlint assumes that it is added on top, so a tax in the rate would be paid twice. " +
    "With `--assume tax-on-after-tax-rate=included`, this rule reports nothing.",
  page: PAGES.taxFeeInfo,
  wrong: vatOn('AmountAfterTax="132"'),
  right: vatOn('AmountBeforeTax="120"'),
  check: onHotel((hotel, { report, skip }) => {
    const taxes = hotel.stored.charges.filter(({ kind }) => kind === "tax");
    if (taxes.length === 0 || hotel.set.readings["tax-on-after-tax-rate"] === "included") return;
    if (hotel.changes("rates").length === 0) return skip("no rates");
    if (!hotel.summary(ratesSent).hasAfterTax) return;
    const includesTax = (change: RatesChange) =>
      peekAmounts(change).some(({ afterTax }) => afterTax);
    const inclusive = ratesInEffect(hotel).filter(includesTax);
    const percentagesFirst = taxes.toSorted(
      (a, b) => Number(a.type === "amount") - Number(b.type === "amount"),
    );
    for (const charge of percentagesFirst) {
      const { rooms, plans } = charge.conditions;
      const rate = inclusive.find(
        ({ room, plan = "" }) => (rooms?.includes(room) ?? true) && (plans?.includes(plan) ?? true),
      );
      if (!rate) continue;
      return report(
        locateCharge(hotel.id, charge),
        {
          message: `this tax is added to rates that already include tax (${formatSource(rate.source)})`,
          help: "send `AmountBeforeTax` alone, or leave out the taxes that the rate includes",
        },
        [rate.source],
      );
    }
  }),
});

const vatAfterCleaning = (type: string) =>
  inProperty(`<Taxes>${taxXml(`${type} room stay`, AMOUNT, rank(2))}</Taxes>
<Fees>${taxXml("amount room stay", "<Amount>40</Amount>", rank(1)).replaceAll("Tax>", "Fee>")}</Fees>`);

const percentMissesFees = defineRule({
  code: 21122,
  name: "percent-misses-fees",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary:
    "A `percent` tax that is ranked after a fee is probably meant to be `cumulative_percent`.",
  why:
    "A `percent` tax is charged only on the room price, whatever its rank. " +
    "The bill of `simulate` shows what each tax is charged on.",
  page: PAGES.taxFeeInfo,
  wrong: vatAfterCleaning("percent"),
  right: vatAfterCleaning("cumulative_percent"),
  check: onHotel(({ id, stored: { charges } }, { report }) => {
    for (const charge of charges) {
      if (charge.kind !== "tax" || charge.type !== "percent" || charge.exclusive) continue;
      const { rank: own = 0 } = charge;
      const fee = charges.find(({ kind, rank = 0 }) => kind === "fee" && rank < own);
      // The rank has another purpose if an exclusive entry shares it, or a cumulative one follows.
      const hasPurpose = charges.some(
        ({ type, exclusive, rank = 0 }) =>
          (exclusive && rank === own) || (type === "cumulative_percent" && rank >= own),
      );
      if (!fee || hasPurpose) continue;
      report(locateCharge(id, charge), {
        message:
          `this tax is ranked after the fee on line ${fee.source.line}, ` +
          "but is not charged on it",
        help: "to tax the fee too, write `cumulative_percent`; otherwise remove the `Rank`",
      });
    }
  }),
});

export const CHARGE_RULES = [cumulativeRankShared, taxChargedTwice, percentMissesFees];
