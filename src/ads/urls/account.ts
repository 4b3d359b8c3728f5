/** The records of sheets as an account, and each way in which one of them can be clicked. */

import { columnKey, type Row } from "../../input/sheet.js";
import { ensure } from "../../values/collections.js";
import type { Source } from "../../values/source.js";
import {
  adGroupOf,
  campaignOf,
  ERASE,
  kindOf,
  nameOf,
  URL_COLUMNS,
  type UrlColumn,
} from "../sheets/columns.js";
import type { Vendor } from "../sheets/fault.js";
import { scopeKey } from "../text/data.js";
import { isShared, type Level, type UrlSettings } from "./levels.js";
import { type ParameterFault, parseParameters } from "./lists.js";
import { landingPageNeed } from "./rules/url-checker.js";

/** Where a record stands. A Bulk file may say so by ids, by names, or both. */
interface Address {
  readonly campaign?: string;
  readonly adGroup?: string;
  readonly id?: string;
  readonly parentId?: string;
}

export interface UrlRecord extends UrlSettings, Address {
  readonly name?: string;
  readonly needsLandingPage?: "surely" | "probably";
  /** Of the cell of custom parameters. */
  readonly fault?: ParameterFault;
  /** What a Bulk keyword gives `{param1}` to `{param3}`. */
  readonly tagValues?: Readonly<Record<string, string | undefined>>;
}

export interface Clickable {
  readonly campaign?: string;
  readonly adGroup?: string;
  /** From the account down to the ad, keyword or sitelink. */
  readonly chain: readonly UrlRecord[];
  readonly record: UrlRecord;
}

/** The Bulk records that attach a sitelink, and what they attach it to. */
const ATTACHMENTS = new Map<string, Level>([
  ["accountsitelinkadextension", "account"],
  ["campaignsitelinkadextension", "campaign"],
  ["adgroupsitelinkadextension", "ad group"],
]);

export class UrlAccount {
  /** Accounts, campaigns and ad groups, by id and by name. Several rows may speak of one. */
  readonly #shared = new Map<string, UrlRecord[]>();
  readonly #leaves: UrlRecord[] = [];
  readonly #attachments = new Map<string | undefined, (Address & { to: Level })[]>();

  add(row: Row, vendor: Vendor, source: Source): void {
    const kind = kindOf(row, vendor);
    const { level } = kind;
    const ids = vendor === "microsoft" && { id: row.get("Id"), parentId: row.get("Parent Id") };
    const address: Address = { campaign: campaignOf(row), adGroup: adGroupOf(row), ...ids };
    const to = ATTACHMENTS.get(columnKey(row.get("Type") ?? ""));
    if (to && address.id) ensure(this.#attachments, address.id, () => []).push({ ...address, to });
    if (!level) return;

    const cell = (column: UrlColumn) => {
      const text = URL_COLUMNS[column].map((name) => row.get(name)).find(Boolean);
      return text === ERASE[vendor] ? "" : text;
    };
    const list = cell("parameters");
    const { parameters, fault } = list === undefined ? {} : parseParameters(list, vendor);
    const record: UrlRecord = {
      ...address,
      level,
      source,
      name: nameOf(row, level),
      finalUrl: cell("final"),
      mobileUrl: cell("mobile"),
      template: cell("template"),
      suffix: cell("suffix"),
      parameters,
      fault,
      tagValues: vendor === "microsoft" && level === "keyword" ? tagValuesOf(row) : undefined,
      needsLandingPage: landingPageNeed(row, kind, vendor),
    };
    if (!isShared(level)) this.#leaves.push(record);
    else for (const key of keysOf(level, address, address.id)) this.#keep(key, record);
  }

  /** Each ad, each keyword with each ad of its ad group, and each sitelink where it is attached. */
  *clickables(): Generator<Clickable> {
    const ads = new Map<UrlRecord | string, UrlRecord[]>();
    for (const ad of this.#leaves.filter(({ level }) => level === "ad")) {
      ensure(ads, this.#adGroupKeyOf(ad), () => []).push(ad);
    }
    for (const record of this.#leaves) {
      if (record.level === "sitelink") {
        const own = { ...record, parentId: undefined, to: "ad group" as const };
        for (const place of this.#attachments.get(record.id) ?? [own]) {
          yield this.#clickable(place, place.to, [], record);
        }
        continue;
      }
      const shown = record.level === "keyword" ? ads.get(this.#adGroupKeyOf(record)) : undefined;
      for (const between of shown?.map((ad) => [ad]) ?? [[]]) {
        yield this.#clickable(record, "ad group", between, record);
      }
    }
  }

  /** A row that sets nothing is kept only as the first, which gives the record's place. */
  #keep(key: string, record: UrlRecord): void {
    const records = ensure(this.#shared, key, () => []);
    const setsSomething = (record.template ?? record.suffix ?? record.parameters) !== undefined;
    if (records.length === 0 || setsSomething) records.push(record);
  }

  #find(level: Level, address: Address, id: string | undefined): UrlRecord[] {
    const found = keysOf(level, address, id).map((key) => this.#shared.get(key));
    return found.find(Boolean) ?? [];
  }

  #adGroupKeyOf(record: UrlRecord): UrlRecord | string {
    const [adGroup] = this.#find("ad group", record, record.parentId);
    return adGroup ?? record.parentId ?? scopeKey(record);
  }

  #clickable(address: Address, parent: Level, between: UrlRecord[], record: UrlRecord): Clickable {
    const adGroups = parent === "ad group" ? this.#find(parent, address, address.parentId) : [];
    const [adGroup] = adGroups;
    const campaign = adGroup?.campaign ?? address.campaign;
    const campaignId = parent === "campaign" ? address.parentId : adGroup?.parentId;
    const campaigns = this.#find("campaign", { campaign }, campaignId);
    return {
      campaign: campaigns[0]?.campaign ?? campaign,
      adGroup: adGroup?.adGroup ?? address.adGroup,
      chain: [
        ...this.#find("account", {}, undefined),
        ...campaigns,
        ...adGroups,
        ...between,
        record,
      ],
      record,
    };
  }
}

function tagValuesOf(row: Row): UrlRecord["tagValues"] {
  const given = ["param1", "param2", "param3"].map((name) => [name, row.get(name)]);
  return Object.fromEntries(given.filter(([, value]) => value !== ERASE.microsoft));
}

function keysOf(level: Level, { campaign, adGroup }: Address, id: string | undefined): string[] {
  if (level === "account") return [level];
  const names = level === "campaign" ? { campaign } : { campaign, adGroup };
  const isNamed = (level === "campaign" ? campaign : adGroup) !== undefined;
  return [
    ...(id ? [`${level} id ${id}`] : []),
    ...(isNamed ? [`${level} ${scopeKey(names)}`] : []),
  ];
}
