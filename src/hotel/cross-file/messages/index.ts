import { manyNightsOffSale } from "./off-sale-rule.js";
import { olderThanStored, sameTimestampConflict } from "./order-rules.js";
import { rateJump } from "./rate-jump-rule.js";
import { deletesUnknownId, hotelNotInBase } from "./unknown-id-rules.js";
import { wipesStoredEntries } from "./wipe-rule.js";

/** These rules can report only against a base. */
export const BASE_RULES = [
  wipesStoredEntries,
  olderThanStored,
  rateJump,
  manyNightsOffSale,
  hotelNotInBase,
];

/** The rules about what one message does to the state before it. */
export const MESSAGE_EFFECT_RULES = [...BASE_RULES, deletesUnknownId, sameTimestampConflict];
