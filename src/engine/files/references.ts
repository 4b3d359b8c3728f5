/** The ids that a file uses and defines. Rules across files compare them after reading. */

import type { Element } from "../../input/xml/element.js";
import { ensure } from "../../values/collections.js";
import type { Location } from "../issues/issue.js";

/** How a format declares that an element holds an id. */
export interface ReferenceSite {
  /** What the id names, as a noun for messages. */
  readonly to: string;
  /** The attribute that holds the id. Without one, the id is the element's text. */
  readonly attribute?: string;
  readonly defines?: boolean;
  /** Called when the record around the element has ended. */
  readonly when?: (element: Element) => boolean;
}

export interface Reference {
  readonly to: string;
  readonly id: string;
  readonly owner: string | undefined;
  readonly defines: boolean;
  /** Where the id is first mentioned. */
  readonly location: Location;
  mentions: number;
}

/** Keeps each id once for each site and owner. */
export class References {
  readonly all: Reference[] = [];
  /** The site of each of `all`. */
  readonly sites: ReferenceSite[] = [];
  readonly #known = new Map<ReferenceSite, Map<string | undefined, Map<string, Reference>>>();
  /** Records usually repeat the ids of the record before them. */
  readonly #last = new Map<ReferenceSite, Reference>();

  add(
    site: ReferenceSite,
    id: string,
    owner: string | undefined,
    locate: () => Location,
    mentions = 1,
  ): void {
    let reference = this.#last.get(site);
    if (reference?.id !== id || reference.owner !== owner) {
      const byOwner = ensure(this.#known, site, () => new Map());
      const byId: Map<string, Reference> = ensure(byOwner, owner, () => new Map());
      reference = ensure(byId, id, () => {
        const { to, defines = false } = site;
        const first = { to, id, owner, defines, location: locate(), mentions: 0 };
        this.all.push(first);
        this.sites.push(site);
        return first;
      });
      this.#last.set(site, reference);
    }
    reference.mentions += mentions;
  }
}
