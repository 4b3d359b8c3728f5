import { columnKey } from "../../input/sheet.js";
import type { Catalogue } from "../bid-trees/operands.js";
import { ADS, TYPE_NAMES } from "./type-names.js";

export interface RecordType {
  readonly name: string;
  /** The type that `Parent Id` refers to, if that is a campaign or an ad group. */
  readonly parent?: "Campaign" | "Ad Group";
  /** The type that `Id` refers to, in a record that only attaches another. */
  readonly attaches?: string;
  /** A deletion needs an id. For some other types, no id means all records of the parent. */
  readonly isDeletedById: boolean;
  readonly isNegativeKeyword: boolean;
  readonly tree?: Catalogue;
}

const TREES: Readonly<Record<string, Catalogue>> = {
  "Ad Group Hotel Listing Group": "hotel",
  "Ad Group Product Partition": "product",
};

function describe(name: string): RecordType {
  const isInAdGroup = name === "Keyword" || ADS.includes(name);
  const attaches = /^(?:Account|Campaign|Ad Group) (.+ Ad Extension)$/.exec(name)?.[1];
  let parent: RecordType["parent"];
  if (isInAdGroup || name.startsWith("Ad Group ")) parent = "Ad Group";
  else if (name === "Ad Group" || name.startsWith("Campaign ")) parent = "Campaign";
  const isDeletedById =
    isInAdGroup ||
    name === "Campaign" ||
    name === "Ad Group" ||
    (name.endsWith(" Ad Extension") && !attaches);
  const isNegativeKeyword = name.endsWith(" Negative Keyword");
  return { name, parent, attaches, isDeletedById, isNegativeKeyword, tree: TREES[name] };
}

const BY_NAME = new Map(TYPE_NAMES.map((name) => [name, describe(name)]));
const BY_KEY = new Map([...BY_NAME].map(([name, type]) => [columnKey(name), type]));

/** Ignores letter case and spaces, because Microsoft tries to guess unknown types. */
export function findRecordType(written: string): RecordType | undefined {
  return BY_NAME.get(written) ?? BY_KEY.get(columnKey(written));
}
