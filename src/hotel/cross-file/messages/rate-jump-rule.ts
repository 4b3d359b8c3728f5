import type { Place } from "../../../engine/files/cross-file-checks.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { leastBy } from "../../../values/collections.js";
import { type Day, formatDay } from "../../../values/dates/days.js";
import { countDays, type DaySpan, describeSpans } from "../../../values/dates/spans.js";
import { type DecimalText, decimal, larger, smaller } from "../../../values/money.js";
import { formatSource } from "../../../values/source.js";
import { count } from "../../../values/text/words.js";
import { locationOfRecord } from "../../formats/ota/location.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import { locationOfResult } from "../../formats/transaction/location.js";
import type { Money } from "../../state/itinerary-model.js";
import type { RateAmount } from "../../state/model.js";
import { isOnSale } from "../../state/stay-prices.js";
import { MARCH_RATES, march, ratesOf } from "../examples.js";
import { nameOf } from "../rate-runs.js";
import { type Arrival, onArrival } from "./arrival.js";
import { describeMoney, describeParty } from "./describe.js";
import { against, NEXT_DAY, sentAt } from "./examples.js";

interface Jump {
  readonly place: Place;
  readonly what: string;
  readonly stored: Money;
  readonly sent: Money;
  /** The party of the stored rate, if it is not the same. */
  readonly storedParty?: string;
  /** The other nights or stays that jump, in words. */
  readonly others?: string;
}

/** A stored amount of 0 has no factor to any other, and a change of currency has its own rule. */
function isJump(stored: Money, sent: Money, factor: DecimalText): boolean {
  if (stored.amount === sent.amount || stored.currency !== sent.currency) return false;
  const [from, to] = [decimal(stored.amount), decimal(sent.amount)];
  return from.gt(0) && larger(from, to).gte(smaller(from, to).times(decimal(factor)));
}

/** The amounts to compare. Tax is far below any factor, so one with tax and one without will do. */
function amountsOf(stored: RateAmount, sent: RateAmount): [stored: Money, sent: Money][] {
  const pair = (from = "0", to = "0"): [Money, Money] => [
    { ...stored, amount: from },
    { ...sent, amount: to },
  ];
  const shared = (["beforeTax", "afterTax"] as const).filter((it) => stored[it] && sent[it]);
  if (shared.length > 0) return shared.map((basis) => pair(stored[basis], sent[basis]));
  return [pair(stored.beforeTax ?? stored.afterTax, sent.beforeTax ?? sent.afterTax)];
}

function firstJump(
  stored: readonly RateAmount[],
  sent: readonly RateAmount[],
  factor: DecimalText,
) {
  for (const rate of sent) {
    const old = leastBy(
      stored.filter(({ nights }) => nights === rate.nights),
      (a, b) => Math.abs(a.guests - rate.guests) - Math.abs(b.guests - rate.guests),
    );
    if (!old) continue;
    // Twice as many guests may well pay twice as much.
    const [fewer, more] = [Math.min(old.guests, rate.guests), Math.max(old.guests, rate.guests)];
    const allowed = decimal(factor).times(more).div(fewer).toFixed();
    const pair = amountsOf(old, rate).find(([from, to]) => isJump(from, to, allowed));
    const storedParty = fewer === more ? undefined : describeParty(old);
    if (pair) return { rate, stored: pair[0], sent: pair[1], storedParty };
  }
  return undefined;
}

/** One for each room and plan. */
function* nightlyJumps(
  { before, alone }: Arrival,
  today: Day,
  factor: DecimalText,
): Iterable<Jump> {
  for (const product of alone.products) {
    const stored = before.product(product)?.rates;
    let first: Jump | undefined;
    let otherNights = 0;
    for (const run of product.rates.runs(today)) {
      if (!stored || !run.value) continue;
      for (const old of stored.runsIn(run)) {
        const jump = firstJump(old.value?.amounts ?? [], run.value.amounts, factor);
        if (!jump) continue;
        if (first) otherNights += countDays(old);
        first ??= {
          ...jump,
          place: locationOfRecord(run.value.change, jump.rate.source),
          what: describeRateOn(old, nameOf(product), jump.rate),
        };
      }
    }
    if (first)
      yield { ...first, others: otherNights ? count(otherNights, "more night") : undefined };
  }
}

function describeRateOn(days: DaySpan, product: string, rate: RateAmount): string {
  return `the rate of ${product} for ${describeParty(rate)} on ${describeSpans([days])}`;
}

/** One for the hotel. */
function stayJumps({ hotel, before, alone }: Arrival, today: Day, factor: DecimalText): Jump[] {
  const jumps = alone.itineraries.flatMap((itinerary): Jump[] => {
    const { checkin, nights, prices } = itinerary;
    const stored = checkin < today ? [] : (before.itinerary(checkin, nights)?.prices ?? []);
    for (const price of prices.filter(isOnSale)) {
      const old = stored.find(
        (it) =>
          (["room", "plan", "rateRule"] as const).every((id) => it[id] === price[id]) &&
          before.occupancyOf(it) === before.occupancyOf(price),
      );
      if (!old || !isOnSale(old) || !isJump(old.base, price.base, factor)) continue;
      const place = locationOfResult(hotel.id, itinerary, price.base.source);
      const what = `the price of ${count(nights, "night")} from ${formatDay(checkin)}`;
      return [{ place, what, stored: old.base, sent: price.base }];
    }
    return [];
  });
  const others = jumps.length > 1 ? count(jumps.length - 1, "more stay") : undefined;
  return jumps.slice(0, 1).map((jump) => ({ ...jump, others }));
}

const raisedTo = (amount: number) =>
  against(MARCH_RATES, sentAt(NEXT_DAY, ratesOf(march(1, 31, `AmountBeforeTax="${amount}"`))));

export const rateJump = defineRule({
  code: 21303,
  name: "rate-jump",
  topic: HOTEL_TOPICS.newMessages,
  status: "warning",
  evidence: "advice",
  summary: "A new rate should not be three times above or below the stored one.",
  why:
    "The usual causes are an amount in cents, another currency, and the price of a whole stay. " +
    "Each rate is compared with the one for the same day and party. If that party has no " +
    "rate, the nearest one is used, and the factor grows with the ratio of their sizes. This rule " +
    "needs `--base`.",
  options: {
    factor: {
      default: 3,
      minimum: 1.01,
      maximum: 1000,
      description: "How many times higher or lower the new rate must be.",
    },
  },
  wrong: raisedTo(360),
  right: raisedTo(150),
  check: onArrival((arrival, { report, option }) => {
    const { received } = arrival.alone;
    if (!received.has("rates") && !received.has("itinerary")) return;
    const today = arrival.hotel.set.today(arrival.message) ?? -Infinity;
    const factor = String(option("factor", arrival.message));
    const jumps = [...nightlyJumps(arrival, today, factor), ...stayJumps(arrival, today, factor)];
    for (const { place, what, stored, sent, storedParty, others } of jumps) {
      const party = storedParty ? ` for ${storedParty}` : "";
      const from = `${describeMoney(stored)}${party} (${formatSource(stored.source)})`;
      const more = others ? `, with such a jump on ${others}` : "";
      report(place, {
        message: `${what} goes from ${from} to ${describeMoney(sent)}${more}`,
        help: "check the decimal point and the currency",
      });
    }
  }),
});
