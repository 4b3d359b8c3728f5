/** A partner's passenger types by age, such as `INF=0-1,CHD=2-11,ADT=12-200`. */

import { quoted } from "../../values/text/words.js";

export interface AgeBand {
  /** In capitals. */
  readonly type: string;
  /** Whole years, both included. */
  readonly from: number;
  readonly to: number;
}

/** No map needs to go beyond this age. */
const OLDEST = 99;

/** The bands, youngest first, or what is wrong with the text. */
export function parseAgeMap(text: string): AgeBand[] | string {
  const bands: AgeBand[] = [];
  for (const part of text.split(",").map((written) => written.trim())) {
    const [, type, from, to] = /^([a-z][a-z\d]{2}) ?= ?(\d{1,3}) ?- ?(\d{1,3})$/i.exec(part) ?? [];
    if (type === undefined) return `${quoted(part)} is not a passenger type with a range of ages`;
    if (Number(to) < Number(from)) return `the ages of ${quoted(part)} end before they start`;
    bands.push({ type: type.toUpperCase(), from: Number(from), to: Number(to) });
  }
  return bands.sort((a, b) => a.from - b.from);
}

/** The first age that has no type or two, in words. */
export function firstUnclearAge(bands: readonly AgeBand[]): string | undefined {
  for (let age = 0; age <= OLDEST; age++) {
    const [first, second] = bands.filter(({ from, to }) => from <= age && age <= to);
    if (!first) return `a passenger aged ${age} has no type`;
    if (second) return `a passenger aged ${age} is both ${first.type} and ${second.type}`;
  }
  return undefined;
}
