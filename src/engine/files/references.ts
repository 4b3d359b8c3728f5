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
  readonly #known = new Map<ReferenceSite, Map<string | undefined, Map<string, Reference>>>();

  add(
    site: ReferenceSite,
    id: string,
    owner: string | undefined,
    locate: () => Location,
    mentions = 1,
  ): void {
    const byOwner = ensure(this.#known, site, () => new Map());
    const byId: Map<string, Reference> = ensure(byOwner, owner, () => new Map());
    const known = byId.get(id);
    if (known) {
      known.mentions += mentions;
      return;
    }
    const { to, defines = false } = site;
    const reference = { to, id, owner, defines, location: locate(), mentions };
    byId.set(id, reference);
    this.all.push(reference);
  }
}
