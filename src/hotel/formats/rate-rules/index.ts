import { byAttribute, type XmlFormat } from "../../../engine/files/format.js";
import { schema } from "../../../generated/rate-rules.js";
import { placeholderLeftIn } from "../shared/file-rules.js";
import { readRateRuleList } from "./read.js";
import { RATE_RULE_RULES } from "./rules.js";

export const rateRules: XmlFormat = {
  kind: "rate-rules",
  title: "Rate rules",
  schema,
  otherRoots: ["PrivateRates"],
  rules: [placeholderLeftIn, ...RATE_RULE_RULES],
  records: { RateRuleSettings: readRateRuleList },
  identities: {
    RateRule: byAttribute("rate rule", "id"),
    UserRateCondition: byAttribute("condition", "id"),
  },
  links: {
    RateRule: [{ to: "rate rule", attribute: "id", defines: true }],
    PointOfSaleId: [{ to: "point of sale" }],
  },
};
