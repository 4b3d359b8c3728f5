/** The arguments of a countdown, and what it shows. */

import { parseDateTime, SECONDS_PER_DAY, type WallClock } from "../../values/dates/times.js";
import { quoted } from "../../values/text/words.js";
import type { Vendor } from "../sheets/fault.js";
import type { AttributeName, Countdown, TextFault } from "./model.js";

export const DEFAULT_DAYS_BEFORE = 5;
const DEFAULT_LANGUAGE = "en-US";
const MAX_DAYS_BEFORE = 999;

const MICROSOFT_LANGUAGES = [
  "sq bs bg hr cs da nl en-au en-gb en-us et fi fr de el hu is it lv lt mk mt nb pl",
  "pt-br pt-pt ro sr sk sl es es-419 sv zh-hk zh-tw tr",
].flatMap((line) => line.split(" "));

const DATE_TIME = /^(\d{4})([/-])(\d\d?)\2(\d\d?)(?:[ T](\d\d?):(\d\d)(?::(\d\d))?)?$/;
const COMPACT_DATE_TIME = /^(\d{4})()(\d\d)(\d\d) (\d\d)(\d\d)(\d\d)$/;

/** Reads `2027/05/03 18:00:00`, with hyphens or without the time too, and `20270503 180000`. */
export function parseAdDate(text: string): WallClock | undefined {
  const parts = DATE_TIME.exec(text) ?? COMPACT_DATE_TIME.exec(text);
  if (!parts) return undefined;
  const two = (index: number) => (parts[index] ?? "").padStart(2, "0");
  return parseDateTime(`${parts[1]}-${two(3)}-${two(4)}T${two(5)}:${two(6)}:${two(7)}`)?.clock;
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
  { isGlobal, isLegacy, vendor }: { isGlobal: boolean; isLegacy: boolean; vendor: Vendor },
): Countdown | TextFault {
  const given = inside.split(",").map((argument) => argument.trim());
  const [first = "", ...rest] = given;
  const [language, days] = (isLegacy ? rest : ["", ...rest]).map(unquoted);
  if (given.length > (isLegacy ? 3 : 2)) {
    return {
      rule: "ad-tag-malformed",
      message: `the countdown has ${given.length} arguments`,
      help: `give the date, ${isLegacy ? "the language, " : ""}and the days before it`,
      isUncertain: !isLegacy,
      microsoftCode: 5714,
    };
  }
  const attribute = isLegacy && !/^["'\d]/.test(first) ? parseAttributeName(first) : undefined;
  const end = attribute ?? parseAdDate(unquoted(first));
  const isStrict = vendor === "microsoft" && isLegacy && !attribute;
  if (end === undefined || (isStrict && !/^"\d+\/.*"$/.test(first))) {
    const form = isLegacy ? '"2027/05/03 18:00:00", in straight quotes' : "2027-05-03 18:00:00";
    return {
      rule: "countdown-date-invalid",
      message: `the countdown cannot end at ${quoted(unquoted(first))}`,
      help: `write a date that exists, as ${form}`,
      microsoftCode: end === undefined ? 5708 : undefined,
    };
  }
  const tag = (language || DEFAULT_LANGUAGE).replace("_", "-");
  const daysBefore = days ? Number(days) : undefined;
  return (
    languageFault(tag, vendor) ??
    (days ? daysFault(days, vendor) : undefined) ?? {
      type: "countdown",
      isGlobal,
      end,
      language: tag,
      daysBefore,
    }
  );
}

function isLanguage(tag: string): boolean {
  if (tag === DEFAULT_LANGUAGE) return true;
  const isWellFormed = /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?$/i.test(tag);
  return isWellFormed && Intl.NumberFormat.supportedLocalesOf(tag).length > 0;
}

function languageFault(tag: string, vendor: Vendor): TextFault | undefined {
  const lower = tag.toLowerCase();
  if (vendor === "google" ? isLanguage(tag) : MICROSOFT_LANGUAGES.includes(lower)) return undefined;
  const near = MICROSOFT_LANGUAGES.findLast((known) => known.split("-")[0] === lower.split("-")[0]);
  const isNumber = /^\d+$/.test(tag);
  return {
    rule: "countdown-language-invalid",
    message: `countdowns have no language ${quoted(tag)}`,
    help: isNumber
      ? 'the language comes before the days, as in "en-US"'
      : `write a code such as "${near ?? DEFAULT_LANGUAGE}"`,
    isUncertain: isNumber || near !== undefined,
    microsoftCode: 5713,
  };
}

function daysFault(days: string, vendor: Vendor): TextFault | undefined {
  const isWhole = /^\d{1,9}$/.test(days);
  const isTooMany = vendor === "microsoft" && Number(days) > MAX_DAYS_BEFORE;
  if (isWhole && Number(days) > 0 && !isTooMany) return undefined;
  const most = vendor === "microsoft" ? ` to ${MAX_DAYS_BEFORE}` : " up";
  return {
    rule: "countdown-days-invalid",
    message: `the countdown cannot start ${quoted(days)} days before its end`,
    help: `give a whole number from 1${most}`,
    isUncertain: vendor === "microsoft" && Number(days) === 0,
    microsoftCode: isWhole ? 5710 : 5709,
  };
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
