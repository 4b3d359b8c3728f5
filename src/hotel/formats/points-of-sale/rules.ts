import { within } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { FirstSeen } from "../../../engine/xml/common-checks.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { distinct, distinctBy } from "../../../values/collections.js";
import { nearest } from "../../../values/text/spelling.js";
import { code, quoted } from "../../../values/text/words.js";
import { parseTemplate } from "../../pricing/landing-pages/link-template.js";
import { LINK_VARIABLES } from "../../pricing/landing-pages/link-variables.js";
import { forMicrosoft } from "../shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { childVariablesOutsideLoop, misbracketedIn, variableLike } from "./url-variables.js";

const MATCH = '<Match status="yes"/>';
const url = (query = "hotel=(PARTNER-HOTEL-ID)") => `<URL>https://book.example/?${query}</URL>`;

export const inPointsOfSale = within("points-of-sale.xml", "<PointsOfSale>");
export const pointOfSaleXml = (id: string) =>
  `<PointOfSale id="${id}">${MATCH}${url()}</PointOfSale>`;
const inPointOfSale = inPointsOfSale.within('<PointOfSale id="web">');
const withQuery = (query: string) => inPointOfSale.within(MATCH)(url(query));
const withUrl = (shown: string) => inPointOfSale(shown, () => shown + url());

export function lowerCased(match: Element, attribute: string): string | undefined {
  return match.attribute(attribute)?.toLowerCase();
}

const ids = new FirstSeen();

const duplicatePointOfSale = defineRule({
  code: 20960,
  name: "duplicate-point-of-sale",
  topic: HOTEL_TOPICS.landingPages,
  status: "error",
  summary: "Each point of sale has an id of its own.",
  why: "Prices refer to it by that. For Google, whose schema allows a repeat, this is a warning.",
  page: PAGES.microsoftPointsOfSale,
  wrong: forMicrosoft(inPointsOfSale(`${pointOfSaleXml("web")}\n${pointOfSaleXml("web")}`)),
  right: forMicrosoft(inPointsOfSale(`${pointOfSaleXml("web")}\n${pointOfSaleXml("app")}`)),
  check: onElement("PointOfSale", (element, report, { target }) => {
    const id = element.attribute("id");
    const line = id && ids.earlier(element.root, id, element);
    if (!line) return;
    const message = `the id ${quoted(id)} is already used on line ${line}`;
    report(element, {
      message,
      help: "give each its own id",
      attribute: "id",
      isUncertain: target !== "microsoft",
    });
  }),
});

