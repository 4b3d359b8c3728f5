/** What a row of a sheet says about URLs, as data for `preview url` and for `check`. */

import { defineData } from "../../engine/files/data.js";
import { columnKey, type Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import { isAboveAds, isStoredId, type Member, type Owner } from "../account/model.js";
import { statusIn } from "../account/status.js";
import {
  ERASE,
  idOf,
  keywordIdentityOf,
  nameOf,
  type PlacedRow,
  type RowKind,
  URL_COLUMNS,
  type UrlColumn,
} from "../sheets/columns.js";
import { linesOf, type RowLines } from "../sheets/preview-problems.js";
import type { UrlField } from "./hooks.js";
import type { UrlSettings } from "./levels.js";
import { type ParameterList, parseParameters } from "./lists.js";

export interface UrlRecord extends UrlSettings, Member, RowLines, Partial<ParameterList> {
  readonly name?: string;
  /** What the attachments of a sitelink refer to it by. */
  readonly key?: string;
  readonly needsLandingPage?: UrlField["needsLandingPage"];
  /** A Bulk keyword's values for `{param1}` to `{param3}`. */
  readonly tagValues?: Readonly<Record<string, string | undefined>>;
}

/** A Bulk record that attaches a sitelink to a campaign, to an ad group, or else to the account. */
export interface Attachment extends RowLines {
  readonly sitelink: string;
  readonly owner?: Owner;
}

export const URL_RECORDS = defineData<UrlRecord | Attachment>();

const ATTACHMENT = /^(account|campaign|adgroup)sitelinkadextension$/;

export function landingPageNeed(row: Row, kind: RowKind, target: Target) {
  const isDynamic = target === "google" && /dynamic search/i.test(row.get("Ad type") ?? "");
  if (!isAboveAds(kind.level) && !isDynamic) return undefined;
  return kind.isGuess ? "probably" : "surely";
}

/** A negative id has a meaning only in its file. */
const keyOf = (id: string, path: string) => (isStoredId(id) ? id : `${id} ${path}`);

export function readAttachment({ row, owner, isRemoval }: PlacedRow, path: string) {
  const type = row.get("Type") ?? "";
  const id = /extension$/i.test(type) && ATTACHMENT.test(columnKey(type)) && row.get("Id");
  if (isRemoval || !id) return undefined;
  return { sitelink: keyOf(id, path), owner, ...linesOf(row, path) } satisfies Attachment;
}

export function readUrlRecord(
  { row, kind, owner, isRemoval }: PlacedRow,
  target: Target,
  path: string,
): UrlRecord | undefined {
  const { level } = kind;
  if (!level || (isRemoval && isAboveAds(level))) return undefined;
  const cell = (column: UrlColumn) => {
    const text = URL_COLUMNS[column].map((name) => row.get(name)).find(Boolean);
    return text === ERASE[target] ? "" : text;
  };
  const list = cell("parameters");
  const id = idOf(row, level, target);
  return {
    ...linesOf(row, path),
    ...(list !== undefined && parseParameters(list, target)),
    level,
    owner,
    id,
    identity: target === "google" && level === "keyword" ? keywordIdentityOf(row) : undefined,
    key: level === "sitelink" && id ? keyOf(id, path) : undefined,
    status: statusIn(row, path),
    name: nameOf(row, level),
    finalUrl: cell("final"),
    mobileUrl: cell("mobile"),
    destinationUrl: cell("destination"),
    template: cell("template"),
    suffix: cell("suffix"),
    tagValues: target === "microsoft" && level === "keyword" ? tagValuesOf(row) : undefined,
    needsLandingPage: landingPageNeed(row, kind, target),
  };
}

/** A value that the row erases is empty. */
function tagValuesOf(row: Row): UrlRecord["tagValues"] {
  const given = ["param1", "param2", "param3"].flatMap((name) => {
    const value = row.get(name);
    return value === undefined ? [] : [[name, value === ERASE.microsoft ? "" : value]];
  });
  return Object.fromEntries(given);
}
