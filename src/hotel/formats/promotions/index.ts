import { byAttribute } from "../../../engine/files/format.js";
import { schema } from "../../../generated/promotions.js";
import { CONDITION_RULES } from "../shared/condition-rules.js";
import { ENTRY_RULES } from "../shared/entry-rules.js";
import { MESSAGE_RULES } from "../shared/file-rules.js";
import { clearingOnOverlay, googleHeader, storedOrDeleted } from "../shared/google-message.js";
import { asHotel, defineHotelFormat } from "../shared/hotel-format.js";
import { CONDITION_REFERENCES, HOTEL_REFERENCE } from "../shared/links.js";
import { COMBINATION_RULES } from "./combination-rules.js";
import { DISCOUNT_RULES } from "./discount-rules.js";
import { HABIT_RULES } from "./habit-rules.js";
import { readPromotion } from "./read.js";

export const promotions = defineHotelFormat({
  kind: "promotions",
  schema,
  rules: [
    ...MESSAGE_RULES,
    ...ENTRY_RULES,
    ...CONDITION_RULES,
    ...DISCOUNT_RULES,
    ...COMBINATION_RULES,
    ...HABIT_RULES,
  ],
  records: {
    HotelPromotions: clearingOnOverlay("promotions"),
    Promotion: storedOrDeleted("promotions", (entry, id, { owner: hotel, sourceOf }) => {
      const promotion = readPromotion(entry, id, sourceOf(entry));
      return promotion && { type: "promotion", hotel, promotion, source: promotion.source };
    }),
  },
  identities: {
    HotelPromotions: asHotel(byAttribute("hotel", "hotel_id")),
    Promotion: byAttribute("promotion", "id"),
  },
  references: {
    ...CONDITION_REFERENCES,
    HotelPromotions: HOTEL_REFERENCE,
    MembershipRateRule: [{ to: "rate rule", attribute: "id" }],
  },
  affectsPrices: true,
  response: { root: "PromotionsResponse", style: "google" },
  header: googleHeader,
});
