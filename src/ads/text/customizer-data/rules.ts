import type { Fix } from "../../../engine/fix/fix.js";
import { defineRule, reuseRule } from "../../../engine/rules/rule.js";
import { cellSpelling } from "../../../engine/sheet/sheet-rules.js";
import { numberReadings } from "../../../values/cells.js";
import { suggest, suggestByPart } from "../../../values/text/spelling.js";
import { code, count, quoted } from "../../../values/text/words.js";
import { sheetNamed } from "../../sheets/examples.js";
import { AD_TOPICS } from "../../topics.js";
import { clockReadings } from "../countdown.js";
import type { AttributeType } from "../data.js";
import { ATTRIBUTE_TYPES, onDataCell, onDataProblem, onDeclaration } from "./hooks.js";

const MAX_ATTRIBUTES = 40;
const MAX_NAME_LENGTH = 40;
const MAX_TEXT_LENGTH = 90;
const CURRENCY = String.raw`([\p{L}\p{Sc}.]{0,4})`;
const AMOUNT = String.raw`(\s?)(\d(?:[\d\s.,'’]{0,30}\d)?)(\s?)`;
const PRICE_FORM = new RegExp(`^${CURRENCY}${AMOUNT}${CURRENCY}$`, "u");

type Reject = (problem: string, help: string, isUncertain?: boolean, fix?: Fix) => void;

const VALUE_CHECKS: Record<
  AttributeType,
  (text: string, reject: Reject, isMicrosoft: boolean) => void
> = {
  text(text, reject, isMicrosoft) {
    const { length } = [...text];
    if (!isMicrosoft || length <= MAX_TEXT_LENGTH) return;
    reject(`has ${count(length, "character")}`, `shorten it to ${MAX_TEXT_LENGTH}`);
  },
  number(text, reject, isMicrosoft) {
    const readings = numberReadings(text);
    if (readings.length === 0) reject("is not a number", "write digits, with no unit");
    else if (isMicrosoft && readings.every((it) => it.includes("."))) {
      reject("is not a whole number", "round it, or change the attribute's type to text");
    }
  },
  percent(text, reject) {
    if (text.endsWith("%") && numberReadings(text.slice(0, -1).trim()).length > 0) return;
    reject("is not a percentage", "write a number and `%`, such as 15%");
  },
  price(text, reject, isMicrosoft) {
    const [, before = "", gap, amount = "", otherGap, after = ""] = PRICE_FORM.exec(text) ?? [];
    const hasCurrency = !before !== !after && /[^.]/.test(before + after);
    if (!hasCurrency || numberReadings(amount).length === 0) {
      reject("is not a price", "write a number with its currency, such as $89 or EUR89");
    } else if (!isMicrosoft && (gap || otherGap)) {
      const fix = { from: text, to: `${before}${amount}${after}` };
      reject("has a space next to its currency", `write ${fix.to}`, true, fix);
    }
  },
  date(text, reject) {
    const { length } = clockReadings(text);
    const problem = length === 0 ? "is not a date" : "may have its day or its month first";
    if (length !== 1) reject(problem, "write it as 2027/05/03 18:00:00");
  },
};

export const localDate = reuseRule(
  cellSpelling,
  onDataProblem("local-date", ({ text }) => ({
    message: `${quoted(text)} is not written year first`,
    help: "write dates as 2027/05/03 18:00:00, here and in the rest of the sheet",
    isUncertain: true,
  })),
);

const data = (...rows: Record<string, string>[]) => sheetNamed("customizers.csv", rows);
const attribute = (name: string, type = "Price", value = "$89") => ({
  Attribute: name,
  "Data type": type,
  "Account value": value,
});
const attributes = (length: number) => ({
  ...data(...Array.from({ length }, (_, index) => attribute(`Price${index + 1}`))),
  shown: `Attribute,Data type,Account value\nPrice1,Price,$89\n…\nPrice${length},Price,$89`,
});
const offerBetween = (start: string, end: string) =>
  sheetNamed("Offers.csv", [{ "Price (price)": "$89", "Start date": start, "End date": end }]);
const PRICE = attribute("Price");
const IN_CORK = { Campaign: "Cork", "Customizer:Price": "$79" };

