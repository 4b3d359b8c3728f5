import type { Format } from "../lint/format.js";

export const TRAVEL_FORMATS: readonly Format[] = [];
