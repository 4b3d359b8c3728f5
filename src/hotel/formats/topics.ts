/** The public pages that rules cite. */

const GOOGLE = "https://developers.google.com/hotels/hotel-prices/xml-reference";
const MICROSOFT = "https://learn.microsoft.com/advertising";

export const PAGES = {
  xml: "https://www.w3.org/TR/xml/",
  promotions: `${GOOGLE}/ari-promotions`,
  rateModifications: `${GOOGLE}/ari-rate-modifications`,
  taxFeeInfo: `${GOOGLE}/ari-tax-fee`,
  propertyData: `${GOOGLE}/ari-property`,
  extraGuestCharges: `${GOOGLE}/ari-extra-guest-charges`,
  rates: `${GOOGLE}/ari-rate`,
  availability: `${GOOGLE}/ari-avail`,
  inventory: `${GOOGLE}/ari-inv`,
  transaction: `${GOOGLE}/transaction-messages`,
  hotelList: `${GOOGLE}/hotel-list-feed`,
  rateRules: `${GOOGLE}/rate-rules`,
  pointsOfSale: `${GOOGLE}/landing-pages`,
  microsoftTransaction: `${MICROSOFT}/transaction-message/reference`,
  microsoftHotelList: `${MICROSOFT}/hotel-feed/reference`,
  microsoftPointsOfSale: `${MICROSOFT}/pos-feed/reference`,
} as const;
