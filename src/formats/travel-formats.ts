import type { Format } from "../lint/format.js";
import { OFFER_FORMATS } from "./offers/index.js";
import { partnerConfig, partnerLinks } from "./partner-links/index.js";

export const TRAVEL_FORMATS: readonly Format[] = [partnerLinks, partnerConfig, ...OFFER_FORMATS];
