import { within } from "../../../engine/rules/example.js";

export const inRequest = within("request.xml", "<GetPrepackagedOffersRequest>");
export const inRequestFilters = inRequest.within("<filters>");
export const inResponse = within("response.xml", "<GetPrepackagedOffersResponse>");
export const inResponseFilters = inResponse.within("<filters>");
export const inOffer = inResponse.within(
  "<offers><prepackagedOfferGroup><offersForHotel><offerForHotel>",
);
export const PRICE = '<price currency="EUR">640</price>';
export const besidePrice = inOffer.within(PRICE);
