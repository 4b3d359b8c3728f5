import { readBoolean, readInteger } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import type { Source } from "../../../values/source.js";
import {
  DISCOUNT_KINDS,
  type Discount,
  type FreeNights,
  type Promotion,
  type Stacking,
} from "../../state/model.js";
import { readConditions } from "../shared/read-conditions.js";

export function readPromotion(entry: Element, id: string, source: Source): Promotion | undefined {
  const daily = entry.child("BestDailyDiscount");
  const discount = daily ? readDailyDiscount(daily) : readDiscount(entry.child("Discount"));
  if (!discount) return undefined;
  const stacking = entry.child("Stacking")?.attribute("type") ?? "base";
  return {
    id,
    conditions: readConditions(entry),
    discount,
    bestDaily: daily !== undefined,
    stacking: daily || stacking === "base_only" ? "base" : (stacking as Stacking),
    rank: readInteger(entry.child("Discount")?.attribute("rank")),
    ceiling: entry.child("Ceiling")?.attribute("amount_per_night"),
    floor: entry.child("Floor")?.attribute("amount_per_night"),
    membershipRateRule: entry.child("MembershipRateRule")?.attribute("id"),
    source,
  };
}

function readDiscount(discount: Element | undefined): Discount | undefined {
  const freeNights = discount?.child("FreeNights");
  if (freeNights) return readFreeNights(freeNights);
  const appliedNights = readInteger(discount?.attribute("applied_nights"));
  for (const kind of DISCOUNT_KINDS) {
    const value = discount?.attribute(kind);
    if (value !== undefined) return { kind, value, appliedNights };
  }
  return undefined;
}

/** A best-daily amount or price is always for one night. */
function readDailyDiscount(daily: Element): Discount | undefined {
  const discount = readDiscount(daily);
  if (discount?.kind === "fixed_amount") return { ...discount, kind: "fixed_amount_per_night" };
  if (discount?.kind === "fixed_price") return { ...discount, kind: "fixed_price_per_night" };
  return discount;
}

function readFreeNights(offer: Element): FreeNights {
  return {
    kind: "free_nights",
    stayNights: Number(offer.attribute("stay_nights")),
    discountNights: Number(offer.attribute("discount_nights")),
    percentage: offer.attribute("discount_percentage") ?? "0",
    selection: offer.attribute("night_selection") === "last" ? "last" : "cheapest",
    repeats: readBoolean(offer.attribute("repeats")) ?? false,
  };
}
