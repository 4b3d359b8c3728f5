/** Where each platform's sheets keep URLs and ad text, and what a row is. */

import { type Columns, columnKey, type Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import { bareKeyword, matchTypeOf } from "../account/keywords.js";
import type { AccountLevel, Owner } from "../account/model.js";

export type UrlColumn = "final" | "mobile" | "template" | "suffix" | "parameters" | "destination";

/** The first name is the one in a Bulk file. Google's tools write any of the names. */
export const URL_COLUMNS: Readonly<Record<UrlColumn, readonly [string, ...string[]]>> = {
  final: ["Final Url", "Final URLs"],
  mobile: ["Mobile Final Url", "Final mobile URL", "Final mobile URLs"],
  template: ["Tracking Template", "Tracking URL template"],
  suffix: ["Final Url Suffix"],
  parameters: ["Custom Parameter", "Custom parameters"],
  destination: ["Destination Url"],
};

/** The text that clears a field. A blank cell leaves the field unchanged. */
export const ERASE: Readonly<Record<Target, string>> = { google: "[]", microsoft: "delete_value" };

export const GOOGLE_TEXT_COLUMN = /^(headline|description|path)(?:part|line)?\d*$/;

/** The URL columns that a sheet has, by the names in its header. */
export function urlColumnsOf(columns: Columns): Map<UrlColumn, string> {
  const found = new Map<UrlColumn, string>();
  for (const field of Object.keys(URL_COLUMNS) as UrlColumn[]) {
    const name = URL_COLUMNS[field].find((candidate) => columns.has(candidate)) ?? "";
    const written = name && columns.layout.names[columns.indexOf(name)];
    if (written) found.set(field, written);
  }
  return found;
}

export const campaignOf = (row: Row) => row.get("Campaign") ?? row.get("Campaign name");
export const adGroupOf = (row: Row) => row.get("Ad Group") ?? row.get("Ad group name");
export const sitelinkOf = (row: Row) => row.get("Sitelink text") ?? row.get("Link text");

const ID_COLUMNS: Partial<Record<AccountLevel, string>> = {
  campaign: "Campaign ID",
  "ad group": "Ad group ID",
  ad: "Ad ID",
  keyword: "Keyword ID",
};

/** The id that a row of a Google sheet gives for a level. */
export function idIn(row: Row, level: AccountLevel): string | undefined {
  const column = ID_COLUMNS[level];
  const id = column && row.get(column);
  // An id that a spreadsheet has rounded would join records that are not the same.
  return id && /^\d+$/.test(id) ? id : undefined;
}

/** The id of the row's own record. */
export function idOf(row: Row, level: AccountLevel, target: Target): string | undefined {
  if (target === "google") return idIn(row, level);
  const id = row.get("Id");
  return id && /^-?\d+$/.test(id) ? id : undefined;
}

/** Columns that Google's sheets have, and no Bulk file has. */
export const GOOGLE_ONLY_COLUMNS = [
  ...["Max CPC", "Headline 1", "Description 1", "Ad type", "Criterion Type", "Row Type"],
  ...["Networks", "Campaign daily budget", "Campaign status", "Ad group status"],
];

export interface RowKind {
  /** Undefined for other rows, such as an audience or a product group. */
  readonly level?: AccountLevel;
  /** The row does not say what it is, and has cells that may make it something else. */
  readonly isGuess?: boolean;
}

/** A row, with what it is and where it is in the account. */
export interface PlacedRow {
  readonly row: Row;
  readonly kind: RowKind;
  readonly owner: Owner | undefined;
  /** The row removes its record. The platform then ignores its other cells. */
  readonly isRemoval: boolean;
}

const LEVELS_BY_TYPE = new Map<string, AccountLevel>([
  ["account", "account"],
  ["campaign", "campaign"],
  ["adgroup", "ad group"],
  ["keyword", "keyword"],
  ["sitelink", "sitelink"],
  ["sitelinkadextension", "sitelink"],
]);

const kindsByType = new Map<string, RowKind>();
const MAX_TYPES_KEPT = 1000;

function kindOfType(type: string): RowKind {
  let kind = kindsByType.get(type);
  if (!kind) {
    const key = columnKey(type);
    const isAd = /^(ad|.*(text|search|responsive|product|hotel|install)ad)$/.test(key);
    kind = { level: isAd ? "ad" : LEVELS_BY_TYPE.get(key) };
    if (kindsByType.size < MAX_TYPES_KEPT) kindsByType.set(type, kind);
  }
  return kind;
}

const COMMON_COLUMNS = new Set(
  [
    ...Object.values(URL_COLUMNS).flat(),
    ...["Account", "Customer ID", "Campaign", "Campaign name", "Ad Group", "Ad group name"],
    ...["Action", "Status", "Campaign status", "Ad group status", "Max CPC", "Labels", "Comment"],
    ...["Campaign type", "Networks", "Budget", "Daily budget", "Campaign daily budget"],
    ...["Campaign ID", "Ad group ID", "Campaign budget", "Budget type", "Bid strategy type"],
    ...["Languages", "Start date", "End date", "Ad group type"],
  ].map(columnKey),
);

/** An Editor sheet has no type column, so the filled cells decide what a row is. */
export function kindOf(row: Row, target: Target): RowKind {
  const type = row.get(target === "microsoft" ? "Type" : "Row Type");
  if (type !== undefined || target === "microsoft") return kindOfType(type ?? "");
  // `Type` usually holds a keyword's match type, but some tools put the kind of the row there.
  const named = kindOfType(row.get("Type") ?? "");
  if (named.level && named.level !== "keyword") return named;
  if (isLabel(row)) return {};
  if (sitelinkOf(row)) return { level: "sitelink" };
  if (row.get("Keyword") ?? idIn(row, "keyword"))
    return isNegative(row) ? {} : { level: "keyword" };
  if (row.get("Asset group")) return {};

  const filled = keysOf(row.columns).filter((_, index) => row.cells[index]?.trim());
  if (row.get("Ad type") || idIn(row, "ad") || filled.some((key) => GOOGLE_TEXT_COLUMN.test(key))) {
    return { level: "ad" };
  }
  const isGuess = !filled.every((key) => COMMON_COLUMNS.has(key));
  if (isGuess && URL_COLUMNS.final.some((name) => row.get(name))) return {};
  if (adGroupOf(row) ?? idIn(row, "ad group")) return { level: "ad group", isGuess };
  return { level: (campaignOf(row) ?? idIn(row, "campaign")) ? "campaign" : "account", isGuess };
}

const MATCH_TYPE_COLUMNS = ["Criterion Type", "Match Type", "Type"];

/** Editor exports each label of the account as a row, whose `Description` is not ad text. */
function isLabel(row: Row): boolean {
  if (!row.get("Label") && !row.get("Color")) return false;
  return !(
    campaignOf(row) ??
    adGroupOf(row) ??
    row.get("Keyword") ??
    row.get("Headline 1") ??
    sitelinkOf(row)
  );
}

export function keywordIdentityOf(row: Row): string | undefined {
  const keyword = row.get("Keyword");
  const named = MATCH_TYPE_COLUMNS.map((column) => row.get(column)).find(Boolean);
  const matchType = matchTypeOf(keyword, named) ?? "broad";
  return keyword && `${matchType} ${bareKeyword(keyword).toLowerCase()}`;
}

function isNegative(row: Row): boolean {
  return MATCH_TYPE_COLUMNS.some((it) => /negative/i.test(row.get(it) ?? ""));
}

const keysByColumns = new WeakMap<Columns, readonly string[]>();

export function keysOf(columns: Columns): readonly string[] {
  const keys = keysByColumns.get(columns) ?? columns.layout.names.map(columnKey);
  keysByColumns.set(columns, keys);
  return keys;
}

const AD_NAMES = ["Headline 1", "Headline part 1", "Title Part 1", "Headline", "Description 1"];

/** The text by which people recognise an ad, a keyword or a sitelink. */
export function nameOf(row: Row, level: AccountLevel): string | undefined {
  if (level === "keyword") return row.get("Keyword");
  if (level === "sitelink") return sitelinkOf(row) ?? row.get("Sitelink Extension Link Text");
  if (level !== "ad") return undefined;
  const first = AD_NAMES.map((column) => row.get(column)).find(Boolean);
  return /^\[.*?"text"\s*:\s*"([^"]*)/.exec(first ?? "")?.[1] ?? first;
}
