import { hotelGroupActions } from "../../../ads/bid-trees/request/index.js";
import { bulk } from "../../../ads/bulk/index.js";
import { googleAdsSheet } from "../../../ads/google-sheet/index.js";
import { customizerData } from "../../../ads/text/customizer-data/index.js";
import type { Format } from "../../../engine/files/format.js";
import { microsoftHotelSheet } from "../../../hotel/formats/hotel-list/sheet.js";
import { HOTEL_FORMATS } from "../../../hotel/formats/index.js";
import { PULL_FORMATS } from "../../../hotel/formats/pull/index.js";
import { replies } from "../../../hotel/formats/replies/index.js";
import { OFFER_FORMATS } from "../../../travel/offers/index.js";
import { partnerConfig, partnerLinks } from "../../../travel/partner-links/index.js";

export const FORMATS: readonly Format[] = [
  ...HOTEL_FORMATS,
  replies,
  ...PULL_FORMATS,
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
