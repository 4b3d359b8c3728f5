import { byChild, type Identity } from "../../../engine/files/format.js";
import { schema } from "../../../generated/tax-fee-info.js";
import { CONDITION_RULES } from "../shared/condition-rules.js";
import { ENTRY_RULES } from "../shared/entry-rules.js";
import { MESSAGE_RULES } from "../shared/file-rules.js";
import { googleHeader } from "../shared/google-message.js";
import { asHotel, defineHotelFormat } from "../shared/hotel-format.js";
import { CONDITION_REFERENCES } from "../shared/links.js";
import { FORM_RULES } from "./form-rules.js";
import { MEANING_RULES } from "./meaning-rules.js";
import { readProperty } from "./read.js";

/**
 * A charge has no id. What it charges names it better than a number that shifts with each new one.
 */
function byContent(noun: string): Identity {
  const parts = ["Type", "Basis", "Period", "Amount"];
  return { noun, id: (charge) => parts.flatMap((name) => charge.textOf(name) ?? []).join(" ") };
}

export const taxFeeInfo = defineHotelFormat({
  kind: "tax-fee-info",
  schema,
  rules: [...MESSAGE_RULES, ...ENTRY_RULES, ...CONDITION_RULES, ...FORM_RULES, ...MEANING_RULES],
  records: { Property: readProperty },
  identities: {
    Property: asHotel(byChild("hotel", "ID")),
    Tax: byContent("tax"),
    Fee: byContent("fee"),
  },
  references: { ...CONDITION_REFERENCES, ID: [{ to: "hotel" }] },
  affectsPrices: true,
  response: { root: "TaxFeeInfoResponse", style: "google" },
  header: googleHeader,
});
