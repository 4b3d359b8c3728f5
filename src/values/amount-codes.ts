/** An amount such as "120.50" as one small integer, from which exactly the same text comes back. */

const [ZERO, POINT] = [0x30, 0x2e];
/** The lowest bits of a code say how many digits follow the point. The others are the digits. */
const PLACES = 8;
const MAX_DIGITS = 2 ** 27;

/** Returns undefined for an amount that is too long, or is written in an unusual way. */
export function codeOfAmount(text: string): number | undefined {
  let digits = 0;
  let point = -1;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit === POINT - ZERO && point < 0) point = index;
    else if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else return undefined;
    if (digits >= MAX_DIGITS) return undefined;
  }
  const whole = point < 0 ? text.length : point;
  const places = point < 0 ? 0 : text.length - point - 1;
  const isUsual = whole === 1 || (whole > 1 && text.charCodeAt(0) !== ZERO);
  return isUsual && places < PLACES && (point < 0 || places > 0)
    ? digits * PLACES + places
    : undefined;
}

/** A prime number, so that round amounts do not share slots. */
const SLOTS = 32_749;
/** Texts that were made recently. Rules read the same amounts many times. */
let recent: { codes: Int32Array; texts: string[] } | undefined;

export function amountOfCode(code: number): string {
  recent ??= { codes: new Int32Array(SLOTS), texts: new Array(SLOTS) };
  const slot = code % SLOTS;
  const known = recent.codes[slot] === code ? recent.texts[slot] : undefined;
  if (known !== undefined) return known;
  const places = code % PLACES;
  const digits = String((code - places) / PLACES).padStart(places + 1, "0");
  const text = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  recent.codes[slot] = code;
  recent.texts[slot] = text;
  return text;
}
