/**
 * Programs that calculate in floats send amounts such as 99.989999999999995, which is the same float
 * as 99.99. Where such an amount takes part, equal floats do not show that two prices are equal.
 */

import { decimal } from "../../../../values/money.js";

/** Floats keep amounts of this many digits apart, also after a few discounts. */
export const MAX_DIGITS = 13;

const FRACTION = /^\+?\d*\.\d+(e[+-]?\d\d?)?$/i;

export function isLongAmount(text: string | undefined): boolean {
  if (text === undefined || text.length <= MAX_DIGITS || !FRACTION.test(text)) return false;
  return decimal(text).precision() > MAX_DIGITS;
}

const known = new WeakMap<object, boolean>();

/** Whether any field of a promotion, a tax or another entry has one. */
export function holdsLongAmount(entry: object): boolean {
  const holds = known.get(entry) ?? isOrHoldsOne(entry);
  known.set(entry, holds);
  return holds;
}

function isOrHoldsOne(value: unknown): boolean {
  if (typeof value === "string") return isLongAmount(value);
  return typeof value === "object" && value !== null && Object.values(value).some(isOrHoldsOne);
}
