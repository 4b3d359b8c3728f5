/** Taxes and fees that together charge something else than they seem to. */

import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { formatSource } from "../../../values/source.js";
import { AMOUNT, inProperty, inTaxes, tax, taxXml } from "../../formats/tax-fee-info/examples.js";
import { HOTEL_TOPICS, PAGES } from "../../formats/topics.js";
import { findStay, isFound } from "../../pricing/find-stay.js";
import type { Charge } from "../../state/model.js";
import { placeOfCharge } from "../entries.js";
import { march, ratesOf } from "../examples.js";
import { onHotel } from "../feed-set.js";

const rank = (number: number) => `<Rank>${number}</Rank>`;

function canMeet(a: Charge, b: Charge, today = 0): boolean {
  return isFound(findStay([a.conditions, b.conditions], today));
}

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
  summary: "A cumulative tax or fee should have its rank to itself.",
  why:
    "Google applies entries of one rank in any order, " +
    "so what it is a percentage of is left to chance.",
  page: PAGES.taxFeeInfo,
  wrong: cumulativeAt(1),
  right: cumulativeAt(2),
  check: onHotel(({ id, set, stored: { charges } }, { report }) => {
    const told = new Set<number | undefined>();
    for (const charge of charges.filter(({ type }) => type === "cumulative_percent")) {
      const today = set.today(charge.source.path);
      const isRival = (other: Charge) =>
        other !== charge &&
        other.rank === charge.rank &&
        !(charge.exclusive && other.exclusive) &&
        canMeet(charge, other, today);
      const rival = told.has(charge.rank) ? undefined : charges.find(isRival);
      if (!rival) continue;
      told.add(charge.rank);
      const message = `the ${rival.kind} on line ${rival.source.line} has rank ${charge.rank} too`;
      report(placeOfCharge(id, charge), {
        message,
        help: "give each its own rank, in the order meant",
      });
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
  why: "It is taken to be added on top, so a tax that is in the rate is paid twice.",
  page: PAGES.taxFeeInfo,
  wrong: vatOn('AmountAfterTax="132"'),
  right: vatOn('AmountBeforeTax="120"'),
  check: onHotel((hotel, { report, skip }) => {
    const taxes = hotel.stored.charges.filter(({ kind }) => kind === "tax");
    if (taxes.length === 0) return;
    if (hotel.changes("rates").length === 0) return skip("no rates");
    const inclusive = hotel
      .changes("rates")
      .filter(({ amounts }) => amounts.some(({ afterTax }) => afterTax));
    const percentagesFirst = taxes.toSorted(
      (a, b) => Number(a.type === "amount") - Number(b.type === "amount"),
    );
    for (const charge of percentagesFirst) {
      const { rooms, plans } = charge.conditions;
      const rate = inclusive.find(
        ({ room, plan = "" }) => (rooms?.includes(room) ?? true) && (plans?.includes(plan) ?? true),
      );
      if (!rate) continue;
      return report(placeOfCharge(hotel.id, charge), {
        message: `this tax is added to rates that already include tax (${formatSource(rate.source)})`,
        help: "send `AmountBeforeTax` alone, or leave out the taxes that the rate includes",
      });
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
    "`percent` is of the room price alone, whatever its rank. " +
    "The bill of `simulate` shows each base.",
  page: PAGES.taxFeeInfo,
  wrong: vatAfterCleaning("percent"),
  right: vatAfterCleaning("cumulative_percent"),
  check: onHotel(({ id, stored: { charges } }, { report }) => {
    for (const charge of charges.filter(
      ({ kind, type, exclusive }) => kind === "tax" && type === "percent" && !exclusive,
    )) {
      const { rank: own = 0 } = charge;
      const fee = charges.find(({ kind, rank = 0 }) => kind === "fee" && rank < own);
      // A rank has a purpose of its own beside an exclusive entry, or before a cumulative one.
      const hasPurpose = charges.some(
        ({ type, exclusive, rank = 0 }) =>
          (exclusive && rank === own) || (type === "cumulative_percent" && rank >= own),
      );
      if (!fee || hasPurpose) continue;
      report(placeOfCharge(id, charge), {
        message:
          `this tax is ranked after the fee on line ${fee.source.line}, ` +
          "but is not charged on it",
        help: "to tax the fee too, write `cumulative_percent`; otherwise remove the `Rank`",
      });
    }
  }),
});

export const CHARGE_RULES = [cumulativeRankShared, taxChargedTwice, percentMissesFees];
