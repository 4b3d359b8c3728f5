/**
 * Stored promotions, modifications and charges, named as issues on their elements would name them.
 */

import type { Location } from "../../engine/issues/issue.js";
import type { Source } from "../../values/source.js";
import type { Charge, Conditions, Promotion, RateModification } from "../state/model.js";
import type { StoredHotel } from "../state/stored-hotel.js";

export type SetPlace = Location & Source;

function placeOf(hotel: string, path: string, noun: string, id: string, source: Source): SetPlace {
  const element = path.slice(path.lastIndexOf("/") + 1);
  return {
    ...source,
    length: element.length + 1,
    at: `${path.replace("/", `[${hotel}]/`)}[${id}]`,
    subject: `hotel ${hotel}, ${noun} ${id}`,
  };
}

export function placeOfPromotion(hotel: string, { id, source }: Promotion): SetPlace {
  return placeOf(hotel, "HotelPromotions/Promotion", "promotion", id, source);
}

export function placeOfModification(hotel: string, { id, source }: RateModification): SetPlace {
  return placeOf(
    hotel,
    "HotelRateModifications/ItineraryRateModification",
    "modification",
    id,
    source,
  );
}

export function placeOfCharge(hotel: string, charge: Charge): SetPlace {
  const { kind, type, perPerson, perNight, value, source } = charge;
  const amount = value.by === "amount" ? ` ${value.amount}` : "";
  const id = `${type} ${perPerson ? "person" : "room"} ${perNight ? "night" : "stay"}${amount}`;
  return placeOf(
    hotel,
    kind === "tax" ? "Property/Taxes/Tax" : "Property/Fees/Fee",
    kind,
    id,
    source,
  );
}

export interface ConditionalEntry {
  readonly noun: string;
  readonly conditions: Conditions;
  readonly place: SetPlace;
}

/** Free nights need a whole run, which is a minimum stay in all but name. */
export function fullConditionsOf({ conditions, discount }: Promotion): Conditions {
  if (discount.kind !== "free_nights") return conditions;
  const min = Math.max(discount.stayNights, conditions.lengthOfStay?.min ?? 1);
  return { ...conditions, lengthOfStay: { ...conditions.lengthOfStay, min } };
}

export function conditionalEntriesOf({
  id,
  promotions,
  modifications,
  charges,
}: StoredHotel): ConditionalEntry[] {
  return [
    ...[...promotions.values()].map((it) => ({
      noun: "promotion",
      conditions: it.conditions,
      place: placeOfPromotion(id, it),
    })),
    ...[...modifications.values()].map((it) => ({
      noun: "modification",
      conditions: it.conditions,
      place: placeOfModification(id, it),
    })),
    ...charges.map((it) => ({
      noun: it.kind,
      conditions: it.conditions,
      place: placeOfCharge(id, it),
    })),
  ];
}
