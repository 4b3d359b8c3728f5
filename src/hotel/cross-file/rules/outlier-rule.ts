import { defineRule } from "../../../engine/rules/rule.js";
import { ensure, leastBy } from "../../../values/collections.js";
import { countDays, describeSpans } from "../../../values/dates/spans.js";
import { decimal } from "../../../values/money.js";
import { toNumber } from "../../../values/numbers.js";
import { locationOfRecord } from "../../formats/ota/location.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import type { RateAmount } from "../../state/model.js";
import { peekAmounts } from "../../state/packed-rates.js";
import { march, ratesOf } from "../examples.js";
import { onHotel } from "../feed-set.js";
import { type PricedRun, pricedRuns } from "../rate-runs.js";
import { ratesSent } from "../rates-sent.js";

/** Neighbouring days with one price. */
interface DatedPrice {
  readonly amount: RateAmount;
  readonly text: string;
  /** The rate as a number. It is only for comparing, and no price is calculated from it. */
  readonly size: number;
  readonly runs: PricedRun[];
}

/** The prices in order of date, with one list for each occupancy and length of stay. */
function pricesByDate(runs: readonly PricedRun[]): Iterable<DatedPrice[]> {
  const series = new Map<number, DatedPrice[]>();
  for (const run of runs) {
    for (const amount of run.value.amounts) {
      const text = amount.afterTax ?? amount.beforeTax ?? "0";
      const size = Number(text);
      if (size === 0) continue;
      const prices = ensure(
        series,
        (amount.nights ?? 0) * 100 + amount.guests,
        (): DatedPrice[] => [],
      );
      const last = prices.at(-1);
      if (last?.size === size) last.runs.push(run);
      else prices.push({ amount, text, size, runs: [run] });
    }
  }
  return series.values();
}

/** Floats only rule a pair out. 0.99 allows for their rounding. */
function mayBeFar(low: number, high: number, factor: number): boolean {
  return high >= low * factor * 0.99;
}

/** A quick test. Most calendars have no two prices this far apart. */
function spansFactor(runs: readonly PricedRun[], factor: number): boolean {
  let [low, high] = [Infinity, 0];
  for (const { value } of runs) {
    for (const { afterTax, beforeTax } of peekAmounts(value)) {
      const size = toNumber(afterTax ?? beforeTax ?? "0");
      if (size > 0 && size < low) low = size;
      if (size > high) high = size;
    }
  }
  return mayBeFar(low, high, factor);
}

function isFar(a: DatedPrice, b: DatedPrice, factor: number): boolean {
  const [low, high] = a.size < b.size ? [a, b] : [b, a];
  if (!mayBeFar(low.size, high.size, factor) || a.amount.currency !== b.amount.currency)
    return false;
  return decimal(high.text).gte(decimal(low.text).times(factor));
}

/** Neighbouring prices with no large jump between them. They are all right or all wrong. */
interface PriceGroup {
  readonly prices: DatedPrice[];
  readonly first: DatedPrice;
  last: DatedPrice;
  days?: number;
}

/** Prices vary by season, so a jump of half the factor already starts a new group. */
function groupsOf(prices: readonly DatedPrice[], factor: number): PriceGroup[] {
  const groups: PriceGroup[] = [];
  for (const price of prices) {
    const open = groups.at(-1);
    if (open && !isFar(open.last, price, factor / 2)) {
      open.prices.push(price);
      open.last = price;
    } else {
      groups.push({ prices: [price], first: price, last: price });
    }
  }
  return groups;
}

function runsIn({ prices }: PriceGroup): PricedRun[] {
  return prices.flatMap(({ runs }) => runs);
}

function daysOf(group: PriceGroup): number {
  group.days ??= runsIn(group).reduce((sum, run) => sum + countDays(run), 0);
  return group.days;
}

/** The neighbouring price that a group is far from. A known outlier is not used for this. */
function farNeighbourOf(
  groups: readonly PriceGroup[],
  index: number,
  factor: number,
  outliers: ReadonlySet<PriceGroup>,
): DatedPrice | undefined {
  const [before, own, after] = [groups[index - 1], groups[index], groups[index + 1]];
  if (!own) return undefined;
  const edges = [
    ...(before ? [{ neighbour: before, inner: own.first, outer: before.last }] : []),
    ...(after ? [{ neighbour: after, inner: own.last, outer: after.first }] : []),
  ];
  const far = edges.find(
    ({ neighbour, inner, outer }) => !outliers.has(neighbour) && isFar(inner, outer, factor),
  );
  const isPeakOrDip = new Set(edges.map(({ inner, outer }) => outer.size > inner.size)).size === 1;
  if (!far || !isPeakOrDip) return undefined;
  // If two prices alternate, the outlier is the one that covers fewer days.
  const daysLike = (it: PriceGroup) =>
    groups
      .slice(Math.max(0, index - 3), index + 4)
      .filter((other) => other === it || !isFar(it.first, other.first, factor / 2))
      .reduce((sum, other) => sum + daysOf(other), 0);
  const margin = daysLike(far.neighbour) - daysLike(own);
  return margin > 0 || (margin === 0 && far.neighbour === before) ? far.outer : undefined;
}

function describeRates({ prices }: PriceGroup): string | undefined {
  const low = leastBy(prices, (a, b) => a.size - b.size);
  const high = leastBy(prices, (a, b) => b.size - a.size);
  return low === high ? low?.text : `${low?.text} to ${high?.text}`;
}

const between = (amount: number) =>
  ratesOf(march(1, 14), march(15, 15, `AmountBeforeTax="${amount}"`), march(16, 31));

export const rateOutlier = defineRule({
  code: 21106,
  name: "rate-outlier",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "A nightly rate should not be ten times above or below its neighbours.",
  why:
    "The usual cause is a misplaced decimal point, or an amount in cents. " +
    "Such rates on consecutive days are reported as one issue.",
  options: {
    factor: {
      default: 10,
      minimum: 2,
      maximum: 1000,
      description: "How many times higher or lower the rate must be.",
    },
  },
  wrong: between(12),
  right: between(480),
  check: onHotel((hotel, { report, option }) => {
    if (hotel.isUnchangedIn("rates")) return;
    for (const product of hotel.productsToRecheck()) {
      const runs = pricedRuns(hotel, product);
      if (!runs[0]) continue;
      const factor = option("factor", runs[0].value.change.source);
      const { lowest, highest } = hotel.summary(ratesSent);
      if (!mayBeFar(lowest, highest, factor) || !spansFactor(runs, factor)) continue;
      const reported = new Set<unknown>();
      for (const prices of pricesByDate(runs)) {
        const groups = groupsOf(prices, factor);
        const outliers = new Set<PriceGroup>();
        groups.forEach((group, index) => {
          const other = farNeighbourOf(groups, index, factor, outliers);
          const change = group.first.runs[0]?.value.change;
          if (other) outliers.add(group);
          if (!other || !change || reported.has(change)) return;
          reported.add(change);
          const days = describeSpans(runsIn(group));
          report(locationOfRecord(change, group.first.amount.source), {
            message:
              `the rate is ${describeRates(group)} on ${days}, ` +
              `but ${other.text} on the neighbouring days`,
            help: "check the decimal point",
          });
        });
      }
    }
  }),
});
