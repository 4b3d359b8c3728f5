/** Finds the campaign or ad group that an id, a name or both refer to. */

import { ensure } from "../../values/collections.js";
import { isStoredId, type Owner } from "./model.js";

export type Reference = Pick<Owner, "level" | "id" | "name" | "campaign" | "hasOwnRow" | "isNew">;

/** A cell's text keeps a whole chunk of its file in memory, but a short text is always a copy. */
export function copied(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString();
}

/**
 * It links each reference to what is known so far. Two owners that a later reference shows to be
 * the same stay separate here, and `Account` joins them.
 */
export class Owners {
  readonly all: Owner[] = [];
  /** An ad group has shown that a campaign with only an id and one with only a name are the same. */
  hasSplitCampaign = false;
  readonly #byId = { campaign: new Map<string, Owner>(), "ad group": new Map<string, Owner>() };
  /** Names are in lower case. Those of ad groups are unique only in their campaign. */
  readonly #campaigns = new Map<string, Owner>();
  readonly #adGroups = new Map<Owner | undefined, Map<string, Owner>>();
  /** Undefined for a name that several ad groups have. Few files need it, so it is built late. */
  #inAnyCampaign: Map<string, Owner | undefined> | undefined;

  withId(level: Owner["level"], id: string | undefined): Owner | undefined {
    return id === undefined ? undefined : this.#byId[level].get(id);
  }

  campaignNamed(name: string | undefined): Owner | undefined {
    return name === undefined ? undefined : this.#campaigns.get(name.toLowerCase());
  }

  /** Undefined if the reference has neither an id nor a name. */
  link(reference: Reference): Owner | undefined {
    const { level, id, name, campaign, hasOwnRow } = reference;
    if (id === undefined && name === undefined) return undefined;
    const owner = this.withId(level, id) ?? this.#withName(reference) ?? this.add(level);
    if (id !== undefined && owner.id === undefined) {
      owner.id = copied(id);
      this.#byId[level].set(owner.id, owner);
    }
    const isPlaced = campaign !== undefined && owner.campaign === undefined;
    if (isPlaced) owner.campaign = campaign;
    else if (campaign && owner.campaign) this.#noteSameCampaign(owner.campaign, campaign);
    // Only its own row can rename it. Other rows may still use the old name.
    const isNamed =
      name !== undefined &&
      (owner.name === undefined || (hasOwnRow && id !== undefined && name !== owner.name));
    if (isNamed) owner.name = copied(name);
    if (isNamed || isPlaced) this.#index(owner);
    if (hasOwnRow) owner.hasOwnRow = true;
    return owner;
  }

  /** Adds an owner that nothing refers to yet. */
  add(level: Owner["level"]): Owner {
    // With its usual fields declared at once, an owner needs much less memory.
    const unset = undefined;
    const owner = {
      level,
      id: unset,
      name: unset,
      campaign: unset,
      status: unset,
      hasOwnRow: false,
      isNew: false,
    };
    this.all.push(owner);
    return owner;
  }

  #withName({ level, id, name, campaign, isNew }: Reference): Owner | undefined {
    if (name === undefined) return undefined;
    const key = name.toLowerCase();
    const found =
      level === "campaign" ? this.#campaigns.get(key) : this.#adGroup(key, campaign, isNew);
    if (!found || (id !== undefined && found.id !== undefined)) return undefined;
    // A file may delete a record, and add another with the same name.
    const isReplaced = isNew && found.status?.value === "removed" && isStoredId(found.id);
    return isReplaced ? undefined : found;
  }

  #adGroup(key: string, campaign: Owner | undefined, isNew = false): Owner | undefined {
    if (!campaign) {
      if (!this.#inAnyCampaign) {
        this.#inAnyCampaign = new Map();
        for (const owner of this.all) this.#indexInAnyCampaign(owner);
      }
      return this.#inAnyCampaign.get(key);
    }
    const unplaced = isNew ? this.#adGroups.get(undefined)?.get(key) : undefined;
    return this.#adGroups.get(campaign)?.get(key) ?? (unplaced?.campaign ? undefined : unplaced);
  }

  #index(owner: Owner): void {
    const key = owner.name?.toLowerCase();
    if (key === undefined) return;
    if (owner.level === "campaign") {
      this.#campaigns.set(key, owner);
      return;
    }
    ensure(this.#adGroups, owner.campaign, () => new Map()).set(key, owner);
    this.#indexInAnyCampaign(owner);
  }

  #indexInAnyCampaign(owner: Owner): void {
    const names = this.#inAnyCampaign;
    const key = names && owner.level === "ad group" ? owner.name?.toLowerCase() : undefined;
    if (key) names?.set(key, names.has(key) && names.get(key) !== owner ? undefined : owner);
  }

  #noteSameCampaign(a: Owner, b: Owner): void {
    const [numbered, named] = a.id === undefined ? [b, a] : [a, b];
    if (numbered.id === undefined || numbered.name !== undefined) return;
    if (named.id !== undefined || named.name === undefined) return;
    this.link({ level: "campaign", id: numbered.id, name: named.name });
    this.hasSplitCampaign = true;
  }
}
