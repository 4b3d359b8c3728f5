import { type Day, formatDay, parseDay } from "./days.js";

/** What a property's clock shows, as seconds since 1970-01-01T00:00 on that same clock. */
export type WallClock = number;

/** A point in time. The fraction of a second is separate, because it can have seven digits. */
export interface Instant {
  readonly seconds: number;
  readonly nanoseconds: number;
}

export interface DateTime {
  readonly clock: WallClock;
  readonly nanoseconds: number;
  /** Seconds ahead of UTC, if the text has an offset. */
  readonly offset: number | undefined;
}

export const SECONDS_PER_DAY = 86_400;
export const NOON = SECONDS_PER_DAY / 2;

const TIME = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/;
const DATE_TIME = /^(.{10})[Tt](\d\d:\d\d(?::\d\d)?)(?:(?<=:..:..)\.(\d+))?([Zz]|[+-]\d\d:\d\d)?$/;
const DURATION = /^P(?=.)(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?)?$/;

/** Reads `HH:MM[:SS]` as seconds since midnight. */
export function parseTime(text: string): number | undefined {
  const parts = TIME.exec(text);
  if (!parts) return undefined;
  return Number(parts[1]) * 3600 + Number(parts[2]) * 60 + Number(parts[3] ?? 0);
}

/** Reads RFC 3339, with the seconds and the offset optional. */
export function parseDateTime(text: string | undefined): DateTime | undefined {
  if (text === undefined) return undefined;
  const [, date, time = "", fraction = "", zone] = DATE_TIME.exec(text) ?? [];
  const day = parseDay(date);
  const seconds = parseTime(time);
  const offset = zone === undefined ? undefined : parseOffset(zone);
  if (day === undefined || seconds === undefined) return undefined;
  if (zone !== undefined && offset === undefined) return undefined;
  const nanoseconds = Number(fraction.slice(0, 9).padEnd(9, "0"));
  return { clock: startOfDay(day) + seconds, nanoseconds, offset };
}

function parseOffset(zone: string): number | undefined {
  if (zone.toUpperCase() === "Z") return 0;
  const seconds = parseTime(zone.slice(1));
  return seconds !== undefined && zone.startsWith("-") ? -seconds : seconds;
}

/** A date-time without an offset is taken as UTC. */
export function instantOf({ clock, nanoseconds, offset = 0 }: DateTime): Instant {
  return { seconds: clock - offset, nanoseconds };
}

export function compareInstants(a: Instant, b: Instant): number {
  return a.seconds - b.seconds || a.nanoseconds - b.nanoseconds;
}

/** Reads an ISO 8601 duration of days, hours and minutes, as seconds. */
export function parseDuration(text: string): number | undefined {
  const parts = DURATION.exec(text);
  if (!parts) return undefined;
  const [, days = 0, hours = 0, minutes = 0] = parts;
  return Number(days) * SECONDS_PER_DAY + Number(hours) * 3600 + Number(minutes) * 60;
}

export function startOfDay(day: Day): WallClock {
  return day * SECONDS_PER_DAY;
}

export function endOfDay(day: Day): WallClock {
  return startOfDay(day + 1) - 1;
}

export function dayOf(clock: WallClock): Day {
  return Math.floor(clock / SECONDS_PER_DAY);
}

/** `YYYY-MM-DDTHH:MM:SS`. */
export function formatWallClock(clock: WallClock): string {
  const day = dayOf(clock);
  const time = new Date((clock - startOfDay(day)) * 1000).toISOString().slice(11, 19);
  return `${formatDay(day)}T${time}`;
}

/** Formats a time for people, as "2027-05-03 18:00". Seconds are shown only if they are not 0. */
export function describeWallClock(clock: WallClock): string {
  return formatWallClock(clock).replace("T", " ").replace(/:00$/, "");
}
