/** A customizer data sheet, and which of its rows an ad gets. */

import { distinct, groupBy, isDefined } from "../../values/collections.js";
import type { WallClock } from "../../values/dates/times.js";
import { bareKeyword, type MatchType, matchTypeOf } from "../account/keywords.js";
import type { OwnerNames } from "../account/model.js";
import type { AttributeName } from "./model.js";

export type AttributeType = "text" | "number" | "price" | "percent" | "date";

export interface Attribute {
  readonly name: string;
  /** Undefined where the sheet does not say. */
  readonly type?: AttributeType;
}

export interface Scope extends OwnerNames {
  readonly keyword?: string;
}

export interface DataRow extends Scope {
  readonly line: number;
  /** Of the keyword. Undefined if the row does not say. */
  readonly matchType?: MatchType;
  /** By the attribute's name in lower case. Invalid values are left out. */
  readonly values: ReadonlyMap<string, string>;
  readonly start?: WallClock;
  readonly end?: WallClock;
  /** Other columns that limit where the row applies, such as a location. They are not evaluated. */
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

export function scopeKey({ campaign = "", adGroup = "", keyword = "" }: Scope): string {
  return `${campaign}\n${adGroup}\n${bareKeyword(keyword)}`.toLowerCase();
}

const feedKey = (name: string) => name.toLowerCase().replace(/[\s_-]/g, "");

export interface RowInSheet {
  readonly path: string;
  readonly row: DataRow;
}

export type Value = RowInSheet & { readonly text: string };

/** One feed, or all the attributes of an account, from any number of sheets. */
export class DataTable {
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly #byAdGroup: Map<string, RowInSheet[]>;
  readonly #byKeyword: Map<string, RowInSheet[]>;
  /** Whether any row is only for one campaign, and whether any is only for one ad group. */
  readonly targets: Readonly<Record<keyof OwnerNames, boolean>>;

  constructor(readonly sheets: readonly CustomizerData[]) {
    this.attributes = new Map(sheets.flatMap(({ attributes }) => [...attributes]));
    const rows = sheets.flatMap(({ path, rows }) => rows.map((row) => ({ path, row })));
    this.#byAdGroup = groupBy(rows, ({ row }) => scopeKey({ ...row, keyword: undefined }));
    this.#byKeyword = groupBy(rows, ({ row }) => scopeKey(row));
    this.targets = {
      campaign: rows.some(({ row }) => row.campaign),
      adGroup: rows.some(({ row }) => row.adGroup),
    };
  }

  /** The rows that apply to an ad group with any keyword. The most specific lists are first. */
  listsFor(names: OwnerNames): (readonly RowInSheet[])[] {
    return keysAbove(names)
      .map((key) => this.#byAdGroup.get(key))
      .filter(isDefined);
  }

  /** Uses the rows to find the campaign of an ad group, or the ad group of a keyword. */
  adGroupsOf(scope: Scope): Omit<Scope, "keyword">[] {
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

  /** The rows for one search, the most specific first. */
  rowsFor(scope: Scope & Pick<DataRow, "matchType">): RowInSheet[] {
    const rowsWith = (keyword?: string) =>
      keysAbove(scope, keyword).flatMap((key) => this.#byKeyword.get(key) ?? []);
    const withText = bareKeyword(scope.keyword ?? "") ? rowsWith(scope.keyword) : [];
    const wanted = matchTypeOf(scope.keyword, scope.matchType);
    // Without marks, a keyword is broad. But people also leave them out, so that comes second.
    const same = withText.filter(({ row }) => (row.matchType ?? "broad") === (wanted ?? "broad"));
    const possible = withText.filter(({ row }) => !row.matchType || !wanted);
    return [...(same.length > 0 ? same : possible), ...rowsWith()];
  }
}

function keysAbove({ campaign, adGroup }: OwnerNames, keyword?: string): string[] {
  const scopes = [{ campaign, adGroup }, { adGroup }, { campaign }, {}];
  return distinct(scopes.map((scope) => scopeKey({ ...scope, keyword })));
}

/** All the data sheets that were given. */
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
  hasKindFor(name: AttributeName): boolean {
    return name.feed === undefined ? this.#tables.has(undefined) : this.feeds.length > 0;
  }
}
