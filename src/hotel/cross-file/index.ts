import { MESSAGE_EFFECT_RULES } from "./messages/index.js";
import { AGREEMENT_RULES } from "./rules/agreement-rules.js";
import { alternateIdMissing } from "./rules/alternate-id-rule.js";
import { CALENDAR_RULES, UNSELLABLE_RULES } from "./rules/calendar-rules.js";
import { CHARGE_RULES } from "./rules/charge-rules.js";
import { discountTooDeep } from "./rules/deep-stack-rule.js";
import { hotelListsDisagree } from "./rules/listing-rule.js";
import { allowableIdsMixed } from "./rules/mixed-lists-rule.js";
import { ENTRY_MEANING_RULES } from "./rules/never-applies-rules.js";
import { OCCUPANCY_RULES, rateExceedsCapacity } from "./rules/occupancy-rules.js";
import { rateOutlier } from "./rules/outlier-rule.js";
import { PROMOTION_RULES } from "./rules/promotion-rules.js";
import { REFERENCE_RULES } from "./rules/reference-rules.js";

/** The rules that look at what the platform would have stored, and not at one file. */
export const CROSS_FILE_RULES = [
  ...REFERENCE_RULES,
  hotelListsDisagree,
  alternateIdMissing,
  ...AGREEMENT_RULES,
  allowableIdsMixed,
  ...UNSELLABLE_RULES,
  rateExceedsCapacity,
  ...CALENDAR_RULES,
  ...OCCUPANCY_RULES,
  rateOutlier,
  ...ENTRY_MEANING_RULES,
  ...PROMOTION_RULES,
  discountTooDeep,
  ...CHARGE_RULES,
  ...MESSAGE_EFFECT_RULES,
];