export const DATA_RULES = [
  defineRule({
    code: 22700,
    name: "customizer-value-invalid",
    topic: AD_TOPICS.customizerData,
    status: "error",
    summary: "A value must match its attribute's type: text, number, price, percent or date.",
    why:
      "A price needs a currency, and a percentage needs `%`. Microsoft accepts only whole " +
      "numbers, and text of up to 90 characters. A date that can be read in two ways is refused.",
    wrong: data(attribute("Price", "Price", "89")),
    right: data(PRICE),
    check: onDataCell(({ text, type, target }, report) => {
      const reject: Reject = (problem, help, isUncertain, fix) =>
        report({ message: `${quoted(text)} ${problem}`, help, isUncertain, fix });
      VALUE_CHECKS[type](text, reject, target === "microsoft");
    }),
  }),
  defineRule({
    code: 22701,
    name: "customizer-type-unknown",
    topic: AD_TOPICS.customizerData,
    status: "error",
    summary:
      "A type is Text, Number, Price or Percent. In a feed it is text, number, price or date.",
    why: "A feed gives the type in brackets after the column's name. In a feed this is a warning.",
    wrong: data(attribute("Price", "Currency")),
    right: data(PRICE),
    check: [
      onDeclaration(({ type, writtenType: text }, report) => {
        if (type || text === undefined) return;
        const meant =
          text && (suggest(text, ATTRIBUTE_TYPES) ?? suggestByPart(text, ATTRIBUTE_TYPES));
        report({
          column: "Data type",
          message: text ? `${quoted(text)} is not a data type` : "the attribute has no data type",
          help: meant ? `did you mean ${code(meant)}?` : "write Text, Number, Price or Percent",
          isUncertain: !text,
        });
      }),
      onDataProblem("untyped-column", ({ name, heading }) => ({
        message: `the column ${code(heading)} has no known type in its name`,
        help: `name it ${code(`${name} (text)`)}, or use number, price or date as the type`,
        isUncertain: true,
      })),
    ],
  }),
  defineRule({
    code: 22702,
    name: "customizer-name-invalid",
    topic: AD_TOPICS.customizerData,
    status: "error",
    summary: "The name of an attribute has 1 to 40 characters.",
    why: "Microsoft also forbids braces, brackets, colons, slashes and quotes in it.",
    wrong: data(attribute("Lowest nightly price for two adults in May")),
    right: data(attribute("Lowest price")),
    check: onDeclaration(({ name, target }, report) => {
      const column = "Attribute";
      const { length } = [...name];
      const sign = (target === "microsoft" ? /[{}():/"]/ : /[{}:]/).exec(name)?.[0];
      if (length > MAX_NAME_LENGTH) {
        const message = `the name has ${count(length, "character")}`;
        report({ column, message, help: `shorten it to ${MAX_NAME_LENGTH}` });
      } else if (sign) {
        const message = `the name contains ${code(sign)}`;
        report({ column, message, help: "remove it", isUncertain: target === "google" });
      }
    }),
  }),
  defineRule({
    code: 22703,
    name: "customizer-attribute-repeated",
    topic: AD_TOPICS.customizerData,
    status: "error",
    summary: "Two attributes must not have the same name. Letter case is ignored.",
    why: "Ads refer to an attribute by its name alone.",
    wrong: data(PRICE, attribute("price")),
    right: data(PRICE, attribute("Old price")),
    check: onDataProblem("repeated-attribute", ({ name }) => {
      return {
        message: `there is already an attribute ${code(name)}`,
        help: "rename or remove one",
      };
    }),
  }),
  defineRule({
    code: 22704,
    name: "too-many-customizer-attributes",
    topic: AD_TOPICS.customizerData,
    status: "error",
    summary: "An account has at most 40 customizer attributes.",
    why: "Both platforms have this limit.",
    wrong: attributes(41),
    right: attributes(40),
    check: onDeclaration(({ number }, report) => {
      if (number !== MAX_ATTRIBUTES + 1) return;
      const help = `keep at most ${MAX_ATTRIBUTES}`;
      report({ column: "Attribute", message: `this is attribute number ${number}`, help });
    }),
  }),
  defineRule({
    code: 22705,
    name: "customizer-column-undeclared",
    topic: AD_TOPICS.customizerData,
    status: "warning",
    evidence: "advice",
    summary: "Where a sheet declares attributes, each `Customizer:` column should be one of them.",
    why: "Its values are lost, unless the account has the attribute already.",
    wrong: data(PRICE, { Campaign: "Cork", "Customizer:Prices": "$79" }),
    right: data(PRICE, IN_CORK),
    check: onDataProblem("undeclared-column", ({ name, declared }) => {
      if (declared.length === 0) return;
      const meant = suggest(name, declared.slice(0, MAX_ATTRIBUTES));
      const help = meant ? `did you mean ${code(meant)}?` : "add a row with its name and data type";
      return { message: `no row declares the attribute ${code(name)}`, help };
    }),
  }),
  defineRule({
    code: 22706,
    name: "customizer-target-repeated",
    topic: AD_TOPICS.customizerData,
    status: "warning",
    evidence: "advice",
    summary: "One campaign, ad group or keyword should have one value for an attribute.",
    why: "Only one of the two can be kept. A feed may have several rows for a target.",
    wrong: data(PRICE, IN_CORK, { ...IN_CORK, "Customizer:Price": "$69" }),
    right: data(PRICE, IN_CORK, { ...IN_CORK, Campaign: "Galway" }),
    check: onDataProblem("repeated-target", ({ first }) => ({
      message: `row ${first.number} already gives this target the value ${quoted(first.text)}`,
      help: "keep one of the values",
    })),
  }),
  defineRule({
    code: 22707,
    name: "customizer-dates-reversed",
    topic: AD_TOPICS.customizerData,
    status: "warning",
    evidence: "advice",
    summary: "A row of a feed should not end before it starts.",
    why: "Its values are never inserted, so the ad shows its defaults or does not serve.",
    wrong: offerBetween("2027/06/30", "2027/06/01"),
    right: offerBetween("2027/06/01", "2027/06/30"),
    check: onDataProblem("dates-reversed", ({ start }) => ({
      message: `the row ends before its start, ${quoted(start)}, so no ad ever uses it`,
      help: "correct one of the two dates",
    })),
  }),
];
