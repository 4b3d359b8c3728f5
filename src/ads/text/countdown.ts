/** Reads the arguments and dates of countdowns, and writes the time that is left. */

import { dateTimeReadings } from "../../values/cells.js";
import { parseDateTime, SECONDS_PER_DAY, type WallClock } from "../../values/dates/times.js";
import type { Target } from "../../values/platforms.js";
import type { AttributeName, Countdown, OrProblem } from "./model.js";

export const DEFAULT_DAYS_BEFORE = 5;
export const DEFAULT_LANGUAGE = "en-US";
/** The last time zone is this many seconds behind UTC. */
export const LATEST_ZONE = 12 * 3600;

const DATE_TIME = /^(\d{4})([/-])(\d\d?)\2(\d\d?)(?:[ T](\d\d?):(\d\d)(?::(\d\d))?)?$/;
const COMPACT_DATE_TIME = /^(\d{4})()(\d\d)(\d\d) (\d\d)(\d\d)(\d\d)$/;

/** Reads `2027/05/03 18:00:00`, with hyphens or without the time too, and `20270503 180000`. */
export function parseAdDate(text: string): WallClock | undefined {
  const parts = DATE_TIME.exec(text) ?? COMPACT_DATE_TIME.exec(text);
  if (!parts) return undefined;
  const two = (index: number) => (parts[index] ?? "").padStart(2, "0");
  return parseDateTime(`${parts[1]}-${two(3)}-${two(4)}T${two(5)}:${two(6)}:${two(7)}`)?.clock;
}

/** Each time that a cell can mean, even after a spreadsheet has changed its format. */
export function clockReadings(text: string): WallClock[] {
  const exact = parseAdDate(text);
  if (exact !== undefined) return [exact];
  return dateTimeReadings(text).flatMap((reading) => {
    const time = parseDateTime(reading.includes("T") ? reading : `${reading}T00:00`);
    return time && time.offset === undefined ? time.clock : [];
  });
}

export function parseAttributeName(text: string): AttributeName | undefined {
  const [, feed, name] = /^([^.()]+)\.([^()]+)$/.exec(text)?.map((part) => part.trim()) ?? [];
  return feed && name ? { feed, name } : undefined;
}

function unquoted(text: string): string {
  return /^(["'])(.*)\1$/s.exec(text)?.[2] ?? text;
}

export function readCountdown(
  inside: string,
  { isGlobal, isLegacy, target }: { isGlobal: boolean; isLegacy: boolean; target: Target },
): OrProblem<Countdown> {
  const given = inside.split(",").map((argument) => argument.trim());
  const [first = "", ...rest] = given;
  const [language, days] = (isLegacy ? rest : ["", ...rest]).map(unquoted);
  if (given.length > (isLegacy ? 3 : 2)) {
    return { problem: { type: "extra-arguments", text: inside, isLegacy } };
  }
  const attribute = isLegacy && !/^["'\d]/.test(first) ? parseAttributeName(first) : undefined;
  const end = attribute ?? parseAdDate(unquoted(first));
  const isStrict = target === "microsoft" && isLegacy && !attribute;
  if (end === undefined || (isStrict && !/^"\d+\/.*"$/.test(first))) {
    const isDate = end !== undefined;
    return { problem: { type: "invalid-end", text: unquoted(first), isLegacy, isDate } };
  }
  const tag = (language || DEFAULT_LANGUAGE).replace("_", "-");
  return { type: "countdown", isGlobal, end, language: tag, daysBefore: days || undefined };
}

const UNITS = [
  ["day", SECONDS_PER_DAY],
  ["hour", 3600],
  ["minute", 60],
] as const;

/** Whole days, then whole hours, then minutes: "5 days", "4 horas". */
export function timeLeft(seconds: number, language: string): string {
  const [unit, size] = UNITS.find(([, length]) => seconds >= length) ?? UNITS[2];
  const style = { style: "unit", unit, unitDisplay: "long" } as const;
  const format = new Intl.NumberFormat([language, DEFAULT_LANGUAGE], style);
  return format.format(Math.max(1, Math.floor(seconds / size)));
}
