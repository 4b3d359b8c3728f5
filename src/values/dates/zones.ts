import { DateTime } from "luxon";
import type { WallClock } from "./times.js";

/** What the clocks of a zone show at a moment given in seconds since the epoch. */
export function wallClockAt(seconds: number, zone: string): WallClock {
  return seconds + DateTime.fromSeconds(seconds, { zone, locale: "en" }).offset * 60;
}

/** The reverse of `wallClockAt`. Luxon resolves times that daylight saving skips or repeats. */
export function momentAt(clock: WallClock, zone: string): number {
  const onUtcClock = DateTime.fromSeconds(clock, { zone: "UTC", locale: "en" });
  return onUtcClock.setZone(zone, { keepLocalTime: true }).toSeconds();
}
