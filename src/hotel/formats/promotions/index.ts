import { byAttribute } from "../../../engine/files/format.js";
import { schema } from "../../../generated/promotions.js";
import { ARI_RULES } from "../shared/ari-rules.js";
import { clearingOnOverlay, googleMessage, storedOrDeleted } from "../shared/google-message.js";
import { asHotel, defineHotelFormat } from "../shared/hotel-format.js";
import { leftOutById } from "../shared/left-out.js";
import { CONDITION_REFERENCES, HOTEL_REFERENCE } from "../shared/references.js";
import { COMBINATION_RULES } from "./combination-rules.js";
import { DISCOUNT_RULES } from "./discount-rules.js";
import { GENERATOR_RULES } from "./generator-rules.js";
import { readPromotion } from "./read.js";

export const promotions = defineHotelFormat({
  kind: "promotions",
  schema,
  rules: [...ARI_RULES, ...DISCOUNT_RULES, ...COMBINATION_RULES, ...GENERATOR_RULES],
  records: {
    HotelPromotions: clearingOnOverlay("promotions"),
    Promotion: storedOrDeleted("promotions", (entry, id, { owner: hotel, sourceOf }) => {
      const promotion = readPromotion(entry, id, sourceOf(entry));
      return promotion && { type: "promotion", hotel, promotion, source: promotion.source };
    }),
  },
  leftOut: { Promotion: leftOutById("promotion") },
  identities: {
    HotelPromotions: asHotel(byAttribute("hotel", "hotel_id")),
    Promotion: byAttribute("promotion", "id"),
  },
  references: {
    ...CONDITION_REFERENCES,
    HotelPromotions: HOTEL_REFERENCE,
    MembershipRateRule: [{ to: "rate rule", attribute: "id" }],
  },
  ...googleMessage(schema.root),
});
