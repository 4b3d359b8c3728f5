/** The lines of an ad, from a row of either vendor's sheet. */

import { columnKey, type Row } from "../../input/sheet.js";
import { GOOGLE_TEXT_COLUMN, keysOf, kindOf } from "../sheets/columns.js";
import type { Vendor } from "../sheets/fault.js";
import type { Ad, AdLine, LineKind } from "./model.js";

export interface SheetAd extends Ad {
  /** Columns that should hold a JSON list of texts, and do not. */
  readonly unreadable: readonly string[];
}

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

/** Undefined for a row that is no search ad, since other ads have other limits. */
export function adIn(row: Row, vendor: Vendor): SheetAd | undefined {
  if (kindOf(row, vendor).level !== "ad") return undefined;
  return vendor === "google" ? googleAd(row) : microsoftAd(row);
}

/** Where a line stands: `Headline[2]` is in the column `Headline`. */
export function columnOf({ field }: AdLine): string {
  return field.replace(/\[\d+\]$/, "");
}

function googleAd(row: Row): SheetAd | undefined {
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

function microsoftAd(row: Row): SheetAd | undefined {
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
