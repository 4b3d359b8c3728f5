import type { Format } from "../lint/format.js";

export const URLS_FORMATS: readonly Format[] = [];
