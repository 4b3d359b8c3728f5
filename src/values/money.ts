import { Decimal } from "decimal.js";
import { minorUnitPlaces } from "./currencies.js";
import { toNumber } from "./numbers.js";

export type { Decimal };

/** A number exactly as a feed wrote it. Text is small, and can be sent between threads. */
export type DecimalText = string;

// A clone, so that a program that configures decimal.js for itself cannot change our prices.
const Exact = Decimal.clone({ precision: 34, rounding: Decimal.ROUND_HALF_UP });

export const ZERO = new Exact(0);
export const ONE = new Exact(1);
const HUNDREDTH = new Exact("0.01");

const MAX_REMEMBERED = 50_000;

/** Caches results. Feeds repeat a few amounts many times, and a `Decimal` is immutable. */
export function remembered(work: (text: DecimalText) => Decimal): (text: DecimalText) => Decimal {
  const results = new Map<DecimalText, Decimal>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined) {
      if (results.size >= MAX_REMEMBERED) results.clear();
      result = work(text);
      results.set(text, result);
    }
    return result;
  };
}

export const decimal = remembered((text) => new Exact(text));

/** The fraction that a percentage stands for: 0.2 for "20". */
export const fraction = remembered((percentage) => decimal(percentage).times(HUNDREDTH));

/** Equal decimals give equal floats, so floats can show cheaply that two amounts differ. */
export function areEqual(a: DecimalText, b: DecimalText): boolean {
  return a === b || (toNumber(a) === toNumber(b) && decimal(a).eq(decimal(b)));
}

export function sum(amounts: readonly Decimal[]): Decimal {
  let total: Decimal | undefined;
  for (const amount of amounts) if (amount !== ZERO) total = total ? total.plus(amount) : amount;
  return total ?? ZERO;
}

export function smaller(a: Decimal, b: Decimal): Decimal {
  return b.lt(a) ? b : a;
}

export function larger(a: Decimal, b: Decimal): Decimal {
  return b.gt(a) ? b : a;
}

export function atLeastZero(amount: Decimal): Decimal {
  return amount.isNegative() ? ZERO : amount;
}

const SETTLED_PLACES = 15;

/** Removes the tiny error of division, so that three thirds of 100 compare and round as 100. */
export function settle(amount: Decimal): Decimal {
  return amount.decimalPlaces() > SETTLED_PLACES ? amount.toDecimalPlaces(SETTLED_PLACES) : amount;
}

export function minorUnitOf(currency: string): Decimal {
  return decimal(`1e-${minorUnitPlaces(currency)}`);
}

/** Returns undefined if the whole is zero. */
export function percentOf(part: Decimal, whole: Decimal): Decimal | undefined {
  return whole.isZero() ? undefined : part.times(100).div(whole);
}

/** Rounds half up to the currency's minor unit. */
export function roundMoney(amount: Decimal, currency: string): Decimal {
  return settle(amount).toDecimalPlaces(minorUnitPlaces(currency));
}

export function formatMoney(amount: Decimal, currency: string): string {
  return roundMoney(amount, currency).toFixed(minorUnitPlaces(currency));
}

/** A feed's amount for display. It is padded like money, but never rounded. */
export function formatAmount(text: DecimalText, currency: string): string {
  const amount = decimal(text);
  return amount.toFixed(Math.max(amount.decimalPlaces(), minorUnitPlaces(currency)));
}

/** A percentage or multiplier for display: "14" for "14.0000". */
export function formatNumber(text: DecimalText): string {
  return decimal(text).toFixed();
}
