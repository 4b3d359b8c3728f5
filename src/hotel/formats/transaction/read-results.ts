import type { RecordContext } from "../../../engine/files/format.js";
import { readBoolean, readInteger, readList } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import { append, isDefined } from "../../../values/collections.js";
import { parseDay } from "../../../values/dates/days.js";
import { instantOf, parseDateTime } from "../../../values/dates/times.js";
import { areEqual } from "../../../values/money.js";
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
      nights: readInteger(result.textOf("Nights")) ?? Number.NaN,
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

/** Its own price, and those of its `Rates`. */
function withRates(element: Element, own: Partial<StayPrice>, context: RecordContext): StayPrice[] {
  const prices = isPriced(own) ? [own] : [];
  for (const rate of element.items("Rates") ?? []) {
    const price = readPrice(rate, own, context);
    if (isPriced(price)) prices.push(price);
  }
  return prices;
}

function readPrices(result: Element, top: Partial<StayPrice>, context: RecordContext): StayPrice[] {
  const own = withRates(result, top, context);
  if (!result.child("RoomBundle")) return own;
  const { expires, pointsOfSale, custom } = top;
  const isWithinRemoval = isRemoval(top.base);
  const bundles: StayPrice[] = [];
  for (const bundle of result.childrenNamed("RoomBundle")) {
    const inherited = { expires, pointsOfSale, custom, isWithinRemoval, inline: inlineIn(bundle) };
    append(bundles, withRates(bundle, readPrice(bundle, inherited, context), context));
  }
  for (const price of own) {
    const twins = price.room === undefined ? bundles.filter((it) => isSamePrice(it, price)) : [];
    if (twins.length > 0) Object.assign(price, { twins });
  }
  return own.concat(bundles);
}

function inlineIn(bundle: Element): StayPrice["inline"] {
  const room = bundle.hasChild("RoomData") || bundle.hasChild("Name");
  const plan = bundle.hasChild("PackageData");
  return room || plan ? { room, plan } : undefined;
}

function isSamePrice(a: StayPrice, b: StayPrice): boolean {
  const isSame = (x: Money | undefined, y: Money | undefined) =>
    areEqual(x?.amount ?? "0", y?.amount ?? "0");
  return (
    a.rateRule === b.rateRule &&
    a.base.currency === b.base.currency &&
    isSame(a.base, b.base) &&
    isSame(a.tax, b.tax) &&
    isSame(a.fees, b.fees)
  );
}

function readPrice(
  element: Element,
  inherited: Partial<StayPrice>,
  { sourceOf }: RecordContext,
): Partial<StayPrice> {
  const base = element.child("Baserate");
  const expiry = parseDateTime(expiryOf(element)?.text);
  return {
    room: roomOf(element) ?? inherited.room,
    plan: planOf(element) ?? inherited.plan,
    ratePlanId: element.textOf("RatePlanID") ?? inherited.ratePlanId,
    base: readMoney(base, sourceOf) ?? inherited.base,
    tax: unlessRemoval(readMoney(element.child("Tax"), sourceOf) ?? inherited.tax),
    fees: unlessRemoval(readMoney(element.child("OtherFees"), sourceOf) ?? inherited.fees),
    allInclusive:
      (base ? readBoolean(base.attribute("all_inclusive")) : inherited.allInclusive) ?? false,
    occupancy: readOccupancy(element) ?? inherited.occupancy,
    rateRule: element.attribute("rate_rule_id"),
    expires: expiry ? instantOf(expiry).seconds : inherited.expires,
    refundable: readRefundable(element.child("Refundable"), sourceOf) ?? inherited.refundable,
    pointsOfSale: readList(element, "AllowablePointsOfSale", "id") ?? inherited.pointsOfSale,
    custom: readCustom(element, inherited.custom),
    inline: inherited.inline,
    isWithinRemoval: inherited.isWithinRemoval || isRemoval(inherited.base),
    source: sourceOf(element),
    twins: undefined,
  };
}

function readMoney(
  price: Element | undefined,
  sourceOf: RecordContext["sourceOf"],
): Money | undefined {
  const currency = price?.attributes.currency;
  return price?.text && currency
    ? { amount: price.text, currency, source: sourceOf(price) }
    : undefined;
}

function unlessRemoval(charge: Money | undefined): Money | undefined {
  return isRemoval(charge) ? undefined : charge;
}

function readCustom(element: Element, inherited: StayPrice["custom"]): StayPrice["custom"] {
  if (!element.children.some(({ name }) => CUSTOM_FIELDS.includes(name))) return inherited;
  const custom = CUSTOM_FIELDS.map((name, index) => element.textOf(name) ?? inherited?.[index]);
  return custom.some(isDefined) ? custom : undefined;
}

export function readOccupancy(element: Element): number | undefined {
  const details = element.child("OccupancyDetails");
  const detailed =
    details && Number(details.textOf("NumAdults")) + (details.items("Children")?.length ?? 0);
  return readInteger(element.textOf("Occupancy")) ?? detailed;
}
