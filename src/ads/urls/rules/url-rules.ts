/** Rules about the syntax and the tags of one final URL, tracking template or suffix. */

import type { Report } from "../../../engine/rules/hooks.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { code, count, groupDigits, quoted } from "../../../values/text/words.js";
import {
  bulkRecord,
  final,
  LANDING_PAGE,
  suffix,
  TRACKER,
  template,
} from "../../sheets/examples.js";
import { onAdLine, onAdRow } from "../../text/hooks.js";
import { isCustomizer } from "../../text/model.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { onLandingPageTypo, onUrl, onUrlSyntax, onUrlText, type Url } from "../hooks.js";
import { MAX_TAG_DEPTH } from "../tags.js";
import { isCondition, LANDING_PAGE_TAGS } from "../vocabulary.js";

export const MAX_URL_LENGTH = 2048;
const TOO_LONG_CODES = { "final URL": 4609, "tracking template": 4601, suffix: 4629 };
const AD_TEXT_TAG = /\{(?:=|customizer\.|(?:global_)?countdown\(|location\()[^{}]*\}?/i;
const AUTHORITY = /^https?:\/\/([^/?#]*)/i;

function reportNoLandingPage({ tags, needsLandingPage }: Url, help: string, report: Report): void {
  if (!needsLandingPage || tags.some(({ name }) => LANDING_PAGE_TAGS.has(name))) return;
  const message = "the template has no `{lpurl}`, so no click would reach its final URL";
  report({ message, help, isUncertain: needsLandingPage === "probably", vendorCode: 4602 });
}

function needsScheme({ field, target, parts: [first] }: Url): boolean {
  if (field === "suffix" || field === "custom parameter") return false;
  if (typeof first !== "object") return first !== undefined;
  // The value of a tag is known only at the click. Only Microsoft limits how a template starts.
  const isStrict = field === "tracking template" && target === "microsoft";
  return isStrict && !LANDING_PAGE_TAGS.has(first.name);
}

export const urlTooLong = defineRule({
  code: 22511,
  name: "url-too-long",
  topic: AD_TOPICS.urls,
  status: "error",
  summary: "A final URL or a tracking template has at most 2,048 characters.",
  why: "That is Microsoft's limit. For Google and for suffixes it is assumed, so it is a warning.",
  page: AD_PAGES.microsoftUrls,
  wrong: bulkRecord("Keyword", {
    Keyword: "cork",
    "Match Type": "Exact",
    "Final Url": LANDING_PAGE + "x".repeat(2048),
  }),
  right: bulkRecord("Keyword", {
    Keyword: "cork",
    "Match Type": "Exact",
    "Final Url": LANDING_PAGE,
  }),
  check: onUrlText(({ text, field, target }, report) => {
    if (text.length <= MAX_URL_LENGTH || field === "custom parameter") return;
    report({
      message: `the ${field} has ${count(text.length, "character")}`,
      help: `shorten it to ${groupDigits(MAX_URL_LENGTH)}`,
      isUncertain: target === "google" || field === "suffix",
      vendorCode: TOO_LONG_CODES[field],
    });
  }),
});

export const adTagNotAllowed = defineRule({
  code: 22517,
  name: "ad-tag-not-allowed-here",
  topic: AD_TOPICS.urls,
  status: "error",
  summary: "Customizers belong in headlines and descriptions, not in URLs.",
  why:
    "Google forbids them in final and display URLs. Microsoft allows them in paths. Others " +
    "report that Google does not, so that is a warning.",
  page: AD_PAGES.googleCustomizers,
  wrong: final(`${LANDING_PAGE}/{=Offers.Room}`),
  right: final(`${LANDING_PAGE}/{keyword}`),
  check: [
    onUrlText(({ text, field, target }, report) => {
      const tag = text.length <= MAX_URL_LENGTH && AD_TEXT_TAG.exec(text)?.[0];
      if (!tag) return;
      const message = `${code(tag)} is for ad text, and does not work in a ${field}`;
      const help = "use a custom parameter, such as `{_offer}`";
      report({ message, help, isUncertain: target === "microsoft" || field !== "final URL" });
    }),
    onAdRow(({ row, target }, report) => {
      const column = "Display Url";
      const tag = AD_TEXT_TAG.exec(row.get(column) ?? "")?.[0];
      if (!tag) return;
      const message = `${code(tag)} does not work in a display URL`;
      report({ column, message, help: "use plain text", isUncertain: target === "microsoft" });
    }),
    onAdLine(({ kind, tags, target }, report) => {
      const tag = target === "google" && kind === "path" && tags.find(isCustomizer);
      if (!tag) return;
      const message = `${code(tag.written)} is for headlines and descriptions, not for a path`;
      report({ message, help: "use plain text", isUncertain: true });
    }),
  ],
});

export const URL_FIELD_RULES = [
  urlTooLong,
  adTagNotAllowed,
  defineRule({
    code: 22500,
    name: "url-brace-unbalanced",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "In a URL, each `{` must have a matching `}`.",
    why: "Braces are only for tags, and a tag with a missing brace is never filled in.",
    page: AD_PAGES.microsoftUrls,
    wrong: template("{lpurl}?kw={keyword&d={device}"),
    right: template("{lpurl}?kw={keyword}&d={device}"),
    check: [
      onUrlSyntax("never-closed", ({ text }) => ({
        message: `the brace of ${code(/^\{[\w+]*:?/.exec(text)?.[0] ?? "{")} is never closed`,
        help: "end the tag with `}`; write %7B for a brace that is not part of a tag",
      })),
      onUrlSyntax("never-opened", ({ text }) => ({
        message: `the brace of ${code(/[\w+]*\}$/.exec(text.slice(-40))?.[0] ?? "}")} closes no tag`,
        help: "start the tag with `{`; write %7D for a brace that is not part of a tag",
      })),
    ],
  }),
  defineRule({
    code: 22501,
    name: "url-tags-nested-too-deep",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "URL tags are nested at most four levels deep.",
    why: "That is Google's limit. Microsoft states no limit, so there it is a warning.",
    wrong: template("{lpurl}?k={ifmobile:{ifsearch:{param1:{keyword:{device}}}}}"),
    right: template("{lpurl}?k={ifmobile:{ifsearch:{keyword:{device}}}}"),
    check: onUrlSyntax("too-deep", ({ text, target }) => ({
      message: `${code(`{${text}}`)} is inside ${MAX_TAG_DEPTH} other tags`,
      help: `nest tags at most ${MAX_TAG_DEPTH} levels deep, including the innermost tag`,
      isUncertain: target === "microsoft",
    })),
  }),
  defineRule({
    code: 22502,
    name: "url-condition-inside-itself",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A conditional tag must not be inside the same condition.",
    why: "Google refuses it as a redundant nested tag.",
    page: AD_PAGES.googleUrlErrors,
    wrong: template("{lpurl}?d={ifmobile:m{ifmobile:obile}}"),
    right: template("{lpurl}?d={ifmobile:mobile}"),
    check: onUrl(({ tags, target }, report) => {
      for (const { name, written, within } of tags) {
        if (!isCondition(name) || !within.includes(name)) continue;
        const message = `${code(written)} is inside another ${code(`{${name}:…}`)}`;
        const help = "remove the inner condition, and keep its text";
        report({ message, help, isUncertain: target === "microsoft" });
      }
    }),
  }),
  defineRule({
    code: 22504,
    name: "url-scheme-invalid",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A URL starts with `http://` or `https://`. A template may start with `{lpurl}`.",
    why: "The platforms do not add a scheme, and they accept only these two.",
    page: AD_PAGES.googleUrlErrors,
    wrong: final("example.com/rooms"),
    right: final(LANDING_PAGE),
    check: onUrl((url, report) => {
      if (!needsScheme(url) || AUTHORITY.test(url.text)) return;
      const message = `the ${url.field} ${quoted(url.text)} does not start with http:// or https://`;
      const otherwise = url.field === "tracking template" ? ", or with `{lpurl}`" : "";
      report({ message, help: `start it with https://${otherwise}`, vendorCode: 4600 });
    }),
  }),
  defineRule({
    code: 22505,
    name: "url-host-invalid",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A URL has a host with a top-level domain.",
    why: "The platform must reach the page. feedlint does not check that the domain exists.",
    page: AD_PAGES.googleUrlErrors,
    wrong: final("https://staging/rooms"),
    right: final(LANDING_PAGE),
    check: onUrl((url, report) => {
      const { field, text, target } = url;
      const authority = needsScheme(url) ? AUTHORITY.exec(text)?.[1] : undefined;
      if (authority === undefined) return;
      if (field === "tracking template" && /^\{(unescaped)?lpurl\}/i.test(authority)) {
        const message = "the landing page is in the place of the host, but has its own scheme";
        return report({ message, help: "remove the text before the tag", isUncertain: true });
      }
      const host = authority.slice(authority.lastIndexOf("@") + 1).replace(/:\d*$/, "");
      if (/[{[]/.test(host) || /^(?:[^\s.,:;&=]+\.)+[^\s.,:;&=]+\.?$/.test(host)) return;
      report({
        message: host ? `${quoted(host)} is not a public host name` : `the ${field} has no host`,
        help: "write a full host name, such as www.example.com",
        isUncertain: target === "microsoft" && host !== "",
      });
    }),
  }),
  defineRule({
    code: 22506,
    name: "escaped-landing-page-first",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A template does not start with `{escapedlpurl}`, `{lpurl+2}` or `{lpurl+3}`.",
    why: "These tags always give an escaped URL, and a browser cannot open an escaped URL.",
    wrong: template("{escapedlpurl}?src=ads"),
    right: template("{lpurl}?src=ads"),
    check: onUrl(({ field, parts: [first] }, report) => {
      if (field !== "tracking template" || typeof first !== "object") return;
      if (first.name === "lpurl" || !LANDING_PAGE_TAGS.get(first.name)) return;
      const message = `the template starts with ${code(first.written)}, which gives an escaped URL`;
      report({ message, help: "start with `{lpurl}`, which is not escaped at the start" });
    }),
  }),
  defineRule({
    code: 22507,
    name: "template-lacks-landing-page",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "The template of an account, campaign or ad group has `{lpurl}` or a variant of it.",
    why:
      "The template replaces the final URL of every ad below it. Google also requires the tag " +
      "in the template of a dynamic search ad.",
    page: AD_PAGES.googleTemplates,
    wrong: template("https://track.example/?c={campaignid}"),
    right: template("https://track.example/?c={campaignid}&u={lpurl}"),
    check: [
      onUrl((url, report) => reportNoLandingPage(url, "add `{lpurl}` or a variant", report)),
      onLandingPageTypo((url, report) => {
        // Google's own guide has this spelling in one place.
        if (url.target === "google" && /\{unescapedurl\b/i.test(url.text)) return;
        reportNoLandingPage(url, `did you mean ${code(`{${url.meant}}`)}?`, report);
      }),
    ],
  }),
  defineRule({
    code: 22508,
    name: "landing-page-tag-misplaced",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "`{lpurl}` and its variants belong only in tracking templates.",
    why: "They insert the final URL with its suffix, so they cannot be part of either.",
    wrong: suffix("from={lpurl}"),
    right: template(`${TRACKER}{lpurl}`),
    check: onUrl(({ tags, field, target }, report) => {
      const isUncertain =
        field === "custom parameter" || (field === "final URL" && target !== "google");
      for (const { name, written } of tags) {
        if (field === "tracking template" || !LANDING_PAGE_TAGS.has(name)) continue;
        const message = `${code(written)} is not allowed in a ${field}`;
        report({ message, help: "move it to the tracking template", isUncertain });
      }
    }),
  }),
  defineRule({
    code: 22509,
    name: "ignore-tag-misplaced",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "`{ignore}` belongs only in final URLs, and not inside another tag.",
    why:
      "It tells the crawler that the rest of the URL does not change the page. Google states " +
      "this rule only for suffixes, so in Google's other fields it is a warning.",
    page: AD_PAGES.microsoftUrls,
    wrong: suffix("{ignore}src=ads"),
    right: final(`${LANDING_PAGE}?{ignore}src=ads`),
    check: onUrl(({ tags, field, target }, report) => {
      for (const { name, within } of tags) {
        if (name !== "ignore" || (field === "final URL" && within.length === 0)) continue;
        const where = field === "final URL" ? "another tag" : `a ${field}`;
        report({
          message: `\`{ignore}\` is not allowed in ${where}`,
          help: "put it in the final URL, before the part that does not change the page",
          isUncertain: target === "google" && field !== "suffix",
        });
      }
    }),
  }),
  defineRule({
    code: 22510,
    name: "url-suffix-malformed",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A final URL suffix has only parameters, with no `?`, `&` or `#` before them.",
    why: "The platform chooses between `?` and `&` for each final URL.",
    page: AD_PAGES.microsoftUrls,
    wrong: suffix("?src=ads"),
    right: suffix("src=ads"),
    check: onUrl(({ text, field, target }, report) => {
      const start = field === "suffix" && /^(?:[?&#]|https?:\/\/)/i.exec(text)?.[0];
      if (!start) return;
      report({
        message: `the suffix starts with ${code(start)}`,
        help: "write only the parameters, such as `src=ads&kw={keyword}`",
        isUncertain: target === "google" ? start === "#" : start.length > 1,
      });
    }),
  }),
];
