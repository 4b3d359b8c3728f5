import { sheetNamed } from "../../sheets/examples.js";
import { rulesByName } from "../../sheets/report.js";
import { AD_TOPICS } from "../../topics.js";

type Cells = Record<string, string>;

const data = (...rows: Cells[]) => sheetNamed("customizers.csv", rows);
const attribute = (name: string, type = "Price", value = "$89") => ({
  Attribute: name,
  "Data type": type,
  "Account value": value,
});
const attributes = (length: number) => ({
  ...data(...Array.from({ length }, (_, index) => attribute(`Price${index + 1}`))),
  shown: `Attribute,Data type,Account value\nPrice1,Price,$89\n…\nPrice${length},Price,$89`,
});
const PRICE = attribute("Price");
const IN_CORK = { Campaign: "Cork", "Customizer:Price": "$79" };

export const DATA_RULES = rulesByName({
  "customizer-value-invalid": {
    code: 22700,
    topic: AD_TOPICS.customizerData,
    status: "error",
    summary: "A value is of its attribute's type: text, number, price, percent or date.",
    why:
      "A price has a currency, and a percentage its sign. Microsoft takes only whole numbers, " +
      "and text of up to 90 characters. A date that can be read in two ways is refused.",
    wrong: data(attribute("Price", "Price", "89")),
    right: data(PRICE),
  },
  "customizer-type-unknown": {
    code: 22701,
    topic: AD_TOPICS.customizerData,
    status: "error",
    summary:
      "An attribute is Text, Number, Price or Percent; in a feed, text, number, price or date.",
    why: "A feed gives the type in brackets after the column's name. There it is a warning.",
    wrong: data(attribute("Price", "Currency")),
    right: data(PRICE),
  },
  "customizer-name-invalid": {
    code: 22702,
    topic: AD_TOPICS.customizerData,
    status: "error",
    summary: "The name of an attribute has 1 to 40 characters.",
    why: "Microsoft also forbids braces, brackets, colons, slashes and quotes in it.",
    wrong: data(attribute("Lowest nightly price for two adults in May")),
    right: data(attribute("Lowest price")),
  },
  "customizer-attribute-repeated": {
    code: 22703,
    topic: AD_TOPICS.customizerData,
    status: "error",
    summary: "No two attributes have the same name, whatever its case.",
    why: "Ads refer to an attribute by its name alone.",
    wrong: data(PRICE, attribute("price")),
    right: data(PRICE, attribute("Old price")),
  },
  "too-many-customizer-attributes": {
    code: 22704,
    topic: AD_TOPICS.customizerData,
    status: "error",
    summary: "An account has at most 40 customizer attributes.",
    why: "Both platforms have this limit.",
    wrong: attributes(41),
    right: attributes(40),
  },
  "customizer-column-undeclared": {
    code: 22705,
    topic: AD_TOPICS.customizerData,
    status: "warning",
    evidence: "advice",
    summary: "Where a sheet declares attributes, each `Customizer:` column should be one of them.",
    why: "Its values are lost, unless the account has the attribute already.",
    wrong: data(PRICE, { Campaign: "Cork", "Customizer:Prices": "$79" }),
    right: data(PRICE, IN_CORK),
  },
  "customizer-target-repeated": {
    code: 22706,
    topic: AD_TOPICS.customizerData,
    status: "warning",
    evidence: "advice",
    summary: "One campaign, ad group or keyword should have one value for an attribute.",
    why: "Only one of the two can be kept. A feed may have several rows for a target.",
    wrong: data(PRICE, IN_CORK, { ...IN_CORK, "Customizer:Price": "$69" }),
    right: data(PRICE, IN_CORK, { ...IN_CORK, Campaign: "Galway" }),
  },
});
