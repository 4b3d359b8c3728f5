import type { RecordContext } from "../../../engine/files/format.js";
import { readBoolean, readInteger, readList } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import { isDefined, shared } from "../../../values/collections.js";
import { parseDay } from "../../../values/dates/days.js";
import { instantOf, parseDateTime } from "../../../values/dates/times.js";
import { decimal } from "../../../values/money.js";
import type { Target } from "../../../values/platforms.js";
import type { Money, StayPrice } from "../../state/itinerary-model.js";
import { isRemoval, withdraw } from "../../state/stay-prices.js";
import type { ChangeReader } from "../shared/hotel-format.js";
import { readRefundable } from "../shared/read-conditions.js";

export const CUSTOM_FIELDS = ["Custom1", "Custom2", "Custom3", "Custom4", "Custom5"];

/** Microsoft's reference spells these names in two ways. */
export function roomOf(element: Element): string | undefined {
  return element.textOf("RoomID") ?? element.textOf("RoomId");
}

export function planOf(element: Element): string | undefined {
  return element.textOf("PackageID") ?? element.textOf("PackageId");
}

export function expiryOf(element: Element): Element | undefined {
  return element.child("ExpirationTime") ?? element.child("ExpirationTimestamp");
}

export function readResult(target: Target): ChangeReader {
  const defaultMode = target === "microsoft" ? "newer" : "replace";
  return (result, context) => {
    const checkin = parseDay(result.textOf("Checkin"));
    if (result.isUnusable || checkin === undefined) return [];
    const source = context.sourceOf(result);
    const mode = readBoolean(result.attribute("mergeable")) ? "merge" : defaultMode;
    const top = readPrice(result, {}, context);
    // For Microsoft, -1 removes the whole itinerary, whatever else the result holds.
    const isRemoved = target === "microsoft" && isPriced(top) && isRemoval(top.base);
    const itinerary = {
      checkin,
      nights: Number(result.textOf("Nights")),
      prices: isRemoved ? [top] : readPrices(result, top, context),
      unavailable: result.child("Unavailable")?.children.map(({ name }) => name),
      source,
    };
    if (itinerary.unavailable && mode !== "merge") {
      itinerary.prices = itinerary.prices.map((price) => withdraw(price, itinerary));
    }
    const scope = mode === "merge" ? { room: top.room, occupancy: top.occupancy } : undefined;
    const deletesMissing = readBoolean(result.root.attribute("delete_missing_prices"));
    const { owner: hotel } = context;
    return [{ type: "itinerary", hotel, itinerary, mode, scope, deletesMissing, source }];
  };
}

function isPriced(price: Partial<StayPrice>): price is StayPrice {
  return price.base !== undefined;
}

function readPrices(result: Element, top: Partial<StayPrice>, context: RecordContext): StayPrice[] {
  const withRates = (element: Element, own: Partial<StayPrice>) => {
    const rates = element.items("Rates")?.map((rate) => readPrice(rate, own, context));
    return [own, ...(rates ?? [])].filter(isPriced);
  };
  const { expires, pointsOfSale, custom } = top;
  const isWithinRemoval = isRemoval(top.base);
  const bundles = result.childrenNamed("RoomBundle").flatMap((bundle) => {
    const inherited = { expires, pointsOfSale, custom, isWithinRemoval, inline: inlineIn(bundle) };
    return withRates(bundle, readPrice(bundle, inherited, context));
  });
  const own = withRates(result, top).map((price) => {
    const twins = price.room === undefined ? bundles.filter((it) => isSamePrice(it, price)) : [];
    return twins.length > 0 ? { ...price, twins } : price;
  });
  return [...own, ...bundles];
}

function inlineIn(bundle: Element): StayPrice["inline"] {
  const room = bundle.hasChild("RoomData") || bundle.hasChild("Name");
  const plan = bundle.hasChild("PackageData");
  return room || plan ? { room, plan } : undefined;
}

function isSamePrice(a: StayPrice, b: StayPrice): boolean {
  const amount = (money: Money | undefined) => decimal(money?.amount ?? "0");
  const parts = ["base", "tax", "fees"] as const;
  return (
    a.rateRule === b.rateRule &&
    a.base.currency === b.base.currency &&
    parts.every((part) => amount(a[part]).eq(amount(b[part])))
  );
}

function readPrice(
  element: Element,
  inherited: Partial<StayPrice>,
  { sourceOf }: RecordContext,
): Partial<StayPrice> {
  const money = (name: string): Money | undefined => {
    const price = element.child(name);
    const currency = price?.attribute("currency");
    return price?.text && currency
      ? { amount: shared(price.text), currency: shared(currency), source: sourceOf(price) }
      : undefined;
  };
  const charge = (name: string, fallback: Money | undefined) => {
    const amount = money(name) ?? fallback;
    return isRemoval(amount) ? undefined : amount;
  };
  const base = element.child("Baserate");
  const expiry = parseDateTime(expiryOf(element)?.text);
  const custom = CUSTOM_FIELDS.map(
    (name, index) => element.textOf(name) ?? inherited.custom?.[index],
  );
  return {
    room: roomOf(element) ?? inherited.room,
    plan: planOf(element) ?? inherited.plan,
    ratePlanId: element.textOf("RatePlanID") ?? inherited.ratePlanId,
    base: money("Baserate") ?? inherited.base,
    tax: charge("Tax", inherited.tax),
    fees: charge("OtherFees", inherited.fees),
    allInclusive:
      (base ? readBoolean(base.attribute("all_inclusive")) : inherited.allInclusive) ?? false,
    occupancy: readOccupancy(element) ?? inherited.occupancy,
    rateRule: element.attribute("rate_rule_id"),
    expires: expiry ? instantOf(expiry).seconds : inherited.expires,
    refundable: readRefundable(element.child("Refundable"), sourceOf) ?? inherited.refundable,
    pointsOfSale: readList(element, "AllowablePointsOfSale", "id") ?? inherited.pointsOfSale,
    custom: custom.some(isDefined) ? custom : undefined,
    inline: inherited.inline,
    isWithinRemoval: inherited.isWithinRemoval || isRemoval(inherited.base),
    source: sourceOf(element),
  };
}

export function readOccupancy(element: Element): number | undefined {
  const details = element.child("OccupancyDetails");
  const detailed =
    details && Number(details.textOf("NumAdults")) + (details.items("Children")?.length ?? 0);
  return readInteger(element.textOf("Occupancy")) ?? detailed;
}
