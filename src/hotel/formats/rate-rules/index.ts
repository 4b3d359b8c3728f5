import { byAttribute } from "../../../engine/files/format.js";
import { schema } from "../../../generated/rate-rules.js";
import { placeholderLeftIn } from "../shared/file-rules.js";
import { defineHotelFormat } from "../shared/hotel-format.js";
import { leftOutById } from "../shared/left-out.js";
import { readRateRuleList } from "./read.js";
import { RATE_RULE_RULES } from "./rules.js";

export const rateRules = defineHotelFormat({
  kind: "rate-rules",
  schema,
  otherRoots: ["PrivateRates"],
  rules: [placeholderLeftIn, ...RATE_RULE_RULES],
  records: { RateRuleSettings: readRateRuleList },
  leftOut: { RateRule: leftOutById("rateRule"), UserRateCondition: leftOutById("userCondition") },
  identities: {
    RateRule: byAttribute("rate rule", "id"),
    UserRateCondition: byAttribute("condition", "id"),
  },
  references: {
    RateRule: [{ to: "rate rule", attribute: "id", defines: true }],
    PointOfSaleId: [{ to: "point of sale" }],
  },
});
