/** The pages of the manual for hotel rules, and the vendors' pages that the rules cite. */

import type { Topic } from "../../engine/rules/rule.js";

const GOOGLE = "https://developers.google.com/hotels/hotel-prices";
const REFERENCE = `${GOOGLE}/xml-reference`;
const MICROSOFT = "https://learn.microsoft.com/advertising";

export const PAGES = {
  promotions: `${REFERENCE}/ari-promotions`,
  rateModifications: `${REFERENCE}/ari-rate-modifications`,
  taxFeeInfo: `${REFERENCE}/ari-tax`,
  propertyData: `${REFERENCE}/ari-property`,
  extraGuestCharges: `${REFERENCE}/ari-extra-guest-charges`,
  rates: `${REFERENCE}/ari-rate`,
  availability: `${REFERENCE}/ari-avail`,
  inventory: `${REFERENCE}/ari-inv`,
  transaction: `${REFERENCE}/transaction-messages`,
  hotelList: `${REFERENCE}/hotel-list-feed`,
  rateRules: `${REFERENCE}/rate-rules`,
  pointsOfSale: `${GOOGLE}/dev-guide/pos-syntax`,
  queries: `${REFERENCE}/queries`,
  hintRequests: `${GOOGLE}/dev-guide/hint-request-messages`,
  microsoftTransaction: `${MICROSOFT}/transaction-message/reference`,
  microsoftPull: `${MICROSOFT}/transaction-message/pull-transaction-message`,
  microsoftHotelList: `${MICROSOFT}/hotel-feed/reference`,
  microsoftPointsOfSale: `${MICROSOFT}/pos-feed/reference`,
} as const;

function topic(slug: string, title: string, page?: string): Topic {
  return { slug, title, page };
}

export const HOTEL_TOPICS = {
  messages: topic("hotel-messages", "All hotel messages"),
  promotions: topic("promotions", "Promotions", PAGES.promotions),
  rateModifications: topic("rate-modifications", "Rate modifications", PAGES.rateModifications),
  taxes: topic("tax-fee-info", "Taxes and fees", PAGES.taxFeeInfo),
  transaction: topic("transaction", "Property data and prices by itinerary", PAGES.transaction),
  guestCharges: topic("extra-guest-charges", "Extra guest charges", PAGES.extraGuestCharges),
  ota: topic("ota-messages", "All OTA messages"),
  rates: topic("rates", "Rates", PAGES.rates),
  availability: topic("availability", "Availability", PAGES.availability),
  inventory: topic("inventory", "Inventory", PAGES.inventory),
  hotelList: topic("hotel-list", "Hotel lists", PAGES.hotelList),
  rateRules: topic("rate-rules", "Rate rules", PAGES.rateRules),
  landingPages: topic("points-of-sale", "Landing pages", PAGES.pointsOfSale),
  acrossFiles: topic("across-files", "Across files"),
  replies: topic(
    "replies",
    "Google's replies",
    "https://support.google.com/hotelprices/answer/11190438",
  ),
  newMessages: topic("new-messages", "What a message does to the stored state"),
  likelyMistakes: topic("not-meant", "Valid, but probably a mistake"),
  pull: topic("pull-messages", "Queries and hints", PAGES.queries),
};
