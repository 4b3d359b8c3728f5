import type { Element } from "../../input/element.js";
import type { RecordContext, RecordReader } from "../../lint/format.js";
import type { ItineraryChange } from "../../pricing/changes.js";
import type { Money, StayPrice } from "../../pricing/model.js";
import { isDefined } from "../../values/collections.js";
import { parseDay } from "../../values/days.js";
import { decimal } from "../../values/money.js";
import { instantOf, parseDateTime } from "../../values/times.js";
import { readRefundable } from "../common/read-conditions.js";
import { readBoolean, readInteger, readList } from "../common/read-values.js";

export const CUSTOM_FIELDS = ["Custom1", "Custom2", "Custom3", "Custom4", "Custom5"];

/** Microsoft's table and its example spell these differently. */
export function roomOf(element: Element): string | undefined {
  return element.textOf("RoomID") ?? element.textOf("RoomId");
}

export function planOf(element: Element): string | undefined {
  return element.textOf("PackageID") ?? element.textOf("PackageId");
}

export function expiryOf(element: Element): Element | undefined {
  return element.child("ExpirationTime") ?? element.child("ExpirationTimestamp");
}

export function readResult(defaultMode: ItineraryChange["mode"]): RecordReader {
  return (result, context) => {
    const checkin = parseDay(result.textOf("Checkin"));
    if (result.holdsError || checkin === undefined) return [];
    const source = context.sourceOf(result);
    const itinerary = {
      checkin,
      nights: Number(result.textOf("Nights")),
      prices: readPrices(result, context),
      unavailable: result.child("Unavailable")?.children.map(({ name }) => name),
      source,
    };
    const mode = readBoolean(result.attribute("mergeable")) ? "merge" : defaultMode;
    return [{ type: "itinerary", hotel: context.hotel, itinerary, mode, source }];
  };
}

function readPrices(result: Element, context: RecordContext): StayPrice[] {
  const withRates = (element: Element, own: Partial<StayPrice>) => {
    const rates = element.items("Rates")?.map((rate) => readPrice(rate, own, context));
    return [own, ...(rates ?? [])].filter((price): price is StayPrice => price.base !== undefined);
  };
  const top = readPrice(result, {}, context);
  const { expires, pointsOfSale, custom } = top;
  const bundles = result
    .childrenNamed("RoomBundle")
    .flatMap((bundle) =>
      withRates(bundle, readPrice(bundle, { expires, pointsOfSale, custom }, context)),
    );
  // The price on top repeats that of one bundle, and is no further offer.
  const isRepeat = (price: StayPrice) =>
    price.room === undefined && bundles.some((bundle) => isSamePrice(bundle, price));
  return [...withRates(result, top).filter((price) => !isRepeat(price)), ...bundles];
}

function isSamePrice(a: StayPrice, b: StayPrice): boolean {
  const amount = (money: Money | undefined) => decimal(money?.amount ?? "0");
  const parts = ["base", "tax", "fees"] as const;
  return a.rateRule === b.rateRule && parts.every((part) => amount(a[part]).eq(amount(b[part])));
}

function readPrice(
  element: Element,
  around: Partial<StayPrice>,
  { sourceOf }: RecordContext,
): Partial<StayPrice> {
  const money = (name: string): Money | undefined => {
    const price = element.child(name);
    const currency = price?.attribute("currency");
    return price?.text && currency
      ? { amount: price.text, currency, source: sourceOf(price) }
      : undefined;
  };
  const base = element.child("Baserate");
  const expiry = parseDateTime(expiryOf(element)?.text);
  const custom = CUSTOM_FIELDS.map((name, index) => element.textOf(name) ?? around.custom?.[index]);
  return {
    room: roomOf(element) ?? around.room,
    plan: planOf(element) ?? around.plan,
    ratePlanId: element.textOf("RatePlanID") ?? around.ratePlanId,
    base: money("Baserate") ?? around.base,
    tax: money("Tax") ?? around.tax,
    fees: money("OtherFees") ?? around.fees,
    allInclusive:
      (base ? readBoolean(base.attribute("all_inclusive")) : around.allInclusive) ?? false,
    occupancy: readOccupancy(element) ?? around.occupancy,
    rateRule: element.attribute("rate_rule_id"),
    expires: expiry ? instantOf(expiry).seconds : around.expires,
    refundable: readRefundable(element.child("Refundable"), sourceOf) ?? around.refundable,
    pointsOfSale: readList(element, "AllowablePointsOfSale", "id") ?? around.pointsOfSale,
    custom: custom.some(isDefined) ? custom : undefined,
    source: sourceOf(element),
  };
}

export function readOccupancy(element: Element): number | undefined {
  const details = element.child("OccupancyDetails");
  const detailed =
    details && Number(details.textOf("NumAdults")) + (details.items("Children")?.length ?? 0);
  return readInteger(element.textOf("Occupancy")) ?? detailed;
}
