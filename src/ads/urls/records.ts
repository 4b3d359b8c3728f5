/** What a row of a sheet says about URLs, as data for `preview url`. */

import { defineData } from "../../engine/files/data.js";
import { columnKey, type Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import {
  adGroupOf,
  campaignOf,
  ERASE,
  kindOf,
  nameOf,
  type RowKind,
  URL_COLUMNS,
  type UrlColumn,
} from "../sheets/columns.js";
import { linesOf, type RowLines } from "../sheets/preview-problems.js";
import type { UrlField } from "./hooks.js";
import { type AccountLevel, isAboveAds, type UrlSettings } from "./levels.js";
import { type ParameterList, parseParameters } from "./lists.js";

/** Where a record is in the account. A Bulk file may give ids, names, or both. */
export interface Address extends RowLines {
  readonly campaign?: string;
  readonly adGroup?: string;
  readonly id?: string;
  readonly parentId?: string;
}

export interface UrlRecord extends UrlSettings, Address, Partial<ParameterList> {
  readonly name?: string;
  readonly needsLandingPage?: UrlField["needsLandingPage"];
  /** A Bulk keyword's values for `{param1}` to `{param3}`. */
  readonly tagValues?: Readonly<Record<string, string | undefined>>;
}

/** A Bulk record that attaches the sitelink with this `id` to a level. */
export type Attachment = Address & { readonly to: AccountLevel };

export const URL_RECORDS = defineData<UrlRecord | Attachment>();

const ATTACHMENTS = new Map<string, AccountLevel>([
  ["accountsitelinkadextension", "account"],
  ["campaignsitelinkadextension", "campaign"],
  ["adgroupsitelinkadextension", "ad group"],
]);

export function landingPageNeed(row: Row, kind: RowKind, target: Target) {
  const isDynamic = target === "google" && /dynamic search/i.test(row.get("Ad type") ?? "");
  if (!isAboveAds(kind.level) && !isDynamic) return undefined;
  return kind.isGuess ? "probably" : "surely";
}

export function readUrlRecord(
  row: Row,
  target: Target,
  path: string,
): UrlRecord | Attachment | undefined {
  const kind = kindOf(row, target);
  const { level } = kind;
  const ids = target === "microsoft" && { id: row.get("Id"), parentId: row.get("Parent Id") };
  const names = { campaign: campaignOf(row), adGroup: adGroupOf(row) };
  const address: Address = { ...names, ...ids, ...linesOf(row, path) };
  const to = ATTACHMENTS.get(columnKey(row.get("Type") ?? ""));
  if (to && address.id) return { ...address, to };
  if (!level) return undefined;

  const cell = (column: UrlColumn) => {
    const text = URL_COLUMNS[column].map((name) => row.get(name)).find(Boolean);
    return text === ERASE[target] ? "" : text;
  };
  const list = cell("parameters");
  return {
    ...address,
    ...(list !== undefined && parseParameters(list, target)),
    level,
    name: nameOf(row, level),
    finalUrl: cell("final"),
    mobileUrl: cell("mobile"),
    template: cell("template"),
    suffix: cell("suffix"),
    tagValues: target === "microsoft" && level === "keyword" ? tagValuesOf(row) : undefined,
    needsLandingPage: landingPageNeed(row, kind, target),
  };
}

function tagValuesOf(row: Row): UrlRecord["tagValues"] {
  const given = ["param1", "param2", "param3"].map((name) => [name, row.get(name)]);
  return Object.fromEntries(given.filter(([, value]) => value !== ERASE.microsoft));
}
