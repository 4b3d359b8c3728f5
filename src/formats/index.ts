import type { Format } from "../lint/format.js";
import { availability } from "./availability/index.js";
import { bulk } from "./bulk/index.js";
import { customizerData } from "./customizer-data/index.js";
import { extraGuestCharges } from "./extra-guest-charges/index.js";
import { googleAdsSheet } from "./google-ads-sheet/index.js";
import { hotelGroupActions } from "./hotel-group-actions/index.js";
import { googleHotelList, microsoftHotelList, microsoftHotelSheet } from "./hotel-list/index.js";
import { inventory } from "./inventory/index.js";
import { OFFER_FORMATS } from "./offers/index.js";
import { partnerConfig, partnerLinks } from "./partner-links/index.js";
import { googlePointsOfSale, microsoftPointsOfSale } from "./points-of-sale/index.js";
import { promotions } from "./promotions/index.js";
import { rateModifications } from "./rate-modifications/index.js";
import { rateRules } from "./rate-rules/index.js";
import { rates } from "./rates/index.js";
import { taxFeeInfo } from "./tax-fee-info/index.js";
import { googleTransaction, microsoftTransaction } from "./transaction/index.js";

export const FORMATS: readonly Format[] = [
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
  bulk,
  hotelGroupActions,
  // After `bulk`, whose header can have the same columns.
  microsoftHotelSheet,
  googleAdsSheet,
  customizerData,
  partnerLinks,
  partnerConfig,
  ...OFFER_FORMATS,
];
