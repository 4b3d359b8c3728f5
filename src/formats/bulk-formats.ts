import type { Format } from "../lint/format.js";

export const BULK_FORMATS: readonly Format[] = [];
