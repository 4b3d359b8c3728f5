/** Reads the lines of an ad from a row of either platform's sheet. */

import { columnKey, type Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import { GOOGLE_TEXT_COLUMN, keysOf } from "../sheets/columns.js";
import type { Ad, AdLine, LineKind } from "./model.js";

const PATHS = { "Path 1": "path", "Path 2": "path" } as const;
const RESPONSIVE_LISTS = { Headline: "headline", Description: "description" } as const;
const EXPANDED = {
  "Title Part 1": "headline",
  "Title Part 2": "headline",
  "Title Part 3": "headline",
  Text: "description",
  "Text Part 2": "description",
  ...PATHS,
} as const;

export const BULK_TEXT_COLUMNS = Object.keys({ ...RESPONSIVE_LISTS, ...EXPANDED });

/** Undefined for an ad that is not a search ad, because other ads have other limits. */
export function readAd(row: Row, target: Target): Ad | undefined {
  return target === "google" ? googleAd(row) : microsoftAd(row);
}

/** For example, `Headline[2]` is in the column `Headline`. */
export function columnOf({ field }: AdLine): string {
  return field.replace(/\[\d+\]$/, "");
}

function googleAd(row: Row): Ad | undefined {
  const type = row.get("Ad type") ?? row.get("Row Type")?.replace(/^ad$/i, "");
  if (type && !/search|text/i.test(type)) return undefined;
  const lines = keysOf(row.columns).flatMap((key, index) => {
    const text = row.cells[index]?.trim();
    const kind = text && (GOOGLE_TEXT_COLUMN.exec(key)?.[1] as LineKind | undefined);
    const field = row.columns.layout.names[index] ?? key;
    return kind && text !== "[]" ? [{ field, kind, text }] : [];
  });
  return { lines, isResponsive: type ? /responsive/i.test(type) : undefined, unreadable: [] };
}

function microsoftAd(row: Row): Ad | undefined {
  const type = columnKey(row.get("Type") ?? "");
  if (type === "expandedtextad") {
    return { lines: linesIn(row, EXPANDED), isResponsive: false, unreadable: [] };
  }
  if (type !== "responsivesearchad") return undefined;
  const unreadable: string[] = [];
  const listed = linesIn(row, RESPONSIVE_LISTS).flatMap(({ field, kind, text: json }) => {
    const texts = textsIn(json);
    if (!texts) unreadable.push(field);
    return texts?.map((text, index) => ({ field: `${field}[${index + 1}]`, kind, text })) ?? [];
  });
  return { lines: [...listed, ...linesIn(row, PATHS)], isResponsive: true, unreadable };
}

function linesIn(row: Row, kinds: Readonly<Record<string, LineKind>>): AdLine[] {
  return Object.entries(kinds).flatMap(([field, kind]) => {
    const text = row.get(field);
    return text === undefined || text === "delete_value" ? [] : [{ field, kind, text }];
  });
}

function textsIn(json: string): string[] | undefined {
  let assets: unknown;
  try {
    assets = JSON.parse(json);
  } catch {
    return undefined;
  }
  if (!Array.isArray(assets)) return undefined;
  // An asset that exists already may be given by its id alone.
  return assets.flatMap((asset) => (typeof asset?.text === "string" ? [asset.text] : []));
}
