const [ZERO, NINE, POINT] = [0x30, 0x39, 0x2e];
/** Up to this length, the digits and the power of ten are exact, so their quotient is rounded once. */
const MAX_EXACT_LENGTH = 15;

/** Gives the same as `Number`, and is several times faster on a text such as "120.50". */
export function toNumber(text: string | undefined): number {
  if (!text || text.length > MAX_EXACT_LENGTH) return Number(text);
  let digits = 0;
  let divisor = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= NINE) {
      digits = digits * 10 + (code - ZERO);
      divisor *= 10;
    } else if (code === POINT && divisor === 0 && index > 0) divisor = 1;
    else return Number(text);
  }
  return divisor > 1 ? digits / divisor : digits;
}
