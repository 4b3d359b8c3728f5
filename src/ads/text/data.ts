/** A customizer data sheet, and which of its rows an ad gets. */

import { groupBy } from "../../values/collections.js";
import type { WallClock } from "../../values/dates/times.js";
import { suggest } from "../../values/text/spelling.js";
import { code, codes } from "../../values/text/words.js";
import type { Fault } from "../sheets/fault.js";
import type { AttributeName } from "./model.js";

export type AttributeType = "text" | "number" | "price" | "percent" | "date";

export interface Attribute {
  readonly name: string;
  /** Undefined where the sheet does not say. */
  readonly type?: AttributeType;
}

export interface Scope {
  readonly campaign?: string;
  readonly adGroup?: string;
  readonly keyword?: string;
}

export interface DataRow extends Scope {
  readonly line: number;
  /** By the attribute's name in lower case. Values that are not of their type are left out. */
  readonly values: ReadonlyMap<string, string>;
  readonly start?: WallClock;
  readonly end?: WallClock;
  /** The columns that narrow it further, such as a location. They are not evaluated. */
  readonly otherLimits?: readonly string[];
}

export interface CustomizerData {
  readonly path: string;
  /** The name of a feed for `{=Feed.Name}`. Undefined for attributes for `{CUSTOMIZER.Name}`. */
  readonly feed?: string;
  /** By name in lower case. */
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly rows: readonly DataRow[];
}

/** Without the marks of its match type. */
export function bareKeyword(keyword: string): string {
  return keyword.replace(/^["[]|["\]]$|(?<=^|\s)\+/g, "").trim();
}

export function scopeKey({ campaign = "", adGroup = "", keyword = "" }: Scope): string {
  return `${campaign}\n${adGroup}\n${bareKeyword(keyword)}`.toLowerCase();
}

const feedKey = (name: string) => name.toLowerCase().replace(/[\s_-]/g, "");

export interface Value {
  readonly text: string;
  readonly path: string;
  readonly row: DataRow;
}

/** One feed, or all the attributes of an account, from any number of sheets. */
export class DataTable {
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly #byAdGroup: Map<string, { path: string; row: DataRow }[]>;

  constructor(readonly sheets: readonly CustomizerData[]) {
    this.attributes = new Map(sheets.flatMap(({ attributes }) => [...attributes]));
    const rows = sheets.flatMap(({ path, rows }) => rows.map((row) => ({ path, row })));
    this.#byAdGroup = groupBy(rows, ({ row }) => scopeKey({ ...row, keyword: undefined }));
  }

  /** The rows that reach an ad group with one keyword or another, the narrowest lists first. */
  listsFor({ campaign, adGroup }: Scope): (readonly { path: string; row: DataRow }[])[] {
    const keys = new Set([{ campaign, adGroup }, { adGroup }, { campaign }, {}].map(scopeKey));
    return [...keys].map((key) => this.#byAdGroup.get(key)).filter((rows) => rows !== undefined);
  }

  /** Where the rows put an ad group that is given without its campaign, or a keyword likewise. */
  placesOf(scope: Scope): Omit<Scope, "keyword">[] {
    const narrowest = scope.adGroup ? "adGroup" : "keyword";
    if (!scope[narrowest]) return [];
    const agrees = (row: Scope, part: keyof Scope) =>
      scopeKey({ [part]: row[part] }) === scopeKey({ [part]: scope[part] });
    return this.sheets
      .flatMap(({ rows }) => rows)
      .filter((row) => row[narrowest] && agrees(row, narrowest))
      .filter((row) => !scope.campaign || !row.campaign || agrees(row, "campaign"))
      .filter((row) => (row.campaign && !scope.campaign) || (row.adGroup && !scope.adGroup))
      .map((row) => ({
        campaign: scope.campaign ?? row.campaign,
        adGroup: scope.adGroup ?? row.adGroup,
      }));
  }

  /** The rows for one search, the narrowest first. */
  rowsFor(scope: Scope): { path: string; row: DataRow }[] {
    const rows = this.listsFor(scope).flat();
    const wanted = scopeKey({ keyword: scope.keyword });
    return [
      ...rows.filter(({ row }) => row.keyword && scopeKey({ keyword: row.keyword }) === wanted),
      ...rows.filter(({ row }) => !row.keyword),
    ];
  }
}

export type ReferenceFault = Fault<
  "unknown-customizer-feed" | "unknown-customizer-attribute" | "countdown-attribute-not-date"
>;

/** All the data sheets at hand. */
export class DataTables {
  readonly #tables: Map<string | undefined, DataTable>;
  readonly feeds: readonly string[];

  constructor(sheets: readonly CustomizerData[]) {
    const groups = groupBy(sheets, ({ feed }) => feed && feedKey(feed));
    this.#tables = new Map([...groups].map(([key, group]) => [key, new DataTable(group)]));
    this.feeds = sheets.flatMap(({ feed }) => feed ?? []);
  }

  tableOf({ feed }: AttributeName): DataTable | undefined {
    return this.#tables.get(feed && feedKey(feed));
  }

  /** Whether there is any sheet of the kind that the name asks for. */
  canJudge(name: AttributeName): boolean {
    return name.feed === undefined ? this.#tables.has(undefined) : this.feeds.length > 0;
  }

  faultOf(reference: AttributeName, isDate: boolean): ReferenceFault | undefined {
    const { feed, name } = reference;
    const table = this.tableOf(reference);
    if (!table) return feed && this.canJudge(reference) ? this.#unknownFeed(feed) : undefined;
    const attribute = table.attributes.get(name.toLowerCase());
    if (!attribute) {
      const names = [...table.attributes.values()].map((known) => known.name);
      const meant = suggest(name, names);
      return {
        rule: "unknown-customizer-attribute",
        message: `${feed ? `the feed ${code(feed)}` : "the data"} has no attribute ${code(name)}`,
        help: meant ? `did you mean ${code(meant)}?` : `add it; there is ${codes(names) || "none"}`,
        // A feed's sheet is the whole feed, but an account may have more attributes than a sheet.
        isUncertain: feed === undefined,
      };
    }
    if (!isDate || attribute.type === undefined || attribute.type === "date") return undefined;
    return {
      rule: "countdown-attribute-not-date",
      message: `a countdown needs a date, and ${code(name)} is of type ${attribute.type}`,
      help: `name a date attribute, or head the column ${code(`${attribute.name} (date)`)}`,
    };
  }

  #unknownFeed(feed: string): ReferenceFault {
    const meant = suggest(feed, this.feeds);
    return {
      rule: "unknown-customizer-feed",
      message: `no data sheet is named ${code(feed)}`,
      help: meant
        ? `did you mean ${code(meant)}?`
        : `a feed is known by its file's name, and there is ${codes(this.feeds)}`,
    };
  }
}
