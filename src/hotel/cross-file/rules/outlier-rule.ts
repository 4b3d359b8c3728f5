import { defineRule } from "../../../engine/rules/rule.js";
import { ensure, leastBy } from "../../../values/collections.js";
import { countDays, describeSpans } from "../../../values/dates/spans.js";
import { decimal } from "../../../values/money.js";
import { placeOfRecord } from "../../formats/ota/place.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import type { RateAmount } from "../../state/model.js";
import { march, ratesOf } from "../examples.js";
import { onHotel } from "../feed-set.js";
import { type PricedRun, pricedRuns } from "../runs.js";

/** Neighbouring days with one price. */
interface Level {
  readonly amount: RateAmount;
  readonly text: string;
  /** For comparing sizes only. No price is worked out from it. */
  readonly size: number;
  readonly runs: PricedRun[];
}

/** One list of levels, in order of date, for each occupancy and length of stay. */
function levelsOf(runs: readonly PricedRun[]): Iterable<Level[]> {
  const series = new Map<number, Level[]>();
  for (const run of runs) {
    for (const amount of run.value.amounts) {
      const text = amount.afterTax ?? amount.beforeTax ?? "0";
      const size = Number(text);
      if (size === 0) continue;
      const levels = ensure(series, (amount.nights ?? 0) * 100 + amount.guests, (): Level[] => []);
      const last = levels.at(-1);
      if (last?.size === size) last.runs.push(run);
      else levels.push({ amount, text, size, runs: [run] });
    }
  }
  return series.values();
}

/** Most calendars have no two prices so far apart, and need no closer look. */
function spansFactor(runs: readonly PricedRun[], factor: number): boolean {
  let [low, high] = [Infinity, 0];
  for (const { value } of runs) {
    for (const { afterTax, beforeTax } of value.amounts) {
      const size = Number(afterTax ?? beforeTax ?? "0");
      if (size > 0 && size < low) low = size;
      if (size > high) high = size;
    }
  }
  return high >= low * factor * 0.99;
}

function isFar(a: Level, b: Level, factor: number): boolean {
  const [low, high] = a.size < b.size ? [a, b] : [b, a];
  if (high.size < low.size * factor * 0.99 || a.amount.currency !== b.amount.currency) return false;
  return decimal(high.text).gte(decimal(low.text).times(factor));
}

/** Neighbouring levels with no leap between them, which are right or wrong together. */
interface Stretch {
  readonly levels: Level[];
  readonly first: Level;
  last: Level;
  days?: number;
}

/** Seasons vary, so half the factor makes a leap. */
function stretchesOf(levels: readonly Level[], factor: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (const level of levels) {
    const open = stretches.at(-1);
    if (open && !isFar(open.last, level, factor / 2)) {
      open.levels.push(level);
      open.last = level;
    } else {
      stretches.push({ levels: [level], first: level, last: level });
    }
  }
  return stretches;
}

function runsIn({ levels }: Stretch): PricedRun[] {
  return levels.flatMap(({ runs }) => runs);
}

function daysOf(stretch: Stretch): number {
  stretch.days ??= runsIn(stretch).reduce((sum, run) => sum + countDays(run), 0);
  return stretch.days;
}

/** The neighbouring level that a stretch is out of step with. An odd stretch is no measure. */
function outOfStepWith(
  stretches: readonly Stretch[],
  index: number,
  factor: number,
  odd: ReadonlySet<Stretch>,
): Level | undefined {
  const [before, own, after] = [stretches[index - 1], stretches[index], stretches[index + 1]];
  if (!own) return undefined;
  const edges = [
    ...(before ? [{ beside: before, inner: own.first, outer: before.last }] : []),
    ...(after ? [{ beside: after, inner: own.last, outer: after.first }] : []),
  ];
  const far = edges.find(
    ({ beside, inner, outer }) => !odd.has(beside) && isFar(inner, outer, factor),
  );
  const isOnOneSide = new Set(edges.map(({ inner, outer }) => outer.size > inner.size)).size === 1;
  if (!far || !isOnOneSide) return undefined;
  // Of two prices that take turns, the odd one is the one that fewer days have.
  const daysLike = (it: Stretch) =>
    stretches
      .slice(Math.max(0, index - 3), index + 4)
      .filter((other) => other === it || !isFar(it.first, other.first, factor / 2))
      .reduce((sum, other) => sum + daysOf(other), 0);
  const margin = daysLike(far.beside) - daysLike(own);
  return margin > 0 || (margin === 0 && far.beside === before) ? far.outer : undefined;
}

function describeRates({ levels }: Stretch): string | undefined {
  const low = leastBy(levels, (a, b) => a.size - b.size);
  const high = leastBy(levels, (a, b) => b.size - a.size);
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
  why: "That is a slipped decimal point, or an amount in cents. Odd rates in a row are one issue.",
  options: {
    factor: {
      default: 10,
      minimum: 2,
      maximum: 1000,
      description: "How many times off it must be.",
    },
  },
  wrong: between(12),
  right: between(480),
  check: onHotel((hotel, { report, option }) => {
    for (const product of hotel.stored.products) {
      const runs = pricedRuns(hotel, product);
      const factor = option("factor", runs[0]?.value.change.source.path ?? "");
      if (!spansFactor(runs, factor)) continue;
      const told = new Set<unknown>();
      for (const levels of levelsOf(runs)) {
        const stretches = stretchesOf(levels, factor);
        const odd = new Set<Stretch>();
        stretches.forEach((stretch, index) => {
          const other = outOfStepWith(stretches, index, factor, odd);
          const change = stretch.first.runs[0]?.value.change;
          if (other) odd.add(stretch);
          if (!other || !change || told.has(change)) return;
          told.add(change);
          const days = describeSpans(runsIn(stretch));
          report(placeOfRecord(change, stretch.first.amount.source), {
            message:
              `the rate is ${describeRates(stretch)} on ${days}, ` +
              `but ${other.text} on the days beside`,
            help: "check the decimal point",
          });
        });
      }
    }
  }),
});
