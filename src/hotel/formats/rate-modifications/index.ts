import { byAttribute, type RecordContext } from "../../../engine/files/format.js";
import { schema } from "../../../generated/rate-modifications.js";
import type { Element } from "../../../input/xml/element.js";
import type { Change } from "../../state/changes.js";
import { ARI_RULES } from "../shared/ari-rules.js";
import { clearingOnOverlay, googleMessage, storedOrDeleted } from "../shared/google-message.js";
import { asHotel, defineHotelFormat } from "../shared/hotel-format.js";
import { leftOutById } from "../shared/left-out.js";
import { readConditions, readRefundable } from "../shared/read-conditions.js";
import { CONDITION_REFERENCES, HOTEL_REFERENCE } from "../shared/references.js";
import { REFUND_RULES } from "../shared/refund-rules.js";
import { MODIFICATION_RULES } from "./rules.js";

function readModification(entry: Element, id: string, { owner, sourceOf }: RecordContext): Change {
  const actions = entry.child("ModificationActions");
  const modification = {
    id,
    conditions: readConditions(entry),
    multiplier: actions?.child("PriceAdjustment")?.attribute("multiplier"),
    rateRule: actions?.child("RateRule")?.attribute("id"),
    refundable: readRefundable(actions?.child("Refundable"), sourceOf),
    unavailable: actions?.child("Availability") !== undefined,
    source: sourceOf(entry),
  };
  return { type: "modification", hotel: owner, modification, source: modification.source };
}

export const rateModifications = defineHotelFormat({
  kind: "rate-modifications",
  schema,
  rules: [...ARI_RULES, ...REFUND_RULES, ...MODIFICATION_RULES],
  records: {
    HotelRateModifications: clearingOnOverlay("modifications"),
    ItineraryRateModification: storedOrDeleted("modifications", readModification),
  },
  leftOut: { ItineraryRateModification: leftOutById("modification") },
  identities: {
    HotelRateModifications: asHotel(byAttribute("hotel", "hotel_id")),
    ItineraryRateModification: byAttribute("modification", "id"),
  },
  references: {
    ...CONDITION_REFERENCES,
    HotelRateModifications: HOTEL_REFERENCE,
    RateRule: [{ to: "rate rule", attribute: "id" }],
  },
  ...googleMessage(schema.root),
});
