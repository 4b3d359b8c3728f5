/** Lists each way to click an ad, a keyword or a sitelink of an account. */

import { ensure, groupBy } from "../../values/collections.js";
import type { Account, Joined } from "../account/account.js";
import {
  campaignAbove,
  isAboveAds,
  namesOf,
  type Owner,
  type OwnerNames,
} from "../account/model.js";
import { type Stop, stopOf } from "../account/status.js";
import type { Attachment, UrlRecord } from "./records.js";

export interface Clickable extends OwnerNames {
  /** From the account down to the ad, keyword or sitelink. */
  readonly chain: readonly UrlRecord[];
  readonly record: UrlRecord;
  /** For a sitelink, the row that attaches it. */
  readonly attachment?: Attachment;
  readonly pause?: Stop;
}

/** Each ad, each keyword with each ad of its ad group, and each sitelink where it is attached. */
export function* clickablesIn(
  account: Account,
  records: Iterable<UrlRecord | Attachment>,
): Generator<Clickable> {
  const { settings, leaves, attachments } = sorted(account, records);
  const members = account.members(leaves);
  const isAd = ({ rows }: Joined<UrlRecord>) => rows[0].level === "ad";
  const ads = groupBy(members.filter(isAd), ({ owner }) => owner);
  const clickable = ({ rows, owner, pause }: Joined<UrlRecord>, ad?: Joined<UrlRecord>) => {
    const owners = new Set([undefined, campaignAbove(owner), owner]);
    const above = [...owners].flatMap((it) => settings.get(it) ?? []);
    const chain = [...above, ...(ad?.rows ?? []), ...rows];
    const record = rows.findLast(({ name }) => name !== undefined) ?? rows[0];
    return { ...namesOf(owner), chain, record, pause: pause ?? ad?.pause };
  };
  for (const member of members) {
    const [{ level, key }] = member.rows;
    const attached = level === "sitelink" && attachments.get(key);
    if (attached) {
      for (const attachment of attached) {
        const owner = account.owner(attachment.owner);
        const stop = stopOf(owner);
        if (stop?.value === "removed") continue;
        yield { ...clickable({ ...member, owner, pause: member.pause ?? stop }), attachment };
      }
    } else {
      const shownWith = (level === "keyword" && ads.get(member.owner)) || [undefined];
      for (const ad of shownWith) yield clickable(member, ad);
    }
  }
}

function sorted(account: Account, records: Iterable<UrlRecord | Attachment>) {
  /** The rows of each campaign and ad group. Those of the account are under `undefined`. */
  const settings = new Map<Owner | undefined, UrlRecord[]>();
  const leaves: UrlRecord[] = [];
  const attachments = new Map<string | undefined, Attachment[]>();
  for (const record of records) {
    if ("sitelink" in record) ensure(attachments, record.sitelink, () => []).push(record);
    else if (!isAboveAds(record.level)) leaves.push(record);
    else if (record.level === "account" || record.owner?.level === record.level) {
      const owner = record.level === "account" ? undefined : account.owner(record.owner);
      const rows = ensure(settings, owner, () => []);
      // The first row is always kept, because an error in it stops everything below it.
      const setsSomething = (record.template ?? record.suffix ?? record.parameters) !== undefined;
      if (rows.length === 0 || setsSomething) rows.push(record);
    }
  }
  return { settings, leaves, attachments };
}
