/**
 * Every kind of change in one form: it writes named values into a slot, such as the rates of one
 * room and plan, or the hotel's promotions. Two messages can then be compared, whatever their kind.
 */

import { formatDay } from "../../../values/dates/days.js";
import { count } from "../../../values/text/words.js";
import type { Change, ItineraryChange, RatesChange } from "../../state/changes.js";
import { COLLECTIONS } from "../../state/changes.js";
import type { Restrictions } from "../../state/model.js";
import { isOnSale } from "../../state/stay-prices.js";
import {
  describeChargeValue,
  describeGuestCharges,
  describeModification,
  describeMoney,
  describeParty,
  describePromotion,
  describeRate,
  kindOfCharge,
  kindOfGuestCharge,
} from "./describe.js";
import { entryKindOf } from "./locate-change.js";

export interface Written {
  /** What is set, as the subject of a sentence: "the rate for 2 guests". */
  readonly name: string;
  readonly text: string;
  /** Equal for equal values. It is undefined for a deletion. */
  readonly fingerprint: string | undefined;
  readonly change: Change;
}

/** Changes in different slots never replace each other. Lists without a timestamp have no slot. */
export function slotOf(change: Change): string | undefined {
  switch (change.type) {
    case "rates":
    case "availability":
    case "inventory":
      return `${change.type} ${change.room}`;
    case "itinerary":
      return `stay ${change.itinerary.checkin} ${change.itinerary.nights}`;
    case "clear":
    case "delete":
      return change.collection;
    default:
      return COLLECTIONS[change.type];
  }
}

/** Whether the change first empties its slot. */
export function emptiesSlot(change: Change): boolean {
  if (change.type === "rates") return change.mode !== "delta";
  if (change.type === "itinerary") return change.mode !== "merge";
  return change.type === "clear";
}

/** The same for equal data in other places, and for 10 and 10.00. */
function fingerprintOf(value: unknown): string {
  return JSON.stringify(value, (key, part) => {
    if (key === "source") return undefined;
    return typeof part === "string" && /^\d+\.\d+$/.test(part) ? part.replace(/\.?0+$/, "") : part;
  });
}

type Value = [name: string, text: string, data: unknown];

const writtenByChange = new WeakMap<Change, readonly Written[]>();

/** Cached, because a message is compared with each later one that has its timestamp. */
export function writtenBy(change: Change): readonly Written[] {
  const written =
    writtenByChange.get(change) ??
    valuesOf(change).map(([name, text, data]) => {
      return { name, text, change, fingerprint: data === undefined ? data : fingerprintOf(data) };
    });
  writtenByChange.set(change, written);
  return written;
}

function valuesOf(change: Change): Value[] {
  switch (change.type) {
    case "rates":
      return rateValues(change);
    case "availability":
      return restrictionValues(change.restrictions);
    case "inventory":
      return [["the inventory", count(change.count, "room"), change.count]];
    case "itinerary":
      return stayValues(change);
    case "delete":
      return [[`${entryKindOf(change.collection)} ${change.id}`, "deleted", undefined]];
    case "promotion": {
      const { promotion } = change;
      return [[`promotion ${promotion.id}`, describePromotion(promotion), promotion]];
    }
    case "modification": {
      const { modification } = change;
      return [
        [`modification ${modification.id}`, describeModification(modification), modification],
      ];
    }
    case "room":
      return [[`room ${change.room.id}`, "defined", change.room]];
    case "plan":
      return [[`plan ${change.plan.id}`, "defined", change.plan]];
    case "charge": {
      const { charge } = change;
      return [[`the ${kindOfCharge(charge)}`, describeChargeValue(charge), charge]];
    }
    case "guestCharge": {
      const { guestCharge: charge } = change;
      return [[`the ${kindOfGuestCharge(charge)}`, describeGuestCharges(charge), charge]];
    }
    default:
      return [];
  }
}

function rateValues({ amounts, additionalGuests }: RatesChange): Value[] {
  return [
    ...amounts.map((it): Value => [`the rate for ${describeParty(it)}`, describeRate(it), it]),
    ...additionalGuests.map((it): Value => {
      const length = it.nights === undefined ? "" : ` for ${count(it.nights, "night")}`;
      return [`the extra guest charge${length}`, describeGuestCharges(it), it];
    }),
  ];
}

const RESTRICTION_NAMES: Record<keyof Restrictions, string> = {
  open: "the status",
  openToArrival: "arrival",
  openToDeparture: "departure",
  minStay: "the minimum stay",
  maxStay: "the maximum stay",
  minForwardStay: "the minimum forward stay",
  maxForwardStay: "the maximum forward stay",
  stayPattern: "the stay pattern",
  minAdvance: "the minimum advance",
  maxAdvance: "the maximum advance",
};

function restrictionValues(restrictions: Restrictions): Value[] {
  return Object.entries(RESTRICTION_NAMES).flatMap(([key, name]): Value[] => {
    const value = restrictions[key as keyof Restrictions];
    if (value === undefined) return [];
    if (typeof value === "boolean") return [[name, value ? "open" : "closed", value]];
    return [
      [name, typeof value === "object" ? `${value.length} ${value.unit}` : `${value}`, value],
    ];
  });
}

function stayValues({ itinerary: { checkin, nights, prices } }: ItineraryChange): Value[] {
  const stay = `the price of ${count(nights, "night")} from ${formatDay(checkin)}`;
  return prices.map((price) => {
    const { room, plan, occupancy, rateRule } = price;
    const offer = [room, plan, occupancy && count(occupancy, "guest"), rateRule].filter(Boolean);
    const name = offer.length > 0 ? `${stay} (${offer.join(", ")})` : stay;
    return [name, isOnSale(price) ? describeMoney(price.base) : "off sale", price];
  });
}
