/** The public pages that rules cite. */

const ARI = "https://developers.google.com/hotels/hotel-prices/xml-reference";

export const PAGES = {
  xml: "https://www.w3.org/TR/xml/",
  promotions: `${ARI}/ari-promotions`,
  rateModifications: `${ARI}/ari-rate-modifications`,
  taxFeeInfo: `${ARI}/ari-tax-fee`,
  propertyData: `${ARI}/ari-property`,
  extraGuestCharges: `${ARI}/ari-extra-guest-charges`,
  rates: `${ARI}/ari-rate`,
  availability: `${ARI}/ari-avail`,
  inventory: `${ARI}/ari-inv`,
} as const;
