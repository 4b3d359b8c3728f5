import type { Format } from "../lint/format.js";
import { bulk } from "./bulk/index.js";
import { customizerData } from "./customizer-data/index.js";
import { googleAdsSheet } from "./google-ads-sheet/index.js";
import { hotelGroupActions } from "./hotel-group-actions/index.js";
import { microsoftHotelSheet } from "./hotel-list/sheet-format.js";
import { HOTEL_MESSAGES } from "./hotel-messages.js";
import { OFFER_FORMATS } from "./offers/index.js";
import { partnerConfig, partnerLinks } from "./partner-links/index.js";

export const FORMATS: readonly Format[] = [
  ...HOTEL_MESSAGES,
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
