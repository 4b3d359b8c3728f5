import type { Format } from "../lint/format.js";
import { customizerData } from "./customizer-data/index.js";
import { googleAdsSheet } from "./google-ads-sheet/index.js";

export const URLS_FORMATS: readonly Format[] = [googleAdsSheet, customizerData];
