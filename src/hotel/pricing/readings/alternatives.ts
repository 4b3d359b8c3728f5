/** What else a quote could be, if Google's documents are read another way. */

import { formatMoney, minorUnitOf } from "../../../values/money.js";
import { list } from "../../../values/text/words.js";
import type { Charge, Promotion } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import type { Note } from "../explain/notes.js";
import { isPricedByItinerary, type Quote } from "../offers.js";
import { followRoomTotal } from "../promotions/goals.js";
import { bestBaseOf } from "../promotions/promotions.js";
import { type PricedQuote, quoteStayWith } from "../quote.js";
import { quickBestStack } from "../search/estimate/shortlist.js";
import type { Stay } from "../stay.js";
import { type AssumptionName, formatSetting, otherSettings, type Setting } from "./assumptions.js";

export interface Alternative extends Setting {
  readonly available: boolean;
  /** Missing if the offer cannot be booked under this reading. */
  readonly total?: string;
}

export function stayUnder(stay: Stay, { assumption, reading }: Setting): Stay {
  return { ...stay, readings: { ...stay.readings, [assumption]: reading } };
}

type Test = (quote: PricedQuote) => boolean;

function promotions(least: number, test: (promotion: Promotion) => unknown): Test {
  return (quote) => quote.promotions.eligible.filter((it) => test(it.promotion)).length >= least;
}

function charges(test: (charge: Charge, quote: PricedQuote) => boolean): Test {
  return (quote) => quote.charges.some((it) => it.status !== "unmet" && test(it.charge, quote));
}

const hasPromotion = promotions(1, () => true);
const hasTwoBases = promotions(2, ({ stacking }) => stacking === "base");

/** Whether the winner of all stacks is also allowed if only the best base promotion may start one. */
function winsWithBestBase({ promotions: outcome }: PricedQuote): boolean {
  const { winner, onlyBase, steps, undiscounted } = outcome;
  if (onlyBase || winner.mayBeBeaten) return false;
  const [first] = winner.steps;
  return first?.stacking !== "base" || first.id === bestBaseOf(steps, undiscounted)?.id;
}

/** Quick tests, so that a stay is not priced again for an assumption that it does not touch. */
const IS_TOUCHED: Record<AssumptionName, Test> = {
  "default-availability": ({ stay }) => stay.readings["default-availability"] === "open",
  "promotion-choice": (quote) =>
    hasPromotion(quote) &&
    !followRoomTotal(quote.charges, { nights: quote.stay.nights, basis: quote.rates.basis }),
  "base-promotion": (quote) => hasTwoBases(quote) && !winsWithBestBase(quote),
  "any-order": promotions(2, ({ stacking }) => stacking === "any"),
  "ranked-promotions": promotions(1, ({ rank }) => rank !== undefined),
  floor: promotions(1, ({ floor }) => floor !== undefined),
  "fixed-price-per-night": promotions(1, (it) => it.discount.kind === "fixed_price_per_night"),
  exclusive: charges(({ exclusive }) => exclusive),
  "tax-on-after-tax-rate": charges((_, { rates }) => rates.basis === "afterTax"),
  "tax-brackets": charges(({ value }, quote) => value.by === "rate" && hasPromotion(quote)),
  "child-without-bracket": charges(({ value }) => value.by === "age"),
  rounding: () => true,
};

/** If this is false, the quote is certain to be the same under each reading of the assumption. */
export function mayDependOn(assumption: AssumptionName, quote: Quote): boolean {
  if (quote.available) {
    return "price" in quote ? assumption === "rounding" : IS_TOUCHED[assumption](quote);
  }
  const isRefusedFor = (name: string) => quote.reasons.every(({ reason }) => reason === name);
  if (assumption === "default-availability") return isRefusedFor("closed");
  // A charge that is not made needs no exchange rate.
  const mayDropCharge = assumption === "exclusive" || assumption === "tax-on-after-tax-rate";
  return mayDropCharge && isRefusedFor("currency-mismatch");
}

export interface OtherReadings {
  readonly alternatives: readonly Alternative[];
  /** The currency of their totals. */
  readonly currency: string | undefined;
  readonly note: Note;
}

/** Changes one reading at a time. Undefined if none of them changes the quote. */
export function otherReadingsOf(
  quote: Quote,
  hotel: StoredHotel,
  stay: Stay,
  isWanted = (_assumption: AssumptionName) => true,
): OtherReadings | undefined {
  if (!stay.standInRates && isPricedByItinerary(hotel)) return undefined;
  const changed = otherSettings(stay.readings)
    .filter(({ assumption }) => assumption !== "rounding" && isWanted(assumption))
    .filter(({ assumption }) => mayDependOn(assumption, quote))
    .map((setting) => ({
      setting,
      other: quoteStayWith(quickBestStack, hotel, quote.product, stayUnder(stay, setting)),
    }))
    .filter(({ other }) => differ(quote, other));
  if (changed.length === 0) return undefined;

  const alternatives = changed.map(({ setting, other }) => ({
    ...setting,
    available: other.available,
    total: other.available ? formatMoney(other.total, other.currency) : undefined,
  }));
  const [currency] = changed.flatMap(({ other }) => (other.available ? other.currency : []));
  const subject = quote.available ? "This total" : "Whether this offer can be booked";
  const names = alternatives.map(({ assumption }) => assumption);
  return { alternatives, currency, note: noteOnAssumptions(subject, names, stay) };
}

function differ(a: Quote, b: Quote): boolean {
  if (!a.available || !b.available) return a.available !== b.available;
  return a.total.minus(b.total).abs().gt(minorUnitOf(a.currency));
}

function noteOnAssumptions(
  subject: string,
  names: readonly AssumptionName[],
  { readings }: Stay,
): Note {
  const inForce = names.map((it) => formatSetting({ assumption: it, reading: readings[it] }));
  const noun = names.length > 1 ? "assumptions" : "assumption";
  const message = `${subject} depends on the ${noun} ${list(inForce)}, which the feeds cannot confirm.`;
  return { note: "other-reading", message };
}
