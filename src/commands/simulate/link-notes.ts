/** Says why the booking link of an offer may not be the one that a guest gets. */

import type { FeedSet } from "../../hotel/cross-file/feed-set.js";
import type { Note } from "../../hotel/pricing/explain/notes.js";
import type { BookingLink } from "../../hotel/pricing/landing-pages/booking-link.js";
import type { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { formatSource } from "../../values/source.js";
import { errorsInListing } from "../shared/prices/faults.js";

const ALTERNATE_ID = "(ALTERNATE-HOTEL-ID)";

/** A link takes the hotel's alternate id from its listing, and is chosen by the listing's brand. */
export function linkNotes(link: BookingLink | undefined, hotel: StoredHotel, set: FeedSet): Note[] {
  const pages = hotel.partner.pointsOfSale;
  const page = pages.find(({ id }) => id === link?.pointOfSale);
  const needsId = page?.platform === "google" && page.url.includes(ALTERNATE_ID);
  const needsBrand = pages.some(({ matches }) => matches.some(({ criteria }) => criteria.brand));
  if (!needsId && !needsBrand) return [];

  const [error] = errorsInListing(hotel, set).first;
  if (error) {
    const message =
      "The hotel list has an error, so the hotel's listing was left out and the link may differ: " +
      `${error.message} (${formatSource(error)}).`;
    return [{ note: "hotel-list-faulty", message }];
  }
  if (!hotel.listing) {
    const need = needsId ? `its ${ALTERNATE_ID} is empty here` : "it depends on the hotel's brand";
    const message = `No hotel list with this hotel was given, so the link may differ: ${need}.`;
    return [{ note: "link-needs-listing", message }];
  }
  if (!needsId || hotel.listing.attributes.alternate_hotel_id) return [];
  const message = `The hotel's listing has no alternate_hotel_id, so ${ALTERNATE_ID} is empty in the link.`;
  return [{ note: "link-needs-listing", message }];
}
