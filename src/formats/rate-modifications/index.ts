import { schema } from "../../generated/rate-modifications.js";
import { byAttribute, type XmlFormat } from "../../lint/format.js";
import { CONDITION_RULES } from "../common/condition-rules.js";
import { ENTRY_RULES } from "../common/entry-rules.js";
import { MESSAGE_RULES } from "../common/file-rules.js";
import { clearingOnOverlay, googleHeader, storedOrDeleted } from "../common/google-message.js";
import { CONDITION_LINKS, HOTEL_ID_LINK } from "../common/links.js";
import { readConditions, readRefundable } from "../common/read-conditions.js";
import { REFUND_RULES } from "../common/refund-rules.js";
import { MODIFICATION_RULES } from "./rules.js";

const readModification = storedOrDeleted("modifications", (entry, id, { hotel, sourceOf }) => {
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
});

export const rateModifications: XmlFormat = {
  kind: "rate-modifications",
  title: "Rate modifications",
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
    HotelRateModifications: byAttribute("hotel", "hotel_id"),
    ItineraryRateModification: byAttribute("modification", "id"),
  },
  links: {
    ...CONDITION_LINKS,
    HotelRateModifications: HOTEL_ID_LINK,
    RateRule: [{ to: "rate rule", attribute: "id" }],
  },
  affectsPrices: true,
  response: { root: "RateModificationsResponse", style: "google" },
  header: googleHeader,
};
