import type { RecordContext } from "../../../engine/files/format.js";
import { readInteger } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import { shared } from "../../../values/collections.js";
import type { AdditionalGuests, RatesChange, Reach } from "../../state/changes.js";
import type { ChildBracket, GuestCharge, RateAmount } from "../../state/model.js";
import { ratePart } from "../../state/replacements.js";
import { controlOf, reachOf, readTarget } from "../ota/read.js";
import type { ChangeReader } from "../shared/hotel-format.js";
import { holdsUnknownContent } from "../shared/left-out.js";

const DEFAULT_GUESTS = 2;
const MAX_CHILD_AGE = 17;
export const ADULT_CODE = "10";

export function isByLengthOfStay(record: Element): boolean {
  return controlOf(record)?.attributes.RatePlanType === "26";
}

export function modeOf(record: Element): RatesChange["mode"] {
  const type = record.root.attributes.NotifType;
  return type === "Remove" ? "remove" : type === "Overlay" ? "overlay" : "delta";
}

export function guestsOf(amount: Element): number {
  return readInteger(amount.attributes.NumberOfGuests) ?? DEFAULT_GUESTS;
}

export const readRates: ChangeReader = (record, context) => {
  const target = readTarget(record, context);
  if (!target) return [];
  const byLength = isByLengthOfStay(record);
  const amounts: RateAmount[] = [];
  const additionalGuests: AdditionalGuests[] = [];
  for (const rate of record.items("Rates") ?? []) {
    const nights = byLength ? Number(rate.attribute("UnitMultiplier") ?? 1) : undefined;
    for (const amount of rate.items("BaseByGuestAmts") ?? []) {
      const { AmountBeforeTax, AmountAfterTax, CurrencyCode = "" } = amount.attributes;
      amounts.push({
        nights,
        guests: guestsOf(amount),
        beforeTax: AmountBeforeTax,
        afterTax: AmountAfterTax,
        currency: CurrencyCode,
        source: context.sourceOf(amount),
      });
    }
    const extras = rate.items("AdditionalGuestAmounts");
    if (extras) additionalGuests.push(readAdditional(extras, nights, context));
  }
  const { hotel, room, plan, from, to, weekdays, source } = target;
  const mode = modeOf(record);
  // Field by field, because a spread is slow, and a file may have a million of these.
  return [
    {
      type: "rates",
      hotel,
      room,
      plan,
      from,
      to,
      weekdays,
      source,
      mode,
      amounts,
      additionalGuests,
    },
  ];
};

/** A delta sets only the occupancies that it names, if all of those can be read. */
export function reachOfRates(record: Element): Reach {
  return reachOf("rates", record, partsOf(record));
}

/** The occupancies that a record sets. Undefined if it may set any. */
function partsOf(record: Element): string[] | undefined {
  const isDelta = (record.root.writtenAttribute("NotifType") ?? "Delta") === "Delta";
  const isInvalid = (element: Element, name: string) =>
    element.writtenAttribute(name) !== element.attribute(name);
  if (!isDelta || holdsUnknownContent(record)) return undefined;
  const parts: string[] = [];
  for (const rate of record.childrenNamed("Rates").flatMap(({ children }) => children)) {
    const nights = readInteger(rate.attribute("UnitMultiplier"));
    const isLengthUnsure = isByLengthOfStay(record) !== (nights !== undefined);
    const amounts = rate.childrenNamed("BaseByGuestAmts").flatMap(({ children }) => children);
    if (isLengthUnsure || amounts.some((it) => isInvalid(it, "NumberOfGuests"))) return undefined;
    for (const amount of amounts) parts.push(ratePart(nights, guestsOf(amount)));
    if (rate.hasChild("AdditionalGuestAmounts")) parts.push(ratePart(nights));
  }
  // An exact-size array of shared texts, because a file may have a million of these.
  return parts.length > 0 ? parts.map(shared) : undefined;
}

function readAdditional(
  extras: readonly Element[],
  nights: number | undefined,
  { sourceOf }: RecordContext,
): AdditionalGuests {
  let adult: GuestCharge | undefined;
  const children: ChildBracket[] = [];
  for (const extra of extras) {
    const value = extra.attribute("Amount") ?? "0";
    const charge: GuestCharge = { kind: "amount", value, source: sourceOf(extra) };
    const maxAge = readInteger(extra.attribute("MaxAge")) ?? MAX_CHILD_AGE;
    if (extra.attribute("AgeQualifyingCode") === ADULT_CODE) adult = charge;
    else children.push({ ...charge, maxAge, baseOccupant: "never", excludedFromCapacity: false });
  }
  return { nights, adult, children: children.sort((a, b) => a.maxAge - b.maxAge) };
}
