import { byAttribute } from "../../../engine/files/format.js";
import { schema } from "../../../generated/rate-modifications.js";
import { CONDITION_RULES } from "../shared/condition-rules.js";
import { ENTRY_RULES } from "../shared/entry-rules.js";
import { MESSAGE_RULES } from "../shared/file-rules.js";
import { clearingOnOverlay, googleHeader, storedOrDeleted } from "../shared/google-message.js";
import { asHotel, defineHotelFormat } from "../shared/hotel-format.js";
import { CONDITION_REFERENCES, HOTEL_REFERENCE } from "../shared/links.js";
import { readConditions, readRefundable } from "../shared/read-conditions.js";
import { REFUND_RULES } from "../shared/refund-rules.js";
import { MODIFICATION_RULES } from "./rules.js";

const readModification = storedOrDeleted(
  "modifications",
  (entry, id, { owner: hotel, sourceOf }) => {
    const actions = entry.child("ModificationActions");
    const source = sourceOf(entry);
    const modification = {
      id,
      conditions: readConditions(entry),
      multiplier: actions?.child("PriceAdjustment")?.attribute("multiplier"),
      rateRule: actions?.child("RateRule")?.attribute("id"),
      refundable: readRefundable(actions?.child("Refundable"), sourceOf),
      unavailable: actions?.child("Availability") !== undefined,
      source,
    };
    return { type: "modification", hotel, modification, source };
  },
);

export const rateModifications = defineHotelFormat({
  kind: "rate-modifications",
  schema,
  rules: [
    ...MESSAGE_RULES,
    ...ENTRY_RULES,
    ...CONDITION_RULES,
    ...REFUND_RULES,
    ...MODIFICATION_RULES,
  ],
  records: {
    HotelRateModifications: clearingOnOverlay("modifications"),
    ItineraryRateModification: readModification,
  },
  identities: {
    HotelRateModifications: asHotel(byAttribute("hotel", "hotel_id")),
    ItineraryRateModification: byAttribute("modification", "id"),
  },
  references: {
    ...CONDITION_REFERENCES,
    HotelRateModifications: HOTEL_REFERENCE,
    RateRule: [{ to: "rate rule", attribute: "id" }],
  },
  affectsPrices: true,
  response: { root: "RateModificationsResponse", style: "google" },
  header: googleHeader,
});
