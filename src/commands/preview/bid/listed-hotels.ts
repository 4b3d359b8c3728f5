/** Reads a hotel list, and gives each hotel's values for the operands of a tree. */

import type { BidNote, Item, ListedHotel } from "../../../ads/bid-trees/preview/result.js";
import { CHANGES } from "../../../hotel/formats/shared/hotel-format.js";
import type { Listing } from "../../../hotel/state/model.js";
import { shellPath } from "../../../values/text/shell.js";
import { count, list } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import { type FeedInputs, openProject, type ReadOptions } from "../../shared/reading/project.js";
import { readFeeds } from "../../shared/reading/read-feeds.js";

export async function readHotels(inputs: FeedInputs, { target, config }: ReadOptions) {
  const { feedSet } = await readFeeds(await openProject(inputs, { target, config }), {});
  const lists = feedSet.filesOfKind("hotel-list");
  if (lists.length === 0)
    throw new UsageError("--hotels takes a hotel list, but this file is not one");
  const hotels = new Map<string, ListedHotel>();
  for (const change of lists.flatMap(({ data }) => data.of(CHANGES))) {
    if (change.type !== "listing") continue;
    const { hotel, listing } = change;
    hotels.set(hotel, { hotel, name: listing.name, item: attributesOf(hotel, listing) });
  }
  const notes = lists.flatMap(({ file, isFullyRead, owners: named, issues }): BidNote[] => {
    const lost = [...named].filter((hotel) => !hotels.has(hotel));
    const which = isFullyRead ? list(lost) : "all";
    const check = `feedlint check ${shellPath(file.path)} --target ${issues.settings.target}`;
    if (issues.errorsOfUnknownOwner.count > 0) lost.push("those whose id cannot be read");
    if (isFullyRead && lost.length === 0) {
      // No operand depends on most fields, so a hotel keeps its bid despite an error in one.
      const { error } = issues.log.counts;
      const doubt = "its invalid values are not used, and Microsoft may refuse those hotels";
      const message = `${file.path} has ${count(error, "error")}: ${doubt}; see \`${check}\``;
      return error > 0 ? [{ note: "file-has-errors", message }] : [];
    }
    const message = `hotels with errors are left out (${which}); see \`${check}\``;
    return [{ note: "hotels-left-out", message }];
  });
  return { hotels: [...hotels.values()], notes };
}

function attributesOf(hotel: string, listing: Listing): Item {
  const { brand, category, city, province, country, attributes } = listing;
  const values = Object.entries({
    HotelId: hotel,
    Brand: brand,
    // Microsoft's lists put the kind of property first: `hotel|Resort`.
    Category: category?.replace(/^(hotel|vacation_rental)\s*\|\s*/i, ""),
    City: city,
    State: province,
    Country: country,
    StarRating: attributes.star_rating,
    ...Object.fromEntries(
      [0, 1, 2, 3, 4].map((n) => [`CustomLabel${n}`, attributes[`custom_${n}`]]),
    ),
  });
  return new Map(values.flatMap(([operand, value]) => (value ? [[operand, value]] : [])));
}
