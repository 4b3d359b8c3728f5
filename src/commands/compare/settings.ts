/** Finds the readings under which the feed's prices would match the website's. */

import type { Clue } from "../../hotel/pricing/explain/difference.js";
import type { Quote } from "../../hotel/pricing/offers.js";
import { mayDependOn, stayUnder } from "../../hotel/pricing/readings/alternatives.js";
import {
  otherSettings,
  type Readings,
  type Setting,
} from "../../hotel/pricing/readings/assumptions.js";
import { describeCondition } from "../shared/prices/assume.js";
import type { ExpectedPrice } from "./expected-prices.js";

/** A reading under which fewer rows would miss. */
export interface BetterSetting extends Setting {
  /** How many misses would be within the tolerance. */
  readonly explains: number;
  /** How many rows that are within the tolerance now would miss. */
  readonly breaks: number;
}

/** Prices a row, and says whether it is within the tolerance. */
type Matches = (price: ExpectedPrice) => boolean;

/** One miss can fit by chance. */
const MIN_MISSES_EXPLAINED = 2;
/** Each of them prices every row again. */
const MAX_SETTINGS_TRIED = 3;

function rowUnder(price: ExpectedPrice, setting: Setting): ExpectedPrice {
  return { ...price, stay: stayUnder(price.stay, setting) };
}

/** @param quotes every offer for the row, as another reading can make another one the cheapest */
export function readingClues(
  price: ExpectedPrice,
  quotes: readonly Quote[],
  matches: Matches,
): Clue[] {
  return otherSettings(price.stay.readings)
    .filter(({ assumption }) => quotes.some((quote) => mayDependOn(assumption, quote)))
    .filter((setting) => matches(rowUnder(price, setting)))
    .map((setting) => {
      return {
        kind: "reading",
        ...setting,
        message: `the prices match ${describeCondition(setting)}`,
      };
    });
}

/** Tries the most frequent clues on every row. The setting that leaves the fewest misses is first. */
export function betterSettings(
  prices: readonly ExpectedPrice[],
  missed: ReadonlyMap<ExpectedPrice, { readonly clues: readonly Clue[] }>,
  readings: Readings,
  matches: Matches,
): BetterSetting[] {
  const clues = [...missed.values()].flatMap((miss) => miss.clues);
  return otherSettings(readings)
    .map((setting) => ({
      setting,
      times: clues.filter(({ assumption }) => assumption === setting.assumption).length,
    }))
    .filter(({ times }) => times >= MIN_MISSES_EXPLAINED)
    .sort((a, b) => b.times - a.times)
    .slice(0, MAX_SETTINGS_TRIED)
    .map(({ setting }) => {
      const changed = prices.filter((it) => matches(rowUnder(it, setting)) === missed.has(it));
      const explains = changed.filter((it) => missed.has(it)).length;
      return { ...setting, explains, breaks: changed.length - explains };
    })
    .filter(({ explains, breaks }) => explains > breaks)
    .sort((a, b) => b.explains - b.breaks - (a.explains - a.breaks));
}
