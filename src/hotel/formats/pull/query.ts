/** What a `Query` asks for. */

import { defineData } from "../../../engine/files/data.js";
import type { RecordReader } from "../../../engine/files/format.js";
import type { Location } from "../../../engine/issues/issue.js";
import type { Element } from "../../../input/xml/element.js";
import { distinctBy } from "../../../values/collections.js";
import { type Day, parseDay } from "../../../values/dates/days.js";
import { clip } from "../../../values/text/words.js";

/** The stays of one length that start on any day of a range. */
export interface Stays {
  readonly nights: number;
  readonly from: Day;
  readonly to: Day;
}

export interface AskedHotel {
  readonly id: string;
  readonly location: Location & { readonly path: string };
}

export interface Query {
  readonly hotels: readonly AskedHotel[];
  /** One item for each length of stay. A query for property data has none. */
  readonly stays?: readonly Stays[];
}

export const QUERIES = defineData<Query>({ isAlwaysKept: true });

/** No other message allows a longer stay. */
const MAX_NIGHTS = 999;

export const readQuery: RecordReader<Query> = (query, { sourceOf }) => {
  if (query.isUnusable) return [];
  const hotels = propertiesIn(query).map((property) => {
    const id = property.text ?? "";
    const names = { at: `Property[${clip(id)}]`, subject: `hotel ${clip(id)}` };
    return { id, location: { ...sourceOf(property), ...property.mark(), ...names } };
  });
  return [{ hotels: distinctBy(hotels, ({ id }) => id), stays: readStays(query) }];
};

function propertiesIn(element: Element): Element[] {
  if (element.name !== "Property") return element.children.flatMap(propertiesIn);
  return element.text ? [element] : [];
}

function readStays(query: Element): Stays[] | undefined {
  const [checkin, first, last] = ["Checkin", "FirstDate", "LastDate"].map((name) =>
    parseDay(query.textOf(name)),
  );
  const longest = Number(query.textOf("Nights") ?? query.textOf("AffectedNights"));
  if (checkin !== undefined) return [{ nights: longest, from: checkin, to: checkin }];
  if (first === undefined || last === undefined) return undefined;
  if (last < first) return [];
  // With `AffectedNights` the range holds nights, so a stay that starts earlier can reach into it.
  const isRangeOfNights = query.hasChild("AffectedNights");
  return Array.from({ length: Math.min(longest, MAX_NIGHTS) }, (_, index) => ({
    nights: index + 1,
    from: isRangeOfNights ? first - index : first,
    to: last,
  }));
}