const pointOfSaleIncomplete = defineRule({
  code: 20961,
  name: "point-of-sale-incomplete",
  topic: HOTEL_TOPICS.landingPages,
  status: "error",
  summary: "A point of sale has a `Match` and a `URL`.",
  why:
    "Without them nobody is sent anywhere. One for phone calls needs no URL, " +
    "and for Microsoft its absence is a warning.",
  wrong: inPointOfSale(url()),
  right: inPointOfSale(`${MATCH}\n${url()}`),
  check: onElement("PointOfSale", (element, report, { target }) => {
    const isForCalls = element.hasChild("Phone") || element.attribute("type") === "phone";
    const needed = isForCalls ? ["Match"] : ["Match", "URL"];
    for (const name of needed.filter((child) => !element.hasChild(child))) {
      const isUncertain = name === "URL" && target === "microsoft";
      report(element, {
        message: `\`PointOfSale\` has no ${code(name)}`,
        help: "add it",
        isUncertain,
      });
    }
  }),
});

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
  summary: "The language of each `DisplayNames` has a `Match`.",
  why:
    "A `Match` with no language takes in all. " +
    "Microsoft may not count that, and there it draws a warning.",
  wrong: namedIn("fr"),
  right: namedIn("en"),
  check: onElement("PointOfSale", (element, report, { target }) => {
    const matched = element.childrenNamed("Match").map((it) => primaryLanguage(it, "language"));
    const matchesAll = matched.includes(undefined);
    if (matched.length === 0 || (matchesAll && target !== "microsoft")) return;
    for (const names of element.childrenNamed("DisplayNames")) {
      const language = primaryLanguage(names, "display_language");
      if (language === undefined || matched.includes(language)) continue;
      report(names, {
        message: `no \`Match\` has the language ${quoted(language)}`,
        help: `add \`<Match status="yes" language="${language}"/>\``,
        attribute: "display_language",
        isUncertain: matchesAll,
      });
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
  summary: 'For Microsoft, `status="never"` does not go with `device="tablet"`.',
  why: "Tablets cannot be ruled out there.",
  page: PAGES.microsoftPointsOfSale,
  wrong: neverOn("tablet"),
  right: neverOn("mobile"),
  check: onElement("Match", (match, report) => {
    if (lowerCased(match, "status") !== "never" || lowerCased(match, "device") !== "tablet") return;
    report(match, {
      message: "tablets cannot be ruled out",
      help: "remove this `Match`",
      attribute: "device",
    });
  }),
});

const URLS = ["URL", "LPURL"];

const unknownLinkVariable = defineRule({
  code: 20964,
  name: "unknown-link-variable",
  topic: HOTEL_TOPICS.landingPages,
  status: "warning",
  evidence: "documented",
  summary: "A landing page should use only variables that the platform fills in, in capitals.",
  why:
    "Any other reaches the booking page as it is written, " +
    "and the guest lands on the wrong dates.",
  wrong: withQuery("from=(CHECK-IN)"),
  right: withQuery("from=(CHECKINYEAR)-(CHECKINMONTH)-(CHECKINDAY)"),
  check: onElement(URLS, (element, report, { target }) => {
    const known: readonly string[] = LINK_VARIABLES[target];
    const text = element.text ?? "";
    for (const name of distinct(parseTemplate(text).names)) {
      if (known.includes(name)) continue;
      const meant =
        name === name.toUpperCase() ? nearest(name, known) : variableLike(name, text, known);
      if (!meant) continue;
      const help = `did you mean \`(${meant})\`?`;
      report(element, { message: `${code(`(${name})`)} is not a variable`, help });
    }
  }),
});

const linkVariableMisbracketed = defineRule({
  code: 20967,
  name: "link-variable-misbracketed",
  topic: HOTEL_TOPICS.landingPages,
  status: "warning",
  evidence: "advice",
  summary: "A variable in a landing page should stand between two plain round brackets.",
  why: "Otherwise it is not filled in. The bracket may be meant literally, so this is a warning.",
  wrong: withQuery("day=(CHECKINDAY&amp;nights=(LENGTH)"),
  right: withQuery("day=(CHECKINDAY)&amp;nights=(LENGTH)"),
  check: onElement(URLS, (element, report, { target }) => {
    const variables = misbracketedIn(element.text ?? "", LINK_VARIABLES[target]);
    for (const { name, written } of distinctBy(variables, (it) => it.written)) {
      report(element, {
        message: `${code(written)} is not filled in`,
        help: `write \`(${name})\``,
      });
    }
  }),
});

const childVariableOutsideLoop = defineRule({
  code: 20968,
  name: "child-variable-outside-loop",
  topic: HOTEL_TOPICS.landingPages,
  status: "warning",
  evidence: "advice",
  summary: "`(CHILD-AGE)` and `(CHILD-INDEX)` should stand inside `(FOR-EACH-CHILD-AGE)`.",
  why: "Outside the loop there is no child for them to be about.",
  wrong: withQuery("age=(CHILD-AGE)"),
  right: withQuery("ages=(FOR-EACH-CHILD-AGE)(CHILD-AGE),(END-FOR-EACH)"),
  check: onElement(URLS, (element, report, { target }) => {
    const { nodes, unbalanced } = parseTemplate(element.text ?? "");
    if (target !== "google" || unbalanced !== undefined) return;
    for (const name of childVariablesOutsideLoop(nodes)) {
      report(element, {
        message: `${code(`(${name})`)} is outside the loop over the children`,
        help: "put it between `(FOR-EACH-CHILD-AGE)` and `(END-FOR-EACH)`",
      });
    }
  }),
});

const linkBlockUnbalanced = defineRule({
  code: 20965,
  name: "link-block-unbalanced",
  topic: HOTEL_TOPICS.landingPages,
  status: "error",
  summary: "Each `(IF-…)` has its `(ENDIF)`, and each `(FOR-EACH-CHILD-AGE)` its `(END-FOR-EACH)`.",
  why: "Otherwise it is not clear which part of the URL is conditional.",
  wrong: withQuery("a=1(IF-PROMO-CODE)&amp;code=(PROMO-CODE)"),
  right: withQuery("a=1(IF-PROMO-CODE)&amp;code=(PROMO-CODE)(ENDIF)"),
  check: onElement(URLS, (element, report) => {
    const { unbalanced } = parseTemplate(element.text ?? "");
    if (unbalanced === undefined) return;
    const help = "write `(IF-…)…(ELSE)…(ENDIF)`, or `(FOR-EACH-CHILD-AGE)…(END-FOR-EACH)`";
    report(element, { message: `${code(`(${unbalanced})`)} has no partner`, help });
  }),
});

const landingUrlMalformed = defineRule({
  code: 20966,
  name: "landing-url-malformed",
  topic: HOTEL_TOPICS.landingPages,
  status: "warning",
  evidence: "advice",
  summary: "A landing page should be a whole web address, with no white space, and escaped once.",
  why: "A URL wrapped over lines, or with `&amp;amp;`, opens a page without its parameters.",
  wrong: withQuery("a=1&amp;amp;nights=(LENGTH)"),
  right: withQuery("a=1&amp;nights=(LENGTH)"),
  check: onElement(URLS, (element, report) => {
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

export const POINT_OF_SALE_RULES = [
  duplicatePointOfSale,
  pointOfSaleIncomplete,
  displayLanguageUnmatched,
  unknownLinkVariable,
  linkVariableMisbracketed,
  childVariableOutsideLoop,
  linkBlockUnbalanced,
  landingUrlMalformed,
];
