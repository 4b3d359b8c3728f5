import type { Rule } from "../../lint/rule.js";
import type { RateAmount } from "../../pricing/model.js";
import { ensure, isDefined } from "../../values/collections.js";
import { decimal } from "../../values/money.js";
import { countDays, describeSpans } from "../../values/spans.js";
import { placeOfRecord } from "../ota/place.js";
import { march, ratesOf } from "./examples.js";
import { type PricedRun, pricedRuns } from "./runs.js";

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

function daysOf({ runs }: Level): number {
  return runs.reduce((sum, run) => sum + countDays(run), 0);
}

function isFar(a: Level, b: Level, factor: number): boolean {
  const [low, high] = a.size < b.size ? [a, b] : [b, a];
  if (high.size < low.size * factor * 0.99 || a.amount.currency !== b.amount.currency) return false;
  return decimal(high.text).gte(decimal(low.text).times(factor));
}

/** The neighbour that a level is out of step with. Seasons vary, so for the other, half will do. */
function outOfStepWith(levels: readonly Level[], index: number, factor: number): Level | undefined {
  const [before, level, after] = [levels[index - 1], levels[index], levels[index + 1]];
  if (!level) return undefined;
  const far = [before, after].find((other) => other && isFar(level, other, factor));
  if (!far) return undefined;
  const neighbours = [before, after].filter(isDefined);
  const isOnOneSide = neighbours.every(
    (other) => other.size > level.size === far.size > level.size,
  );
  if (!isOnOneSide || !neighbours.every((other) => isFar(level, other, factor / 2)))
    return undefined;
  // Of two prices that take turns, the odd one is the one that fewer days have.
  const daysNear = (it: Level) =>
    levels
      .slice(Math.max(0, index - 3), index + 4)
      .reduce((sum, other) => sum + (isFar(it, other, factor / 2) ? 0 : daysOf(other)), 0);
  const margin = daysNear(far) - daysNear(level);
  return margin > 0 || (margin === 0 && far === before) ? far : undefined;
}

const between = (amount: number) =>
  ratesOf(march(1, 14), march(15, 15, `AmountBeforeTax="${amount}"`), march(16, 31));

export const rateOutlier: Rule = {
  code: 21106,
  name: "rate-outlier",
  status: "warning",
  evidence: "advice",
  summary: "A nightly rate should not be ten times above or below its neighbours.",
  why: "That is a slipped decimal point, or an amount in cents.",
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
  hotel(hotel, { report, option }) {
    for (const product of hotel.stored.products) {
      const runs = pricedRuns(hotel, product);
      const factor = option("factor", runs[0]?.value.change.source.path ?? "");
      const told = new Set<unknown>();
      for (const levels of levelsOf(runs)) {
        levels.forEach(({ amount, text, runs: own }, index) => {
          const other = outOfStepWith(levels, index, factor);
          const change = own[0]?.value.change;
          if (!other || !change || told.has(change)) return;
          told.add(change);
          report(placeOfRecord(change, amount.source), {
            message: `the rate is ${text} on ${describeSpans(own)}, but ${other.text} on the days beside`,
            help: "check the decimal point",
          });
        });
      }
    }
  },
};
