/**
 * What `check` keeps in order to build serving URLs. A large file has too many URLs to build them
 * all, but URLs that differ only in their page and their values break in the same way.
 */

import { defineData } from "../../engine/files/data.js";
import type { Location } from "../../engine/issues/issue.js";
import { ensure } from "../../values/collections.js";
import { isAboveAds, type Owner } from "../account/model.js";
import { copied } from "../account/owners.js";
import type { PlacedRow, UrlColumn } from "../sheets/columns.js";
import type { UrlRow } from "./hooks.js";
import type { Attachment, UrlRecord } from "./records.js";

export interface UrlSample extends UrlRecord {
  readonly locations: Partial<Record<UrlColumn, Location>>;
}

export interface UrlFacts {
  /** Undefined if there are more than are kept. */
  readonly samples?: readonly (UrlSample | Attachment)[];
  /** Whether any row has a template or a suffix, without which no URL is built from parts. */
  readonly hasTracking: boolean;
  /** The names of custom parameters, in lower case. Undefined if there are more than are kept. */
  readonly defined?: ReadonlySet<string>;
  readonly firstUses: ReadonlyMap<string, { location: Location; written: string }>;
}

export const URL_FACTS = defineData<UrlFacts>({ isAlwaysKept: true });

const MAX_SAMPLES = 50_000;

/** Leaves only the marks, the keys of the query and the tags. */
const PAGE_OR_VALUE = /^https?:\/\/[^?#{;]*|=[^&#{};]+/g;

export class UrlSampler {
  #samples: (UrlSample | Attachment)[] | undefined = [];
  readonly #forms = new Map<Owner | undefined, Set<string>>();

  get samples(): UrlFacts["samples"] {
    return this.#samples;
  }

  /** Every row above the ads is needed, and the first ad or keyword of each form in an ad group. */
  needs({ kind: { level }, owner }: PlacedRow, cells: UrlRow["cells"]): boolean {
    if (!this.#samples || !level) return false;
    if (isAboveAds(level) || level === "sitelink") return true;
    let form: string = level;
    for (const column in cells) {
      form += `\n${column} ${cells[column as UrlColumn]?.replace(PAGE_OR_VALUE, "=")}`;
    }
    const forms = ensure(this.#forms, owner, () => new Set<string>());
    if (forms.has(form)) return false;
    forms.add(copied(form));
    return true;
  }

  add(sample: UrlSample | Attachment): void {
    // Copy the texts, because a slice of a row keeps a whole chunk of the file in memory.
    const copy = JSON.parse(JSON.stringify({ ...sample, owner: undefined }));
    copy.owner = sample.owner;
    if (!this.#samples || this.#samples.push(copy) <= MAX_SAMPLES) return;
    this.#samples = undefined;
    this.#forms.clear();
  }
}
