/**
 * The ids that a file uses and defines, each once, so that a feed set can be checked without
 * trees.
 */

import type { Element } from "../../input/xml/element.js";
import { ensure } from "../../values/collections.js";
import type { Place } from "../rules/rule.js";

export type LinkedThing = "hotel" | "room" | "plan" | "rate rule" | "point of sale";

/** How a format says that an element names something. */
export interface LinkSite {
  readonly to: LinkedThing;
  /** Where the id is. Without one, it is the element's text. */
  readonly attribute?: string;
  readonly defines?: boolean;
  /** Asked when the record around the element has ended. */
  readonly when?: (element: Element) => boolean;
}

export interface Link {
  readonly to: LinkedThing;
  readonly id: string;
  readonly hotel: string | undefined;
  readonly defines: boolean;
  /** Of the first mention. */
  readonly place: Place;
  mentions: number;
}

export class Links {
  readonly all: Link[] = [];
  readonly #known = new Map<LinkSite, Map<string | undefined, Map<string, Link>>>();

  add(
    site: LinkSite,
    id: string,
    hotel: string | undefined,
    placeOf: () => Place,
    mentions = 1,
  ): void {
    const ofSite = ensure(
      this.#known,
      site,
      () => new Map<string | undefined, Map<string, Link>>(),
    );
    const ofHotel = ensure(ofSite, site.to === "hotel" ? undefined : hotel, () => new Map());
    const known = ofHotel.get(id);
    if (known) {
      known.mentions += mentions;
      return;
    }
    const link = { to: site.to, id, hotel, defines: !!site.defines, place: placeOf(), mentions };
    ofHotel.set(id, link);
    this.all.push(link);
  }
}
