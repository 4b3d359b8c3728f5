import { schema } from "../../generated/extra-guest-charges.js";
import { byAttribute, byOrdinal, type XmlFormat } from "../../lint/format.js";
import { CONDITION_RULES } from "../common/condition-rules.js";
import { ENTRY_RULES } from "../common/entry-rules.js";
import { googleHeader } from "../common/google-message.js";
import { readHotelCharges } from "./read.js";
import { GUEST_CHARGE_RULES } from "./rules.js";

export const extraGuestCharges: XmlFormat = {
  kind: "extra-guest-charges",
  title: "Extra guest charges",
  schema,
  rules: [...ENTRY_RULES, ...CONDITION_RULES, ...GUEST_CHARGE_RULES],
  records: { HotelExtraGuestCharges: readHotelCharges },
  identities: {
    HotelExtraGuestCharges: byAttribute("hotel", "hotel_id"),
    ExtraGuestCharge: byOrdinal("charge"),
  },
  response: { root: "ExtraGuestChargesResponse", style: "google" },
  header: googleHeader,
};
