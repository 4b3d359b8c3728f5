/** Writes an answer as a `GetPrepackagedOffersResponse`. */

import { toXml, type XmlNode } from "../../../render/markup.js";
import type { ListedOffer, OfferPlace, OfferResult } from "../../../travel/offers/search/answer.js";
import type { FilterGroup } from "../../../travel/offers/search/filtering.js";
import { FREE_TEXT_FILTERS } from "../../../travel/offers/search/filters.js";
import type { OffersPreview } from "./preview-offers.js";

/** Returns an empty text if there is no answer. */
export function offersAsXml({ answer }: OffersPreview): string {
  if (!answer) return "";
  const { sid, totalResults, currency, hotelDescriptions } = answer;
  const freeText = Object.entries(FREE_TEXT_FILTERS).map(([id, content]) => {
    return { name: "freeTextFilter", attributes: { id }, content };
  });
  const results = answer.results.map((result) => resultOf(result, currency));
  const descriptions = hotelDescriptions?.map(({ supplier, description: content }) => {
    return { name: "supplierHotelDescription", attributes: { supplier }, content };
  });
  return toXml({
    name: "GetPrepackagedOffersResponse",
    attributes: { sid },
    content: [
      { name: "filters", content: answer.filters.map(groupOf) },
      { name: "freeTextFilters", content: freeText },
      { name: "offers", attributes: { totalResults }, content: results },
      ...optional("supplierHotelDescriptions", descriptions),
    ],
  });
}

function optional(name: string, content: XmlNode["content"]): XmlNode[] {
  return content === undefined ? [] : [{ name, content }];
}

function groupOf({ type, union, filters }: FilterGroup): XmlNode {
  const content = filters.map(({ offers, id, parent, selected, label }) => ({
    name: "filter",
    attributes: { offers, id, parent, selected: selected ? "true" : undefined },
    content: label,
  }));
  return { name: "group", attributes: { type, union }, content };
}

function resultOf({ hotel, totalOffers, offers }: OfferResult, currency: string): XmlNode {
  const details = [...optional("name", hotel?.name), ...optional("starRating", hotel?.stars)];
  return {
    name: "prepackagedOfferGroup",
    attributes: { totalOffers },
    content: [
      ...(hotel ? [{ name: "hotel", attributes: { id: hotel.id }, content: details }] : []),
      { name: "offersForHotel", content: offers.map((offer) => offerOf(offer, currency)) },
    ],
  };
}

function placeOf(name: string, place: OfferPlace | undefined): XmlNode[] {
  if (!place) return [];
  return [{ name, attributes: { type: place.type, code: place.code }, content: place.name }];
}

function offerOf(offer: ListedOffer, currency: string): XmlNode {
  return {
    name: "offerForHotel",
    content: [
      ...optional("roomType", offer.roomType),
      { name: "price", attributes: { currency }, content: offer.price },
      { name: "supplier", content: offer.supplier },
      { name: "numberOfNights", content: String(offer.nights) },
      { name: "dateOfFlight", content: offer.departure },
      ...optional("dateOfReturnFlight", offer.return),
      ...optional("departureAirportLocation", offer.from),
      ...optional("location", offer.to),
      ...placeOf("origin", offer.origin),
      ...placeOf("destination", offer.destination),
      ...optional("referralUrl", offer.url),
    ],
  };
}
