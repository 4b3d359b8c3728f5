/** Links the records of sheets into an account, and lists each way to click one of them. */

import { ensure } from "../../values/collections.js";
import { scopeKey } from "../text/data.js";
import { type AccountLevel, isAboveAds } from "./levels.js";
import type { Address, Attachment, UrlRecord } from "./records.js";

export interface Clickable {
  readonly campaign?: string;
  readonly adGroup?: string;
  /** From the account down to the ad, keyword or sitelink. */
  readonly chain: readonly UrlRecord[];
  readonly record: UrlRecord;
  /** For a sitelink, the row that attaches it. */
  readonly attachment?: Address;
}

export class UrlAccount {
  /** Accounts, campaigns and ad groups, by id and by name. One of them can have several rows. */
  readonly #parents = new Map<string, UrlRecord[]>();
  readonly #leaves: UrlRecord[] = [];
  readonly #attachments = new Map<string | undefined, Attachment[]>();

  constructor(records: Iterable<UrlRecord | Attachment>) {
    for (const record of records) {
      if ("to" in record) ensure(this.#attachments, record.id, () => []).push(record);
      else if (!isAboveAds(record.level)) this.#leaves.push(record);
      else for (const key of keysOf(record.level, record, record.id)) this.#keep(key, record);
    }
  }

  /** Each ad, each keyword with each ad of its ad group, and each sitelink where it is attached. */
  *clickables(): Generator<Clickable> {
    const ads = new Map<UrlRecord | string, UrlRecord[]>();
    for (const ad of this.#leaves.filter(({ level }) => level === "ad")) {
      ensure(ads, this.#adGroupKeyOf(ad), () => []).push(ad);
    }
    for (const record of this.#leaves) {
      if (record.level === "sitelink") {
        const attachments = this.#attachments.get(record.id);
        if (!attachments)
          yield this.#clickable({ ...record, parentId: undefined }, "ad group", [], record);
        for (const attachment of attachments ?? []) {
          yield { ...this.#clickable(attachment, attachment.to, [], record), attachment };
        }
        continue;
      }
      const shown = record.level === "keyword" ? ads.get(this.#adGroupKeyOf(record)) : undefined;
      for (const between of shown?.map((ad) => [ad]) ?? [[]]) {
        yield this.#clickable(record, "ad group", between, record);
      }
    }
  }

  /** The first row is always kept, because it gives the parent. Later rows must set a field. */
  #keep(key: string, record: UrlRecord): void {
    const records = ensure(this.#parents, key, () => []);
    const setsSomething = (record.template ?? record.suffix ?? record.parameters) !== undefined;
    if (records.length === 0 || setsSomething) records.push(record);
  }

  #find(level: AccountLevel, address: Address, id: string | undefined): UrlRecord[] {
    const found = keysOf(level, address, id).map((key) => this.#parents.get(key));
    return found.find(Boolean) ?? [];
  }

  #adGroupKeyOf(record: UrlRecord): UrlRecord | string {
    const [adGroup] = this.#find("ad group", record, record.parentId);
    return adGroup ?? record.parentId ?? scopeKey(record);
  }

  #clickable(
    address: Address,
    parent: AccountLevel,
    between: UrlRecord[],
    record: UrlRecord,
  ): Clickable {
    const adGroups = parent === "ad group" ? this.#find(parent, address, address.parentId) : [];
    const [adGroup] = adGroups;
    const campaign = adGroup?.campaign ?? address.campaign;
    const campaignId = parent === "campaign" ? address.parentId : adGroup?.parentId;
    const campaigns = this.#find("campaign", { campaign }, campaignId);
    const accounts = this.#find("account", {}, undefined);
    return {
      campaign: campaigns[0]?.campaign ?? campaign,
      adGroup: adGroup?.adGroup ?? address.adGroup,
      chain: [...accounts, ...campaigns, ...adGroups, ...between, record],
      record,
    };
  }
}

function keysOf(
  level: AccountLevel,
  { campaign, adGroup }: Address,
  id: string | undefined,
): string[] {
  if (level === "account") return [level];
  const names = level === "campaign" ? { campaign } : { campaign, adGroup };
  const isNamed = (level === "campaign" ? campaign : adGroup) !== undefined;
  return [
    ...(id ? [`${level} id ${id}`] : []),
    ...(isNamed ? [`${level} ${scopeKey(names)}`] : []),
  ];
}
