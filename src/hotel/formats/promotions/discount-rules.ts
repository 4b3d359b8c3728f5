/** Rules about a promotion's discount. */

import { defineRule } from "../../../engine/rules/rule.js";
import { expectOneOf } from "../../../engine/xml/common-checks.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { readInteger } from "../../../engine/xml/read-values.js";
import { decimal, formatNumber } from "../../../values/money.js";
import { code, codes, count } from "../../../values/text/words.js";
import { DISCOUNT_KINDS } from "../../state/model.js";
import { inPromotion, inPromotions } from "../shared/examples.js";
import { HOTEL_TOPICS } from "../topics.js";

const freeNights = (stay: number, discounted: number) =>
  `<FreeNights stay_nights="${stay}" discount_nights="${discounted}" discount_percentage="50" ` +
  'night_selection="cheapest" repeats="true"/>';

const noPromotions = defineRule({
  code: 20200,
  name: "no-promotions",
  topic: HOTEL_TOPICS.promotions,
  status: "error",
  summary: "`HotelPromotions` needs a `Promotion`, unless it is an overlay.",
  why: "Google rejects the empty element. It often appears after a hotel's last promotion ends.",
  wrong: inPromotions('<HotelPromotions hotel_id="H1"/>'),
  right: inPromotions('<HotelPromotions hotel_id="H1" action="overlay"/>'),
  check: onElement("HotelPromotions", (hotel, report) => {
    if (hotel.hasChild("Promotion") || hotel.hasAttribute("action") || hotel.holdsError) return;
    const message = "`HotelPromotions` has no `Promotion`";
    const help =
      'to change nothing, leave `HotelPromotions` out; to remove all promotions, add `action="overlay"`';
    report(hotel, { message, help, vendorCode: 8074 });
  }),
});

const promotionNeedsOneDiscount = defineRule({
  code: 20201,
  name: "promotion-needs-one-discount",
  topic: HOTEL_TOPICS.promotions,
  status: "error",
  summary: "A promotion must have exactly one of `Discount` and `BestDailyDiscount`.",
  why: 'To set only a ceiling or a floor, add `<Discount percentage="0"/>`.',
  wrong: inPromotion('<LengthOfStay min="3"/>'),
  right: inPromotion('<LengthOfStay min="3"/>\n<Discount percentage="10"/>'),
  check: onElement("Promotion", (promotion, report) => {
    if (promotion.hasAttribute("action")) return;
    expectOneOf(promotion, "children", ["Discount", "BestDailyDiscount"], report);
  }),
});

const discountNeedsOneKind = defineRule({
  code: 20202,
  name: "discount-needs-one-kind",
  topic: HOTEL_TOPICS.promotions,
  status: "error",
  summary: "A discount must have exactly one percentage, amount, price or `FreeNights`.",
  why: "To give two discounts, send two promotions that stack.",
  wrong: inPromotion('<Discount percentage="10" fixed_amount="20"/>'),
  right: inPromotion('<Discount percentage="10"/>'),
  check: [
    onElement("Discount", (discount, report) => {
      if (discount.hasChild("FreeNights")) return;
      expectOneOf(discount, "attributes", DISCOUNT_KINDS, report);
    }),
    onElement("BestDailyDiscount", (discount, report) => {
      expectOneOf(discount, "attributes", ["percentage", "fixed_amount", "fixed_price"], report);
    }),
  ],
});

const freeNightsWithAttributes = defineRule({
  code: 20203,
  name: "free-nights-with-attributes",
  topic: HOTEL_TOPICS.promotions,
  status: "error",
  summary: "A `Discount` with `FreeNights` must not have attributes.",
  why: "`FreeNights` describes the whole discount. Even `rank` is not allowed.",
  wrong: inPromotion(`<Discount percentage="100">\n  ${freeNights(4, 1)}\n</Discount>`),
  right: inPromotion(`<Discount>\n  ${freeNights(4, 1)}\n</Discount>`),
  check: onElement("Discount", (discount, report) => {
    const names = Object.keys(discount.attributes);
    if (!discount.child("FreeNights") || names.length === 0) return;
    const message = `${codes(names)} cannot be used with \`FreeNights\``;
    const help =
      "`FreeNights` has its own `discount_percentage`; move any other discount to its own `Promotion`";
    report(discount, { message, help, attribute: names[0] });
  }),
});

const PER_NIGHT_KINDS = ["percentage", "fixed_amount_per_night", "fixed_price_per_night"];

