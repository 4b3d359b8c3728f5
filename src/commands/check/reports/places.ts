/** Where each mistake is made, by file and by hotel, so that a page can count and filter it. */

import type { Issue } from "../../../engine/issues/issue.js";
import { type BlockInFile, hotelOf, type SpreadBlock } from "../../../render/spread-blocks.js";
import { groupBy, sumOf } from "../../../values/collections.js";

/** The issues of one mistake that one hotel has in one file. */
export interface Place {
  /** Empty for issues that belong to no single hotel. */
  readonly hotel: string;
  readonly times: number;
  /** Missing if this stands for all of the hotel's files that are not listed. */
  readonly path?: string;
  /** The first of the issues. Missing if they were only counted. */
  readonly issue?: Issue;
}

/** A mistake lists about this many files, shared among its hotels. Each hotel has at least one. */
const MAX_PLACES = 500;

function placesIn(part: BlockInFile): Place[] {
  const { path, issues, file, first } = part;
  const places = new Map<string, Place>();
  const add = (hotel: string, times: number, issue?: Issue) => {
    const known = places.get(hotel) ?? { hotel, path, issue, times: 0 };
    places.set(hotel, { ...known, times: known.times + times });
  };
  for (const issue of issues) add(hotelOf(issue, part) ?? "", 1, issue);
  let omitted = part.more + 1 - issues.length;
  if (omitted === 0) return [...places.values()];
  for (const [hotel, times] of file.log.omittedByOwner(first.rule)) {
    if (!hotel) continue;
    add(hotel, times);
    omitted -= times;
  }
  if (omitted > 0) add((file.owners.size === 1 && [...file.owners][0]) || "", omitted);
  return [...places.values()];
}

/** The first place is that of the block's first issue. `times` adds up to all of its issues. */
export function placesOf({ parts }: SpreadBlock): Place[] {
  const byHotel = groupBy(parts.flatMap(placesIn), ({ hotel }) => hotel);
  const limit = Math.max(1, Math.floor(MAX_PLACES / byHotel.size));
  return [...byHotel].flatMap(([hotel, places]) => {
    const times = sumOf(places.slice(limit), (place) => place.times);
    return [...places.slice(0, limit), ...(times > 0 ? [{ hotel, times }] : [])];
  });
}
