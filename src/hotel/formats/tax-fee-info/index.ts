import { byChild, type Identity } from "../../../engine/files/format.js";
import { schema } from "../../../generated/tax-fee-info.js";
import { ARI_RULES } from "../shared/ari-rules.js";
import { googleMessage } from "../shared/google-message.js";
import { asHotel, defineHotelFormat } from "../shared/hotel-format.js";
import { CONDITION_REFERENCES } from "../shared/references.js";
import { EFFECT_RULES } from "./effect-rules.js";
import { readProperty } from "./read.js";
import { STRUCTURE_RULES } from "./structure-rules.js";

/** A charge has no id. Its content names it, because its position changes when others are added. */
function byContent(noun: string): Identity {
  const parts = ["Type", "Basis", "Period", "Amount"];
  return { noun, id: (charge) => parts.flatMap((name) => charge.textOf(name) ?? []).join(" ") };
}

export const taxFeeInfo = defineHotelFormat({
  kind: "tax-fee-info",
  schema,
  rules: [...ARI_RULES, ...STRUCTURE_RULES, ...EFFECT_RULES],
  records: { Property: readProperty },
  identities: {
    Property: asHotel(byChild("hotel", "ID")),
    Tax: byContent("tax"),
    Fee: byContent("fee"),
  },
  references: { ...CONDITION_REFERENCES, ID: [{ to: "hotel" }] },
  ...googleMessage(schema.root),
});