const appliedNightsNotAllowed = defineRule({
  code: 20204,
  name: "applied-nights-not-allowed",
  topic: HOTEL_TOPICS.promotions,
  status: "error",
  summary: `\`applied_nights\` may be used only with ${codes(PER_NIGHT_KINDS, "or")}.`,
  why: "It selects the cheapest nights, so the discount must be calculated for each night.",
  wrong: inPromotion('<Discount fixed_amount="20" applied_nights="2"/>'),
  right: inPromotion('<Discount fixed_amount_per_night="10" applied_nights="2"/>'),
  check: onElement("Discount", (discount, report) => {
    const [kind, another] = DISCOUNT_KINDS.filter((name) => discount.hasAttribute(name));
    if (!kind || another || PER_NIGHT_KINDS.includes(kind) || discount.child("FreeNights")) return;
    if (!discount.hasAttribute("applied_nights")) return;
    const message = `\`applied_nights\` cannot be used with ${code(kind)}`;
    const help = `use ${codes(PER_NIGHT_KINDS, "or")}, with the discount for one night; without it, the discount is for the whole stay`;
    report(discount, { message, help, attribute: "applied_nights" });
  }),
});

const inventoryCountWithFixedAmount = defineRule({
  code: 20205,
  name: "inventory-count-with-fixed-amount",
  topic: HOTEL_TOPICS.promotions,
  status: "error",
  summary: "`InventoryCount` cannot be used with a `fixed_amount` discount.",
  why: "The count selects single nights, but a fixed amount applies to the whole stay.",
  wrong: inPromotion('<Discount fixed_amount="20"/>\n<InventoryCount min="5"/>'),
  right: inPromotion('<Discount fixed_amount_per_night="10"/>\n<InventoryCount min="5"/>'),
  check: onElement("Promotion", (promotion, report) => {
    const inventory = promotion.child("InventoryCount");
    if (!inventory || !promotion.child("Discount")?.hasAttribute("fixed_amount")) return;
    const message = "`InventoryCount` cannot be used with `fixed_amount`";
    const help = "use `percentage`, or `fixed_amount_per_night` with the amount for one night";
    report(inventory, { message, help });
  }),
});

const freeNightsMiscounted = defineRule({
  code: 20214,
  name: "free-nights-miscounted",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "advice",
  summary: "`discount_nights` should be from 1 to `stay_nights`.",
  why: "`stay_nights` counts the discounted nights too: 'stay 4, pay 3' is 4 and 1.",
  wrong: inPromotion.within("<Discount>")(freeNights(1, 4)),
  right: inPromotion.within("<Discount>")(freeNights(4, 1)),
  check: onElement("FreeNights", (offer, report) => {
    const stay = readInteger(offer.attribute("stay_nights"));
    const discounted = readInteger(offer.attribute("discount_nights")) ?? 1;
    if (stay === undefined || (discounted >= 1 && discounted <= stay)) return;
    const message = `this discounts ${count(discounted, "night")} out of ${stay}`;
    const help = "count all nights in `stay_nights`, including the discounted ones";
    report(offer, { message, help, attribute: "discount_nights" });
  }),
});

const percentageAsFraction = defineRule({
  code: 20215,
  name: "percentage-as-fraction",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "advice",
  summary: "A discount of less than 1% is probably a fraction written for a percentage.",
  why: "Percentages are from 0 to 100. With 0.2 for 20%, Google shows a price that is too high.",
  wrong: inPromotion('<Discount percentage="0.2"/>'),
  right: inPromotion('<Discount percentage="20"/>'),
  check: onElement(["Discount", "BestDailyDiscount", "FreeNights"], (discount, report) => {
    for (const attribute of ["percentage", "percentage_of_base", "discount_percentage"]) {
      const text = discount.attribute(attribute);
      if (text === undefined || !(Number(text) > 0 && Number(text) < 1)) continue;
      const meant = decimal(text).times(100).toFixed();
      const message = `this takes ${formatNumber(text)}% off, not ${meant}%`;
      report(discount, { message, help: `for ${meant}%, write ${meant}`, attribute });
    }
  }),
});

export const DISCOUNT_RULES = [
  noPromotions,
  promotionNeedsOneDiscount,
  discountNeedsOneKind,
  freeNightsWithAttributes,
  appliedNightsNotAllowed,
  inventoryCountWithFixedAmount,
  freeNightsMiscounted,
  percentageAsFraction,
];
