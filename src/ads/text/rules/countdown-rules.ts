/** Rules about the countdowns in ad text. */

import type { Example } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { describeWallClock } from "../../../values/dates/times.js";
import { code, quoted } from "../../../values/text/words.js";
import { adWith, line } from "../../sheets/examples.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { DEFAULT_LANGUAGE, LATEST_ZONE } from "../countdown.js";
import { onAdLine, onAdTags, onCountdown, onTextSyntax } from "../hooks.js";
import { firstDifference } from "../model.js";

const MAX_DAYS_BEFORE = 999;

const MICROSOFT_LANGUAGES = [
  "sq bs bg hr cs da nl en-au en-gb en-us et fi fr de el hu is it lv lt mk mt nb pl",
  "pt-br pt-pt ro sr sk sl es es-419 sv zh-hk zh-tw tr",
].flatMap((line) => line.split(" "));

function isLanguage(tag: string): boolean {
  if (tag === DEFAULT_LANGUAGE) return true;
  const isWellFormed = /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?$/i.test(tag);
  return isWellFormed && Intl.NumberFormat.supportedLocalesOf(tag).length > 0;
}

const lines = (first: string, second: string) =>
  adWith({ "Description 1": first, "Description 2": second });
const inJune = (example: Example): Example => ({ ...example, options: { now: "2027-06-01" } });
const COUNTDOWN = "Ends in {COUNTDOWN(2027-05-03 18:00:00,5)}";

export const COUNTDOWN_RULES = [
  defineRule({
    code: 22620,
    name: "countdown-date-invalid",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A countdown ends on a date that exists, written year first.",
    why: "Without a time, it ends when that day starts. Microsoft needs slashes and double quotes.",
    page: AD_PAGES.googleCountdowns,
    wrong: line("Ends in {COUNTDOWN(03/05/2027,5)}"),
    right: line(COUNTDOWN),
    check: onTextSyntax("invalid-end", ({ text, isLegacy, isDate }) => {
      const form = isLegacy ? '"2027/05/03 18:00:00", in straight quotes' : "2027-05-03 18:00:00";
      const message = `the countdown cannot end at ${quoted(text)}`;
      const help = `write a date that exists, as ${form}`;
      return { message, help, vendorCode: isDate ? undefined : 5708 };
    }),
  }),
  defineRule({
    code: 22622,
    name: "countdown-language-invalid",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "The language of a countdown is a code such as `es` or `en-US`.",
    why: "Microsoft has a list of languages. For Google, feedlint accepts any real language.",
    page: AD_PAGES.googleCustomizers,
    wrong: line("Quedan {=COUNTDOWN(Offers.Ends,'Spanish',3)}"),
    right: line("Quedan {=COUNTDOWN(Offers.Ends,'es',3)}"),
    check: onCountdown(({ language, target }, report) => {
      const lower = language.toLowerCase();
      if (target === "google" ? isLanguage(language) : MICROSOFT_LANGUAGES.includes(lower)) return;
      const near = MICROSOFT_LANGUAGES.findLast((it) => it.split("-")[0] === lower.split("-")[0]);
      const isNumber = /^\d+$/.test(language);
      const advice = isNumber ? "before the days, write a language" : "write a code";
      report({
        message: `countdowns have no language ${quoted(language)}`,
        help: `${advice} such as "${near ?? DEFAULT_LANGUAGE}"`,
        isUncertain: isNumber || near !== undefined,
        vendorCode: 5713,
      });
    }),
  }),
  defineRule({
    code: 22621,
    name: "countdown-days-invalid",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A countdown starts a whole, positive number of days before its end.",
    why: "The default is 5 days. Microsoft allows up to 999.",
    page: AD_PAGES.googleCountdowns,
    wrong: line("Ends in {COUNTDOWN(2027-05-03 18:00:00,0)}"),
    right: line(COUNTDOWN),
    check: onCountdown(({ daysBefore: days, target }, report) => {
      if (days === undefined) return;
      const isWhole = /^\d{1,9}$/.test(days);
      const max = target === "microsoft" ? MAX_DAYS_BEFORE : Infinity;
      if (isWhole && Number(days) > 0 && Number(days) <= max) return;
      report({
        message: `the countdown cannot start ${quoted(days)} days before its end`,
        help: `give a whole number ${target === "microsoft" ? `from 1 to ${max}` : "above 0"}`,
        isUncertain: target === "microsoft" && Number(days) === 0,
        vendorCode: isWhole ? 5710 : 5709,
      });
    }),
  }),
  defineRule({
    code: 22623,
    name: "countdown-has-default",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A countdown has no default.",
    why: "Before the countdown starts and after it ends, the line or the ad is not shown.",
    wrong: line("Ends in {COUNTDOWN(2027-05-03 18:00:00,5):a few days}"),
    right: line(COUNTDOWN),
    check: onTextSyntax("countdown-default", () => {
      const help = "remove the colon and what follows it";
      return { message: "a countdown cannot have a default", help, vendorCode: 5712 };
    }),
  }),
  defineRule({
    code: 22624,
    name: "countdown-kinds-mixed",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "An ad has `COUNTDOWN` or `GLOBAL_COUNTDOWN`, not both.",
    why: "One runs on the user's clock and the other on the account's. Google refuses the mix.",
    wrong: lines(COUNTDOWN, "Only {GLOBAL_COUNTDOWN(2027-05-03 18:00:00,5)} left"),
    right: lines(COUNTDOWN, "Only {COUNTDOWN(2027-05-03 18:00:00,5)} left"),
    check: onAdTags(({ tags, target }, report) => {
      const countdowns = tags.filter((it) => it.type === "countdown");
      const [first, tag] = firstDifference(countdowns, ({ isGlobal }) => isGlobal);
      if (!first || !tag || target !== "google") return;
      const message = `${code(tag.written)} and ${code(first.written)} use different clocks`;
      report({ tag, message, help: "use only `COUNTDOWN` or only `GLOBAL_COUNTDOWN` in the ad" });
    }),
  }),
  defineRule({
    code: 22625,
    name: "countdown-ended",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "With `--now`, a countdown has not yet ended.",
    why: "The platforms refuse a past date. It is reported when it is past in every time zone.",
    wrong: inJune(line(COUNTDOWN)),
    right: inJune(line("Ends in {COUNTDOWN(2027-07-03 18:00:00,5)}")),
    check: onAdLine(({ tags, now = -Infinity }, report) => {
      for (const { end } of tags.filter((it) => it.type === "countdown")) {
        if (typeof end !== "number" || end + LATEST_ZONE > now) continue;
        const message = `the countdown ended at ${describeWallClock(end)}`;
        report({ message, help: "change the date, or remove the line", vendorCode: 5711 });
      }
    }),
  }),
];
