import { byAttribute } from "../../../engine/files/format.js";
import { readList } from "../../../engine/xml/read-values.js";
import { schema } from "../../../generated/extra-guest-charges.js";
import type { Element } from "../../../input/xml/element.js";
import { ARI_RULES } from "../shared/ari-rules.js";
import { googleMessage } from "../shared/google-message.js";
import { asHotel, defineHotelFormat } from "../shared/hotel-format.js";
import { CONDITION_REFERENCES, HOTEL_REFERENCE } from "../shared/references.js";
import { readHotelCharges } from "./read.js";
import { GUEST_CHARGE_RULES } from "./rules.js";

function productsOf(charge: Element): string {
  const ids = (container: string) => readList(charge, container, "id")?.join(",") ?? "*";
  return `${ids("RoomTypes")}/${ids("RatePlans")}`;
}

export const extraGuestCharges = defineHotelFormat({
  kind: "extra-guest-charges",
  schema,
  rules: [...ARI_RULES, ...GUEST_CHARGE_RULES],
  records: { HotelExtraGuestCharges: readHotelCharges },
  identities: {
    HotelExtraGuestCharges: asHotel(byAttribute("hotel", "hotel_id")),
    ExtraGuestCharge: { noun: "charge for", id: productsOf },
  },
  references: { ...CONDITION_REFERENCES, HotelExtraGuestCharges: HOTEL_REFERENCE },
  ...googleMessage(schema.root),
});
