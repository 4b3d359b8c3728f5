/** `--as-of`: the feeds as they were at an earlier time. */

import type { LintedFile } from "../../../engine/files/linted-file.js";
import { parseDay } from "../../../values/dates/days.js";
import {
  compareInstants,
  endOfDay,
  formatWallClock,
  type Instant,
  instantOf,
  parseDateTime,
} from "../../../values/dates/times.js";
import { refuse } from "../../../values/usage-error.js";

export interface TimeOptions {
  /**
   * Messages with a later timestamp are ignored. A time without an offset is UTC, and a date alone
   * is the end of that day. For prices, it is also the default booking time.
   */
  readonly asOf?: string;
}

export interface AsOf extends Instant {
  /** As it is written in the commands that are printed. */
  readonly text: string;
}

const LAST_NANOSECOND = 999_999_999;

export function resolveAsOf(text: string | undefined): AsOf | undefined {
  if (text === undefined) return undefined;
  if (text === "now") {
    const seconds = Math.floor(Date.now() / 1000);
    return { seconds, nanoseconds: 0, text: formatMoment(seconds) };
  }
  const day = parseDay(text);
  if (day !== undefined) return { seconds: endOfDay(day), nanoseconds: LAST_NANOSECOND, text };
  const time = parseDateTime(text.replace(" ", "T"));
  if (time) return { ...instantOf(time), text };
  return refuse("--as-of", "a date, or a date and time such as 2027-01-15T09:00:00Z", text);
}

/** Seconds since the epoch, as `YYYY-MM-DDTHH:MM:SSZ`. */
export function formatMoment(seconds: number): string {
  return `${formatWallClock(seconds)}Z`;
}

/** A file without a valid timestamp cannot be shown to be later, so it always counts. */
export function wasSentBy(asOf: Instant | undefined, { header }: LintedFile): boolean {
  const sent = asOf && parseDateTime(header.timestamp);
  return !sent || compareInstants(instantOf(sent), asOf) <= 0;
}

/** Makes `asOf` the booking time of a request that has none. */
export function bookedAsOf<Request extends { readonly booked?: string }>(
  request: Request,
  asOf: Instant | undefined,
): Request {
  if (!asOf || request.booked !== undefined) return request;
  return { ...request, booked: formatMoment(asOf.seconds) };
}
