import type { Format } from "../lint/format.js";
import { availability } from "./availability/index.js";
import { BULK_FORMATS } from "./bulk-formats.js";
import { extraGuestCharges } from "./extra-guest-charges/index.js";
import { googleHotelList, microsoftHotelList, microsoftHotelSheet } from "./hotel-list/index.js";
import { inventory } from "./inventory/index.js";
import { googlePointsOfSale, microsoftPointsOfSale } from "./points-of-sale/index.js";
import { promotions } from "./promotions/index.js";
import { rateModifications } from "./rate-modifications/index.js";
import { rateRules } from "./rate-rules/index.js";
import { rates } from "./rates/index.js";
import { taxFeeInfo } from "./tax-fee-info/index.js";
import { googleTransaction, microsoftTransaction } from "./transaction/index.js";
import { TRAVEL_FORMATS } from "./travel-formats.js";
import { URLS_FORMATS } from "./urls-formats.js";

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
  microsoftHotelSheet,
  rateRules,
  googlePointsOfSale,
  microsoftPointsOfSale,
  ...BULK_FORMATS,
  ...URLS_FORMATS,
  ...TRAVEL_FORMATS,
];
