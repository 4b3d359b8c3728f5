/** Rules about the text of one ad. */

import type { Finding } from "../../../engine/issues/issue.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, count } from "../../../values/text/words.js";
import { adWith, bulkRecord, line } from "../../sheets/examples.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { onAdLine, onAdRow, onAdTags, onTextSyntax } from "../hooks.js";
import { totalOwnLength } from "../length.js";
import { attributeOf, firstDifference, isCustomizer, isLegacy, LINE_LIMITS } from "../model.js";

const FORMS = {
  attribute: "`{=Feed.Name:default}`",
  customizer: "`{CUSTOMIZER.Name:default}`",
  countdown:
    '`{=COUNTDOWN("2027/05/03 18:00:00","en-US",5)}` or `{COUNTDOWN(2027-05-03 18:00:00,5)}`',
  if: "`{=IF(device=mobile,text):default}` or `{=IF(audience IN (a,b),text):default}`",
};
const NAMES = ["CUSTOMIZER", "COUNTDOWN", "GLOBAL_COUNTDOWN", "KeyWord", "LOCATION", "IF"];

function adviceOnUnknownTag(written: string): string {
  const [, equals, name = ""] = /^\{\s*(=?)\s*(\w*)/.exec(written) ?? [];
  const meant = suggest(name, NAMES);
  if (meant === "IF" && !equals) return "`IF` needs `=` before it";
  if (meant === "LOCATION") return "write `{LOCATION(City):default}`, or State or Country";
  if (meant === name) return "check the spaces and signs around its name";
  if (meant) return `did you mean ${code(meant)}?`;
  return "use braces only around tags; an attribute of a feed is written `{=Feed.Name}`";
}

function unbalanced(text: string, problem: string): Finding {
  const help = "put one brace on each side of the tag";
  return { message: `a brace in ${code(text)} ${problem}`, help };
}

const responsive = (text: string) =>
  adWith({ "Ad type": "Responsive search ad", "Description 1": text });
const headlines = (list: string) =>
  bulkRecord("Responsive Search Ad", { Id: "9001", Headline: list });
const headline = (text: string) => headlines(JSON.stringify([{ text }, { id: 2 }, { id: 3 }]));
const PRICE = line("Rooms from {CUSTOMIZER.Price:$89}");

export const adTextTooLong = defineRule({
  code: 22609,
  name: "ad-text-too-long",
  topic: AD_TOPICS.text,
  status: "error",
  summary: "With its defaults, a headline has at most 30 characters, a description 90, a path 15.",
  why:
    "The limits apply after the tags are filled in, and a countdown counts as 8. Microsoft " +
    "states them for responsive search ads. For other ads they are assumed, and give a warning.",
  page: AD_PAGES.microsoftAds,
  wrong: headline("Book {KeyWord:Harbourside Hotels in Cork} Now"),
  right: headline("Book {KeyWord:Hotels in Cork} Now"),
  check: [
    onAdLine(({ kind, parts, tags, target, isResponsive }, report) => {
      const length = totalOwnLength(parts, target);
      if (length <= LINE_LIMITS[kind]) return;
      const when = tags.length > 0 ? " when its tags are filled in" : "";
      report({
        message: `the ${kind} has ${count(length, "character")}${when}`,
        help: `shorten it to ${LINE_LIMITS[kind]}`,
        isUncertain: target === "google" || !isResponsive,
      });
    }),
    onTextSyntax("too-long", ({ text }) => {
      return { message: `the text has ${count(text.length, "character")}`, help: "shorten it" };
    }),
  ],
});

export const TEXT_RULES = [
  adTextTooLong,
  defineRule({
    code: 22600,
    name: "ad-tag-brace-unbalanced",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "In ad text, each `{` must have a matching `}`.",
    why: "The platform refuses an ad with an unpaired brace.",
    wrong: line("Rooms from {CUSTOMIZER.Price:$89"),
    right: PRICE,
    check: [
      onTextSyntax("never-closed", ({ text }) => unbalanced(text, "is never closed")),
      onTextSyntax("never-opened", ({ text }) => unbalanced(text, "closes no tag")),
    ],
  }),
  defineRule({
    code: 22601,
    name: "ad-tag-malformed",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A customizer, a countdown or an `IF` must follow its syntax.",
    why: "`IF` tests only `device=mobile` or `audience IN (…)`. An attribute needs its feed.",
    page: AD_PAGES.googleCustomizers,
    wrong: line("{=IF(device=tablet,Tap to book):Book online}"),
    right: line("{=IF(device=mobile,Tap to book):Book online}"),
    check: [
      onTextSyntax("malformed", ({ text, form }) => ({
        message: `${code(text)} cannot be read`,
        help: form
          ? `write it as ${FORMS[form]}`
          : "put a colon before the default, and a backslash before a `)` that is text",
      })),
      onTextSyntax("extra-arguments", ({ text, isLegacy }) => ({
        message: `the countdown has ${text.split(",").length} arguments`,
        help: `give the date, ${isLegacy ? "the language, " : ""}and the days before it`,
        isUncertain: !isLegacy,
        vendorCode: 5714,
      })),
    ],
  }),
  defineRule({
    code: 22602,
    name: "unknown-ad-tag",
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "unverified",
    summary: "Ad text should use only tags that the platform knows.",
    why: "The platform refuses other tags. No complete list is published, so this is a warning.",
    wrong: line("Rooms from {CUSTOMISER.Price:$89}"),
    right: PRICE,
    check: onTextSyntax("unknown-tag", ({ text }) => {
      return { message: `${code(text)} is not a known tag`, help: adviceOnUnknownTag(text) };
    }),
  }),
  defineRule({
    code: 22603,
    name: "ad-tags-nested",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A tag in ad text must not contain another tag.",
    why: "Google refuses any nesting. Microsoft states this only for an `IF` inside an `IF`.",
    wrong: line("Stay at {CUSTOMIZER.Hotel:{KeyWord:our hotel}}"),
    right: line("Stay at {CUSTOMIZER.Hotel:our hotel}"),
    check: onTextSyntax("nested", ({ text, target }) => ({
      message: `${code(text)} has a tag inside it`,
      help: "put the tags side by side, with plain text as their defaults",
      isUncertain: target === "microsoft" && text.split(/\{=\s*if/i).length <= 2,
      vendorCode: 6407,
    })),
  }),
  defineRule({
    code: 22604,
    name: "ad-tags-adjacent",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "There must be at least one character between two customizers.",
    why: "Both platforms refuse a customizer that directly follows another.",
    wrong: line("{CUSTOMIZER.Room:Rooms}{CUSTOMIZER.Price:$89}"),
    right: line("{CUSTOMIZER.Room:Rooms} {CUSTOMIZER.Price:$89}"),
    check: onAdLine(({ parts, tags, target }, report) => {
      for (const tag of tags.filter(isCustomizer)) {
        const next = parts[parts.indexOf(tag) + 1];
        if (typeof next !== "object" || !isCustomizer(next)) continue;
        return report({
          message: `there is nothing between ${code(tag.written)} and ${code(next.written)}`,
          help: "put a space or another character between them",
          isUncertain: target === "microsoft" && !(isLegacy(tag) && isLegacy(next)),
          vendorCode: 5707,
        });
      }
    }),
  }),
  defineRule({
    code: 22605,
    name: "ad-tag-default-empty",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A colon in a tag is followed by a default.",
    why: "Google refuses an empty default.",
    wrong: line("Rooms from {CUSTOMIZER.Price:}"),
    right: PRICE,
    check: onTextSyntax("empty-default", ({ text, target }) => ({
      message: `the default of ${code(text)} is empty`,
      help: "write one after the colon, or remove the colon",
      isUncertain: target === "microsoft" || /^\{keyword/i.test(text),
    })),
  }),
  defineRule({
    code: 22606,
    name: "ad-tag-of-other-ad-type",
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "unverified",
    summary: "A tag should use the syntax of its ad type and its platform.",
    why:
      "In Google's responsive search ads, tags have no `=`, and there are no feeds and no `IF`. " +
      "In Microsoft's, countdowns keep the `=`.",
    page: AD_PAGES.googleAttributes,
    wrong: responsive("Rooms from {=Offers.Price:$89}"),
    right: responsive("Rooms from {CUSTOMIZER.Price:$89}"),
    check: [
      onAdLine(({ tags, target }, report) => {
        const tag = tags.find((it) => it.type === "countdown" && !isLegacy(it));
        if (!tag || target !== "microsoft") return;
        const help = 'write `{=COUNTDOWN("2027/05/03 18:00:00","en-us",5)}`';
        report({ message: `${code(tag.written)} is Google's form of a countdown`, help });
      }),
      onAdLine(({ kind, tags, target, isResponsive }, report) => {
        const tag = tags.find((it) => isCustomizer(it) && isLegacy(it) === isResponsive);
        // In a path, `ad-tag-not-allowed-here` reports every customizer.
        if (!tag || target !== "google" || kind === "path") return;
        const [other, forms] = isResponsive
          ? ["text ads", "`{CUSTOMIZER.Name:default}` or `{COUNTDOWN(…)}`; there is no `IF`"]
          : ["responsive search ads", "`{=Feed.Name:default}` or `{=COUNTDOWN(…)}`"];
        report({ message: `${code(tag.written)} is the syntax of ${other}`, help: `use ${forms}` });
      }),
    ],
  }),
  defineRule({
    code: 22607,
    name: "ad-defaults-mixed",
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "unverified",
    summary: "In one ad, all feed attributes and `IF`s should have a default, or none.",
    why: "Both platforms list an error for it, though an example in Google's guide mixes them.",
    wrong: line("{=Offers.Room} from {=Offers.Price:$89}"),
    right: line("{=Offers.Room:Rooms} from {=Offers.Price:$89}"),
    check: onAdTags(({ tags, target }, report) => {
      const compared = tags.filter(
        (it) =>
          it.type === "if" || (target === "google" && it.type === "attribute" && isLegacy(it)),
      );
      const [first, tag] = firstDifference(compared, ({ fallback }) => fallback !== undefined);
      if (!first || !tag) return;
      const message = `only one of ${code(first.written)} and ${code(tag.written)} has a default`;
      report({ tag, message, help: "give a default to every tag, or to none", vendorCode: 6403 });
    }),
  }),
  defineRule({
    code: 22608,
    name: "ad-uses-several-feeds",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "An ad takes its attributes from one feed.",
    why: "One row of one feed fills in the whole ad.",
    wrong: line("{=Rooms.Name} from {=Offers.Price}"),
    right: line("{=Offers.Room} from {=Offers.Price}"),
    check: onAdTags(({ tags, target }, report) => {
      const [first, tag] = firstDifference(tags, (it) => attributeOf(it)?.feed?.toLowerCase());
      if (!first || !tag) return;
      const message = `${code(tag.written)} and ${code(first.written)} are from different feeds`;
      const help = "put all the attributes of an ad in one feed";
      report({ tag, message, help, isUncertain: target === "microsoft" });
    }),
  }),
  defineRule({
    code: 22610,
    name: "ad-text-list-malformed",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "In a Bulk file, a responsive search ad's headlines and descriptions are JSON lists.",
    why: "All the headlines are in one cell, and all the descriptions are in another.",
    page: AD_PAGES.microsoftAds,
    wrong: headlines("Quay House"),
    right: headline("Quay House"),
    check: onAdRow(({ unreadable }, report) => {
      const help = 'write it as [{"text":"First"},{"text":"Second"}]';
      for (const column of unreadable) report({ column, message: "this is not a JSON list", help });
    }),
  }),
];
