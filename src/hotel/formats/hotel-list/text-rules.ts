/** Rules for the text of any element in a hotel list: no HTML, and no empty elements. */

import { defineRule, reuseRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { invalidNumber } from "../../../engine/xml/structure/format-rules.js";
import {
  checkValue,
  emptyValue,
  numberOutOfRange,
} from "../../../engine/xml/structure/value-rules.js";
import { code } from "../../../values/text/words.js";
import { forMicrosoft } from "../shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { inContent, inListing, listingWith } from "./examples.js";
import { ATTRIBUTE_ELEMENTS, REQUIRED_COMPONENTS } from "./read.js";

const TEXT_ELEMENTS = [
  ...["name", "address", "component", "phone", "category", "brand", "brandCode", "neighborhood"],
  ...["text", "title", "author", "body", "link", "website", ...ATTRIBUTE_ELEMENTS],
];

const TAG_NAMES = `a abbr address article aside b big blockquote body br button caption center cite
  code dd del div dl dt em figcaption figure font footer form h[1-6] head header hr html i iframe img
  input ins label li link main mark meta nav ol p pre q s script section small span strike strong
  style sub sup table tbody td tfoot th thead title tr tt u ul video wbr`.split(/\s+/);
/** A start tag needs a known name, so that `<a mile away>` is text. An end tag may have any. */
const HTML_TAG = new RegExp(
  `<(${TAG_NAMES.join("|")})(\\s+[\\w:-]+\\s*=[^<>]*|\\s*/?)>|</[a-z][\\w:]*\\s*>|<!--`,
  "i",
);

const named = (name: string) => listingWith({ name: `<name>${name}</name>` });

const htmlInText = defineRule({
  code: 20910,
  name: "html-in-text",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "A hotel list must not contain HTML, even if it is escaped.",
  why:
    "Texts are often copied from the hotel's web page. In a `body` this is a warning for Google, " +
    "because its schema allows there what its page forbids.",
  wrong: named("Quay House&lt;br&gt;Cork"),
  right: named("Quay House, Cork"),
  check: onElement(TEXT_ELEMENTS, (element, report, { target }) => {
    const tag = element.text?.includes("<") && HTML_TAG.exec(element.text)?.[0];
    if (!tag) return;
    const message = `${code(element.name)} contains the HTML tag ${code(tag)}`;
    const isUncertain = element.name === "body" && target !== "microsoft";
    report(element, { message, help: "send plain text", isUncertain, isHarmless: true });
  }),
});

const ENTITY_NAMES = `amp lt gt quot apos nbsp copy reg trade euro pound deg bull middot hellip szlig
  [mn]dash [lr][sd]quo [lr]aquo sup[123] frac\\d\\d [a-z](acute|grave|circ|uml|tilde|cedil|ring|slash)`;
const ENTITY = new RegExp(`&(${ENTITY_NAMES.split(/\s+/).join("|")}|#\\d+|#x[\\da-f]+);`, "i");

const textEscapedTwice = defineRule({
  code: 20919,
  name: "text-escaped-twice",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "documented",
  summary: "A text should be escaped only once, and not at all inside CDATA.",
  why: "Otherwise guests see the escape code instead of the character, and a URL does not work.",
  wrong: named("<![CDATA[Quay &amp; Anchor]]>"),
  right: named("<![CDATA[Quay & Anchor]]>"),
  check: onElement([...TEXT_ELEMENTS, "image"], (element, report) => {
    const attribute = element.name === "image" ? "url" : undefined;
    const entity = ENTITY.exec(
      (attribute ? element.attribute(attribute) : element.text) ?? "",
    )?.[0];
    if (!entity) return;
    const message = `${code(attribute ?? element.name)} still contains ${code(entity)} after it is read`;
    const help = "inside CDATA, write the character itself; elsewhere, escape it only once";
    report(element, { message, help, attribute });
  }),
});

const emptyElement = defineRule({
  code: 20922,
  name: "empty-element",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "A listing must not have empty elements.",
  why: "Microsoft requires you to leave them out. Google only advises it, so there it is a warning.",
  page: PAGES.microsoftHotelList,
  wrong: forMicrosoft(inListing("<content/>")),
  right: forMicrosoft(inContent('<text type="description"><body>On the quay.</body></text>')),
  check: onElement(["content", "attributes", "review"], (element, report, { target }) => {
    if (element.children.length > 0 || element.holdsError) return;
    const finding = { message: `${code(element.name)} is empty`, help: "leave it out" };
    report(element, { ...finding, isUncertain: target !== "microsoft", isHarmless: true });
  }),
});

/** Google's schema lets these be empty, and its page only advises against it. */
const MAY_BE_EMPTY = [
  "component",
  "phone",
  "body",
  "link",
  "website",
  "rating",
  ...ATTRIBUTE_ELEMENTS,
];

const textEmpty = reuseRule(
  emptyValue,
  onElement(MAY_BE_EMPTY, (element, report, { target }) => {
    if (element.text !== "") return;
    const name = element.attribute("name") ?? element.name;
    const isRequired = element.name === "component" && REQUIRED_COMPONENTS.includes(name);
    const optional = element.name === "body" && element.parent?.name === "text" ? "`text`" : "it";
    report(element, {
      message: `${code(name)} is empty`,
      help: isRequired ? "give it a value" : `give it a value, or leave ${optional} out`,
      isUncertain: !isRequired && target !== "microsoft",
      isHarmless: true,
    });
  }),
);

const RATING = { format: "float", minimum: 0, maximum: 10 } as const;

/** A review's rating is a number. The schema cannot say so, because it may also be empty. */
const ratingRules = [invalidNumber, numberOutOfRange].map((rule) =>
  reuseRule(
    rule,
    onElement("rating", (element, report) => {
      const [found] = element.text ? checkValue("rating", element.text, RATING) : [];
      if (found?.rule === rule) report(element, found.finding);
    }),
  ),
);

export const TEXT_RULES = [htmlInText, textEscapedTwice, emptyElement, textEmpty, ...ratingRules];
