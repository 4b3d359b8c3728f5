import { availability } from "./availability/index.js";
import { extraGuestCharges } from "./extra-guest-charges/index.js";
import { googleHotelList, microsoftHotelList } from "./hotel-list/index.js";
import { inventory } from "./inventory/index.js";
import { googlePointsOfSale, microsoftPointsOfSale } from "./points-of-sale/index.js";
import { promotions } from "./promotions/index.js";
import { rateModifications } from "./rate-modifications/index.js";
import { rateRules } from "./rate-rules/index.js";
import { rates } from "./rates/index.js";
import type { HotelFormat } from "./shared/hotel-format.js";
import { taxFeeInfo } from "./tax-fee-info/index.js";
import { googleTransaction, microsoftTransaction } from "./transaction/index.js";

/** The XML formats of hotel feeds. Most runs need only these, so others are loaded on demand. */
export const HOTEL_FORMATS: readonly HotelFormat[] = [
  promotions,
  rateModifications,
  taxFeeInfo,
  googleTransaction,
  microsoftTransaction,
  extraGuestCharges,
  rates,
  availability,
  inventory,
  googleHotelList,
  microsoftHotelList,
  rateRules,
  googlePointsOfSale,
  microsoftPointsOfSale,
];
