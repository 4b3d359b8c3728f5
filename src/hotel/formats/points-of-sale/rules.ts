import { respelling } from "../../../engine/fix/fix.js";
import { within } from "../../../engine/rules/example.js";
import { defineRule, reuseRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { FirstSeen } from "../../../engine/xml/first-seen.js";
import { missingElement } from "../../../engine/xml/structure/name-rules.js";
import type { Element } from "../../../input/xml/element.js";
import { distinct, distinctBy } from "../../../values/collections.js";
import { code, quoted } from "../../../values/text/words.js";
import { parseTemplate } from "../../pricing/landing-pages/link-template.js";
import { LINK_VARIABLES } from "../../pricing/landing-pages/link-variables.js";
import { forMicrosoft } from "../shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { childVariablesOutsideLoop, helpForUnknown, misbracketedIn } from "./url-variables.js";

const MATCH = '<Match status="yes"/>';
const DATE = "(CHECKINYEAR)-(CHECKINMONTH)-(CHECKINDAY)";
const url = (query = "hotel=(PARTNER-HOTEL-ID)") =>
  `<URL>https://book.example/${DATE}?${query}</URL>`;

export const inPointsOfSale = within("points-of-sale.xml", "<PointsOfSale>");
export const pointOfSaleXml = (id: string) =>
  `<PointOfSale id="${id}">${MATCH}${url()}</PointOfSale>`;
const inPointOfSale = inPointsOfSale.within('<PointOfSale id="web">');
export const withQuery = (query: string) => inPointOfSale.within(MATCH)(url(query));
const withUrl = (shown: string) => inPointOfSale(shown, () => shown + url());

export function lowerCased(match: Element, attribute: string): string | undefined {
  return match.attribute(attribute)?.toLowerCase();
}

const ids = new FirstSeen("point of sale ids");

const duplicatePointOfSale = defineRule({
  code: 20960,
  name: "duplicate-point-of-sale",
  topic: HOTEL_TOPICS.landingPages,
  status: "error",
  summary: "Each point of sale must have a unique id.",
  why: "Prices refer to it by its id. Google's schema allows repeats, so there it is a warning.",
  page: PAGES.microsoftPointsOfSale,
  wrong: forMicrosoft(inPointsOfSale(`${pointOfSaleXml("web")}\n${pointOfSaleXml("web")}`)),
  right: forMicrosoft(inPointsOfSale(`${pointOfSaleXml("web")}\n${pointOfSaleXml("app")}`)),
  check: onElement("PointOfSale", (element, report, { target }) => {
    const id = element.attribute("id");
    const line = id && ids.earlier(element.root, id, element);
    if (!line) return;
    const message = `the id ${quoted(id)} is already used on line ${line}`;
    const help = "give each its own id";
    report(element, { message, help, attribute: "id", isUncertain: target !== "microsoft" });
  }),
});

const pointOfSaleIncomplete = defineRule({
  code: 20961,
  name: "point-of-sale-incomplete",
  topic: HOTEL_TOPICS.landingPages,
  status: "error",
  summary: "A point of sale must have a `Match` and a `URL`.",
  why:
    "Without them, no user is sent to your site. A point of sale for phone calls needs no URL. " +
    "Google's schema allows both to be missing, so only a missing `Match` for Microsoft is an error.",
  wrong: forMicrosoft(inPointOfSale(url())),
  right: forMicrosoft(inPointOfSale(`${MATCH}\n${url()}`)),
  check: onElement("PointOfSale", (element, report, { target }) => {
    const isForCalls = element.hasChild("Phone") || element.attribute("type") === "phone";
    const needed = isForCalls ? ["Match"] : ["Match", "URL"];
    for (const name of needed.filter((child) => !element.hasChild(child))) {
      const isUncertain = name === "URL" || target !== "microsoft";
      const message = `\`PointOfSale\` has no ${code(name)}`;
      report(element, { message, help: "add it", isUncertain });
    }
  }),
});

/** Only Google's schema asks for two. */
const secondFeeMissing = reuseRule(
  missingElement,
  onElement("Phone", (phone, report) => {
    if (phone.childrenNamed("Fee").length !== 1) return;
    const help =
      'give one with `type="per_minute"` and one with `type="booking"`; a `value` may be 0';
    report(phone, { message: "`Phone` has only one `Fee`", help, isUncertain: true });
  }),
);

const primaryLanguage = (element: Element, name: string) =>
  lowerCased(element, name)?.split("-")[0];
const namedIn = (language: string) =>
  withUrl(`<DisplayNames display_text="Quay House" display_language="${language}"/>
<Match status="yes" language="en"/>`);

const displayLanguageUnmatched = defineRule({
  code: 20962,
  name: "display-language-unmatched",
  topic: HOTEL_TOPICS.landingPages,
  status: "error",
  summary: "The language of each `DisplayNames` must have a `Match`.",
  why:
    "A `Match` without a language matches all. Microsoft may not accept that, so it gets a " +
    "warning.",
  wrong: namedIn("fr"),
  right: namedIn("en"),
  check: onElement("PointOfSale", (element, report, { target }) => {
    const matched = element.childrenNamed("Match").map((it) => primaryLanguage(it, "language"));
    const matchesAll = matched.includes(undefined);
    if (matched.length === 0 || (matchesAll && target !== "microsoft")) return;
    for (const names of element.childrenNamed("DisplayNames")) {
      const language = primaryLanguage(names, "display_language");
      if (language === undefined || matched.includes(language)) continue;
      const message = `no \`Match\` has the language ${quoted(language)}`;
      const help = `add \`<Match status="yes" language="${language}"/>\``;
      report(names, { message, help, attribute: "display_language", isUncertain: matchesAll });
    }
  }),
});

const neverOn = (device: string) =>
  forMicrosoft(withUrl(`${MATCH}\n<Match status="never" device="${device}"/>`));

export const neverOnTablets = defineRule({
  code: 20963,
  name: "never-on-tablets",
  topic: HOTEL_TOPICS.landingPages,
  status: "error",
  summary: 'For Microsoft, `status="never"` must not be used with `device="tablet"`.',
  why: "Microsoft does not let a point of sale exclude tablets.",
  page: PAGES.microsoftPointsOfSale,
  wrong: neverOn("tablet"),
  right: neverOn("mobile"),
  check: onElement("Match", (match, report) => {
    if (lowerCased(match, "status") !== "never" || lowerCased(match, "device") !== "tablet") return;
    const message = "tablets cannot be excluded";
    report(match, { message, help: "remove this `Match`", attribute: "device" });
  }),
});

const URLS = ["URL", "LPURL"];

const unknownLinkVariable = defineRule({
  code: 20964,
  name: "unknown-link-variable",
  topic: HOTEL_TOPICS.landingPages,
  status: "warning",
  evidence: "documented",
  summary: "A landing page URL should use only the platform's variables, in capital letters.",
  why: "Other variables are not filled in, so the guest may see the wrong dates.",
  wrong: withQuery("from=(CHECK-IN)"),
  right: withQuery("from=(CHECKINYEAR)-(CHECKINMONTH)-(CHECKINDAY)"),
  check: onElement(URLS, (element, report, { target }) => {
    const known: readonly string[] = LINK_VARIABLES[target];
    const text = element.text ?? "";
    for (const name of distinct(parseTemplate(text).names)) {
      if (known.includes(name)) continue;
      const help = helpForUnknown(name, text, known);
      if (!help) continue;
      // In the path of a URL, a word in brackets may be plain text.
      const isInQuery = text.includes("?") && text.indexOf(`(${name})`) > text.indexOf("?");
      const meant = isInQuery ? respelling(name, known)?.to : undefined;
      const fix = meant
        ? ({ from: `(${name})`, to: `(${meant})`, of: "part" } as const)
        : undefined;
      report(element, { message: `${code(`(${name})`)} is not a variable`, help, fix });
    }
  }),
});

const linkVariableMisbracketed = defineRule({
  code: 20967,
  name: "link-variable-misbracketed",
  topic: HOTEL_TOPICS.landingPages,
  status: "warning",
  evidence: "advice",
  summary: "A variable in a landing page URL should be between two plain round brackets.",
  why: "Otherwise it is not filled in. This is a warning, because a bracket may be plain text.",
  wrong: withQuery("day=(CHECKINDAY&amp;nights=(LENGTH)"),
  right: withQuery("day=(CHECKINDAY)&amp;nights=(LENGTH)"),
  check: onElement(URLS, (element, report, { target }) => {
    const variables = misbracketedIn(element.text ?? "", LINK_VARIABLES[target]);
    for (const { name, written } of distinctBy(variables, (it) => it.written)) {
      const message = `${code(written)} is not filled in`;
      // A single bracket may be plain text.
      const isSure = written === `%28${name}%29`;
      const fix = isSure ? ({ from: written, to: `(${name})`, of: "part" } as const) : undefined;
      report(element, { message, help: `write \`(${name})\``, fix });
    }
  }),
});

const childVariableOutsideLoop = defineRule({
  code: 20968,
  name: "child-variable-outside-loop",
  topic: HOTEL_TOPICS.landingPages,
  status: "warning",
  evidence: "advice",
  summary: "`(CHILD-AGE)` and `(CHILD-INDEX)` should be inside `(FOR-EACH-CHILD-AGE)`.",
  why: "They describe one child, so they have no value outside the loop.",
  wrong: withQuery("age=(CHILD-AGE)"),
  right: withQuery("ages=(FOR-EACH-CHILD-AGE)(CHILD-AGE),(END-FOR-EACH)"),
  check: onElement(URLS, (element, report, { target }) => {
    const { nodes, unbalanced } = parseTemplate(element.text ?? "");
    if (target !== "google" || unbalanced !== undefined) return;
    for (const name of childVariablesOutsideLoop(nodes)) {
      const message = `${code(`(${name})`)} is outside the loop over the children`;
      const help = "put it between `(FOR-EACH-CHILD-AGE)` and `(END-FOR-EACH)`";
      report(element, { message, help });
    }
  }),
});

const linkBlockUnbalanced = defineRule({
  code: 20965,
  name: "link-block-unbalanced",
  topic: HOTEL_TOPICS.landingPages,
  status: "error",
  summary: "`(IF-…)` needs an `(ENDIF)`, and `(FOR-EACH-CHILD-AGE)` needs an `(END-FOR-EACH)`.",
  why: "Otherwise it is not clear which part of the URL is conditional.",
  wrong: withQuery("a=1(IF-PROMO-CODE)&amp;code=(PROMO-CODE)"),
  right: withQuery("a=1(IF-PROMO-CODE)&amp;code=(PROMO-CODE)(ENDIF)"),
  check: onElement(URLS, (element, report) => {
    const { unbalanced } = parseTemplate(element.text ?? "");
    if (unbalanced === undefined) return;
    const help = "write `(IF-…)…(ELSE)…(ENDIF)`, or `(FOR-EACH-CHILD-AGE)…(END-FOR-EACH)`";
    report(element, { message: `${code(`(${unbalanced})`)} has no matching start or end`, help });
  }),
});

const landingUrlMalformed = defineRule({
  code: 20966,
  name: "landing-url-malformed",
  topic: HOTEL_TOPICS.landingPages,
  status: "warning",
  evidence: "advice",
  summary: "A landing page URL should be absolute, have no white space, and be escaped once.",
  why: "A URL with a line break or with `&amp;amp;` opens the page without its parameters.",
  wrong: withQuery("a=1&amp;amp;nights=(LENGTH)"),
  right: withQuery("a=1&amp;nights=(LENGTH)"),
  check: onElement([...URLS, "LogoURL"], (element, report) => {
    const text = element.text ?? "";
    if (/^(?!https?:\/\/|\(IF-)./i.test(text)) {
      report(element, { message: "the URL is not absolute", help: "start it with `https://`" });
    } else if (/\s/.test(text)) {
      const help = "write it on one line, with `%20` for a space";
      report(element, { message: "the URL contains white space", help });
    } else if (text.includes("&amp;")) {
      const help = "write `&amp;` once, or only `&` inside CDATA";
      report(element, { message: "the URL is escaped twice", help });
    }
  }),
});

const landingUrlWithoutDates = defineRule({
  code: 20969,
  name: "landing-url-without-dates",
  topic: HOTEL_TOPICS.landingPages,
  status: "warning",
  evidence: "advice",
  summary: "A landing page URL should have variables for the date of check-in.",
  why: "The page should show the stay that the guest has clicked on, and not other dates or none.",
  wrong: inPointOfSale.within(MATCH)("<URL>https://book.example/?from=2027-02-20</URL>"),
  right: inPointOfSale.within(MATCH)(`<URL>https://book.example/?from=${DATE}</URL>`),
  check: onElement("URL", (element, report) => {
    // A misspelt variable has its own rule, and a custom value may hold the dates.
    const { text } = element;
    if (!text || /CHECKIN|ADVANCE-BOOKING|CUSTOM\d|(\(|%28)[Cc](heck|HECK)/.test(text)) return;
    const help = `add the check-in date, such as \`${DATE}\`, and \`(LENGTH)\``;
    report(element, { message: "the URL is the same for all dates", help });
  }),
});

export const POINT_OF_SALE_RULES = [
  duplicatePointOfSale,
  pointOfSaleIncomplete,
  secondFeeMissing,
  displayLanguageUnmatched,
  unknownLinkVariable,
  linkVariableMisbracketed,
  childVariableOutsideLoop,
  linkBlockUnbalanced,
  landingUrlMalformed,
  landingUrlWithoutDates,
];
