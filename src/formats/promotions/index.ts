import { schema } from "../../generated/promotions.js";
import { byAttribute, type XmlFormat } from "../../lint/format.js";
import { CONDITION_RULES } from "../common/condition-rules.js";
import { ENTRY_RULES } from "../common/entry-rules.js";
import { clearingOnOverlay, googleHeader, storedOrDeleted } from "../common/google-message.js";
import { COMBINATION_RULES } from "./combination-rules.js";
import { DISCOUNT_RULES } from "./discount-rules.js";
import { readPromotion } from "./read.js";

export const promotions: XmlFormat = {
  kind: "promotions",
  title: "Promotions",
  schema,
  rules: [...ENTRY_RULES, ...CONDITION_RULES, ...DISCOUNT_RULES, ...COMBINATION_RULES],
  records: {
    HotelPromotions: clearingOnOverlay("promotions"),
    Promotion: storedOrDeleted("promotions", (entry, id, { hotel, sourceOf }) => {
      const promotion = readPromotion(entry, id, sourceOf(entry));
      return promotion && { type: "promotion", hotel, promotion, source: promotion.source };
    }),
  },
  identities: {
    HotelPromotions: byAttribute("hotel", "hotel_id"),
    Promotion: byAttribute("promotion", "id"),
  },
  response: { root: "PromotionsResponse", style: "google" },
  header: googleHeader,
};
