import type { Format } from "../lint/format.js";
import { bulk } from "./bulk/index.js";
import { hotelGroupActions } from "./hotel-group-actions/index.js";

export const BULK_FORMATS: readonly Format[] = [bulk, hotelGroupActions];
