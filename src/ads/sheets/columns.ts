/** Where each platform's sheets keep URLs and ad text, and what a row is. */

import { type Columns, columnKey, type Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import type { AccountLevel } from "../urls/levels.js";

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

export interface RowKind {
  /** Undefined for other rows, such as an audience or a product group. */
  readonly level?: AccountLevel;
  /** The row does not say what it is, and has cells that may make it something else. */
  readonly isGuess?: boolean;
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
  ].map(columnKey),
);

/** An Editor sheet has no type column, so the filled cells decide what a row is. */
export function kindOf(row: Row, target: Target): RowKind {
  const type = row.get(target === "microsoft" ? "Type" : "Row Type");
  if (type !== undefined || target === "microsoft") return kindOfType(type ?? "");
  if (sitelinkOf(row)) return { level: "sitelink" };
  if (row.get("Keyword")) return /negative/i.test(matchTypeOf(row)) ? {} : { level: "keyword" };
  if (row.get("Asset group")) return {};

  const filled = keysOf(row.columns).filter((_, index) => row.cells[index]?.trim());
  if (row.get("Ad type") || filled.some((key) => GOOGLE_TEXT_COLUMN.test(key))) {
    return { level: "ad" };
  }
  const isGuess = !filled.every((key) => COMMON_COLUMNS.has(key));
  if (isGuess && URL_COLUMNS.final.some((name) => row.get(name))) return {};
  if (adGroupOf(row)) return { level: "ad group", isGuess };
  return { level: campaignOf(row) ? "campaign" : "account", isGuess };
}

export function matchTypeOf(row: Row): string {
  return row.get("Criterion Type") ?? row.get("Match Type") ?? row.get("Type") ?? "";
}

const keysByColumns = new WeakMap<Columns, readonly string[]>();

export function keysOf(columns: Columns): readonly string[] {
  const keys = keysByColumns.get(columns) ?? columns.layout.names.map(columnKey);
  keysByColumns.set(columns, keys);
  return keys;
}

/** Whether the row removes its record. The platform then ignores its other cells. */
export function isRemoval(row: Row): boolean {
  return [row.get("Status"), row.get("Action")].some(
    (cell) => cell !== undefined && /^(removed?|deleted?)$/i.test(cell),
  );
}

export function isPaused(row: Row): boolean {
  return /^paused$/i.test(row.get("Status") ?? "");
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
