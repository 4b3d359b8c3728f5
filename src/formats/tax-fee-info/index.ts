import { schema } from "../../generated/tax-fee-info.js";
import { byChild, byOrdinal, type XmlFormat } from "../../lint/format.js";
import { CONDITION_RULES } from "../common/condition-rules.js";
import { ENTRY_RULES } from "../common/entry-rules.js";
import { googleHeader } from "../common/google-message.js";
import { FORM_RULES } from "./form-rules.js";
import { MEANING_RULES } from "./meaning-rules.js";
import { readProperty } from "./read.js";

export const taxFeeInfo: XmlFormat = {
  kind: "tax-fee-info",
  title: "Taxes and fees",
  schema,
  rules: [...ENTRY_RULES, ...CONDITION_RULES, ...FORM_RULES, ...MEANING_RULES],
  records: { Property: readProperty },
  identities: { Property: byChild("hotel", "ID"), Tax: byOrdinal("tax"), Fee: byOrdinal("fee") },
  response: { root: "TaxFeeInfoResponse", style: "google" },
  header: googleHeader,
};
