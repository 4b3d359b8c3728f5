/** Rules about text that the platforms accept in a URL, but that is probably a mistake. */

import { defineRule } from "../../../engine/rules/rule.js";
import type { Target } from "../../../values/platforms.js";
import { describeOddCharacter, findOddCharacter } from "../../../values/text/characters.js";
import { suggest, suggestByPart } from "../../../values/text/spelling.js";
import { code } from "../../../values/text/words.js";
import { suffix, TRACKER, template } from "../../sheets/examples.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { escapedMark } from "../escape.js";
import { onUrlSpelling, type Url } from "../hooks.js";
import { repeatedKeyIn } from "../tags.js";
import { isCustomParameter, KNOWN_TAGS, LANDING_PAGE_TAGS } from "../vocabulary.js";

const NAMES = { google: "Google", microsoft: "Microsoft" };

const isKnown = (name: string, target: Target) =>
  KNOWN_TAGS[target].has(name) || isCustomParameter(name);
const withoutTags = ({ parts }: Url) =>
  parts.map((part) => (typeof part === "string" ? part : "{}")).join("");

function adviceOnUnknownTag(name: string, target: Target): { help: string; meant?: string } {
  const other = target === "google" ? "microsoft" : "google";
  if (target === "google" && /^(campaign|adgroup)_?(name)?$/.test(name)) {
    return { help: "no tag gives that name; put it in a custom parameter, or use the id" };
  }
  // Google's older guide has these spellings, but its newer pages do not.
  if (/^unescapedurl(\+[23])?$/.test(name)) {
    return { help: "did you mean `{unescapedlpurl}`?", meant: "unescapedlpurl" };
  }
  if (KNOWN_TAGS[other].has(name)) return { help: `only ${NAMES[other]} has it; replace it` };
  const meant = suggest(name, KNOWN_TAGS[target]) ?? suggestByPart(name, KNOWN_TAGS[target]);
  if (meant) return { help: `did you mean ${code(`{${meant}}`)}?`, meant };
  return { help: "check its name; the name of a custom parameter starts with `_`" };
}

function firstEscapedTag({ text, target }: Url) {
  const matches = text.includes("%7") ? [...text.matchAll(/%7B([\w+]+)%7D/gi)] : [];
  return matches.find(([, name = ""]) => isKnown(name.toLowerCase(), target));
}

/** The landing page tag that an unknown or escaped tag was probably meant to be. */
export function misspeltLandingPageTag(url: Url): string | undefined {
  const unknown = url.tags.filter(({ name }) => !isKnown(name, url.target));
  const meant = unknown.map(({ name }) => adviceOnUnknownTag(name, url.target).meant);
  meant.push(firstEscapedTag(url)?.[1]?.toLowerCase());
  return meant.find((name) => name && LANDING_PAGE_TAGS.has(name));
}

export const URL_SPELLING_RULES = [
  defineRule({
    code: 22503,
    name: "unknown-url-tag",
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "unverified",
    summary: "A URL should use only tags that its platform fills in.",
    why:
      "Google refuses an unknown tag, and Microsoft leaves it in the URL unchanged. Neither " +
      "publishes a complete list of tags.",
    page: AD_PAGES.googleTemplates,
    wrong: template("{lpurl}?kw={keywrod}"),
    right: template("{lpurl}?kw={keyword}"),
    check: onUrlSpelling(({ tags, target }, report) => {
      for (const { name, written } of tags) {
        if (isKnown(name, target)) continue;
        const { help } = adviceOnUnknownTag(name, target);
        report({ message: `${NAMES[target]} has no tag ${code(written)}`, help });
      }
    }),
  }),
  defineRule({
    code: 22512,
    name: "url-tag-escaped",
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A tag's braces should not be escaped.",
    why: "Browsers and URL builders turn them into `%7B` and `%7D`, which are then plain text.",
    wrong: template("{lpurl}?kw=%7Bkeyword%7D"),
    right: template("{lpurl}?kw={keyword}"),
    check: onUrlSpelling((url, report) => {
      const [written, name] = firstEscapedTag(url) ?? [];
      if (!written) return;
      const message = `the braces of ${code(written)} are escaped, so the tag is never filled in`;
      const fix = { from: written, to: `{${name}}`, of: "part" } as const;
      report({ message, help: `write ${code(fix.to)}`, fix });
    }),
  }),
  defineRule({
    code: 22513,
    name: "url-has-html-entity",
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A URL in a sheet should have `&`, not `&amp;`.",
    why: "It is usually copied from HTML or XML. In a sheet, nothing turns it back into `&`.",
    wrong: suffix("src=ads&amp;kw={keyword}"),
    right: suffix("src=ads&kw={keyword}"),
    check: onUrlSpelling(({ text }, report) => {
      const message = "`&amp;` makes the next parameter's name start with `amp;`";
      const fix = { from: "&amp;", to: "&", of: "part" } as const;
      if (text.includes(fix.from)) report({ message, help: "write `&`; a sheet is not XML", fix });
    }),
  }),
  defineRule({
    code: 22514,
    name: "url-has-odd-character",
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A URL should have no white space, curly quotes or invisible characters.",
    why: "They usually come from pasted text. They become part of the address, or cut it short.",
    wrong: suffix("src=spring sale"),
    right: suffix("src=spring%20sale"),
    check: onUrlSpelling((url, report) => {
      const text = /[^!-~]/.test(url.text) && withoutTags(url);
      const odd = text && (findOddCharacter(text) ?? /\s/.exec(text)?.[0]);
      const help = "remove it, or escape it";
      if (odd) report({ message: `the URL contains ${describeOddCharacter(odd)}`, help });
    }),
  }),
  defineRule({
    code: 22515,
    name: "url-query-key-repeated",
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A query should have each key once.",
    why: "Some servers read the first value and some the last.",
    wrong: suffix("src=ads&kw={keyword}&src=cpc"),
    right: suffix("src=ads&kw={keyword}"),
    check: onUrlSpelling((url, report) => {
      const start = url.field === "suffix" ? "?" : "";
      const key = url.text.includes("&") && repeatedKeyIn(start + withoutTags(url));
      const help = "keep one; most servers read only one";
      if (key) report({ message: `the query has ${code(key)} twice`, help });
    }),
  }),
  defineRule({
    code: 22516,
    name: "question-mark-after-escaped-url",
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "Text added to an escaped landing page should be escaped the same number of times.",
    why: "The platform escapes the final URL, but not the text that follows the tag.",
    page: AD_PAGES.microsoftUrls,
    wrong: template(`${TRACKER}{lpurl}?src=ads`),
    right: template(`${TRACKER}{lpurl}%3Fsrc%3Dads`),
    check: onUrlSpelling(({ parts }, report) => {
      for (const [index, part] of parts.entries()) {
        const next = parts[index + 1];
        if (index === 0 || typeof part === "string" || typeof next !== "string") continue;
        const times = LANDING_PAGE_TAGS.get(part.name);
        if (!times || !next.startsWith("?")) continue;
        const mark = code(escapedMark("?", times));
        return report({
          message: `${code(part.written)} is escaped, but the \`?\` after it is not`,
          help: `write ${mark} and escape what follows; for the tracker's parameters, write \`&\``,
        });
      }
    }),
  }),
];
