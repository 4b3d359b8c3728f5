/**
 * What each type of record needs, and what its keys point to. Microsoft's page on the Bulk file
 * gives the general rules for ids, parents and deletions. The fields of each type are not confirmed.
 */

import { columnKey } from "../../input/sheet.js";
import type { Catalogue } from "../bid-trees/operands.js";
import { ADS, TYPE_NAMES } from "./type-names.js";

interface RecordFields {
  /** The campaign or ad group that it is in. Each row must name it, by `Parent Id` or by name. */
  readonly parent?: "Campaign" | "Ad Group";
  /** The type that each other key column points to. If `Id` is one, the record only links others. */
  readonly keys?: Readonly<Record<string, string>>;
  /** The columns that a new record needs. One column of an inner list is enough. */
  readonly toAdd?: readonly (string | readonly string[])[];
  /** The columns that every row needs, also an update or a deletion. */
  readonly always?: readonly string[];
  /** An update or a deletion needs the record's `Id`. For other types, no id may mean all. */
  readonly needsId?: boolean;
  /** The columns in which two records of one parent must differ. With none, it has only one. */
  readonly unique?: readonly string[];
  /** The columns that hold an amount, which cannot be negative. */
  readonly amounts?: readonly string[];
  /** The columns that hold one of a few words. Every type has `Status` too. */
  readonly words?: Readonly<Record<string, readonly string[]>>;
  readonly tree?: Catalogue;
}

export interface RecordType extends RecordFields {
  readonly name: string;
}

const MATCH_TYPES = { "Match Type": ["Exact", "Phrase", "Broad"] };
const KEYWORD = ["Keyword", "Match Type"];
const KEYWORD_FIELDS = { toAdd: KEYWORD, unique: KEYWORD, words: MATCH_TYPES };
const NEGATIVE_LIST = "Negative Keyword List";

const named = (column: string) => ({ needsId: true, toAdd: [column], unique: [column] });
const ad = (...toAdd: string[]): RecordFields => ({ parent: "Ad Group", needsId: true, toAdd });
const extension = (...toAdd: string[]): RecordFields => ({ needsId: true, toAdd });
const inside = (type: string) => ({ keys: { "Parent Id": type }, always: ["Parent Id"] });

const FIELDS: Readonly<Record<string, RecordFields>> = {
  Campaign: {
    ...named("Campaign"),
    toAdd: ["Campaign", ["Budget", "Budget Id"]],
    keys: { "Budget Id": "Budget", "Bid Strategy Id": "Bid Strategy" },
    amounts: ["Budget"],
  },
  "Ad Group": { ...named("Ad Group"), parent: "Campaign", amounts: ["Cpc Bid", "Percent Cpc Bid"] },
  Keyword: { ...KEYWORD_FIELDS, parent: "Ad Group", needsId: true, amounts: ["Bid"] },
  Budget: { ...named("Budget Name"), toAdd: ["Budget Name", "Budget"], amounts: ["Budget"] },
  "Bid Strategy": named("Bid Strategy Name"),
  Label: named("Label"),
  Feed: named("Feed Name"),
  "Feed Item": { ...inside("Feed"), needsId: true },

  "Responsive Search Ad": ad("Headline", "Description", "Final Url"),
  "Expanded Text Ad": ad("Title Part 1", "Title Part 2", "Text", "Final Url"),
  "Dynamic Search Ad": ad("Text"),
  "Callout Ad Extension": extension("Callout Text"),
  "Sitelink Ad Extension": extension("Sitelink Extension Link Text"),

  "Campaign Negative Keyword": KEYWORD_FIELDS,
  "Ad Group Negative Keyword": KEYWORD_FIELDS,
  [NEGATIVE_LIST]: named("Name"),
  "Shared Negative Keyword": { ...KEYWORD_FIELDS, ...inside(NEGATIVE_LIST) },
  [`Campaign ${NEGATIVE_LIST} Association`]: { keys: { Id: NEGATIVE_LIST }, toAdd: ["Id"] },
  "Campaign Negative Site": { toAdd: ["Website"], unique: ["Website"] },
  "Ad Group Negative Site": { toAdd: ["Website"], unique: ["Website"] },

  "Ad Group Dynamic Search Ad Target": {
    needsId: true,
    unique: [1, 2, 3].flatMap((it) => ["Condition", "Value"].map((part) => targetColumn(part, it))),
  },
  "Campaign Product Scope": { needsId: true, toAdd: ["Product Condition 1"], unique: [] },
  "Ad Group Hotel Listing Group": { tree: "hotel" },
  "Ad Group Product Partition": { tree: "product" },
};

function targetColumn(part: string, number: number): string {
  return `Dynamic Ad Target ${part} ${number}`;
}

/** What a whole family of types has in common, which their names show. */
function familyOf(name: string): RecordFields {
  if (ADS.includes(name)) return ad();
  const owner = /^(Campaign|Ad Group) /.exec(name)?.[1] as RecordFields["parent"];
  const attached = /^(?:Account|Campaign|Ad Group) (.+ Ad Extension)$/.exec(name)?.[1];
  if (attached) return { parent: owner, keys: { Id: attached }, toAdd: ["Id"] };
  if (name.endsWith(" Ad Extension")) return extension();
  const labelled = /^(.+) Label$/.exec(name)?.[1];
  if (labelled && owner) return { parent: owner, keys: { Id: "Label" }, toAdd: ["Id"] };
  if (labelled) {
    return { keys: { Id: "Label", "Parent Id": labelled }, toAdd: ["Id"], always: ["Parent Id"] };
  }
  return { parent: owner, unique: name.endsWith(" Criterion") ? ["Target"] : undefined };
}

const BY_NAME = new Map(
  TYPE_NAMES.map((name): [string, RecordType] => [
    name,
    { name, ...familyOf(name), ...FIELDS[name] },
  ]),
);
const BY_KEY = new Map([...BY_NAME].map(([name, type]) => [columnKey(name), type]));

/** Ignores letter case and spaces, because Microsoft tries to guess unknown types. */
export function findRecordType(written: string): RecordType | undefined {
  return BY_NAME.get(written) ?? BY_KEY.get(columnKey(written));
}
