import type { Format } from "../lint/format.js";
import { availability } from "./availability/index.js";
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
];
