/** Whether the property data lets a party book a room under a plan. */

import { minOf } from "../../values/collections.js";
import type { Source } from "../../values/source.js";
import { count } from "../../values/text/words.js";
import { describeLeftOut } from "../state/left-out.js";
import type { Plan, Product, Room } from "../state/model.js";
import type { StoredHotel } from "../state/stored-hotel.js";
import type { NightOnSale } from "./nightly-rates.js";
import { bracketFor } from "./party.js";
import type { Reason } from "./reasons.js";
import type { Party } from "./stay.js";

type Night = Partial<Pick<NightOnSale, "guestCharges">>;

export function propertyReasons(
  hotel: StoredHotel,
  product: Product,
  stay: Party,
  onSale: readonly Night[],
): Reason[] {
  if (!hotel.hasPropertyData) return [];
  const reasons: Reason[] = [];
  const room = product.room === undefined ? undefined : hotel.rooms.get(product.room);
  const plan = product.plan === undefined ? undefined : hotel.plans.get(product.plan);
  if (product.room !== undefined && !room) {
    reasons.push({ reason: "unknown-room", ...describeUnknown(hotel, "room", product.room) });
  }
  if (product.plan !== undefined && !plan) {
    reasons.push({ reason: "unknown-plan", ...describeUnknown(hotel, "plan", product.plan) });
  }
  const forbiddenAt = whereForbidden(product, room, plan);
  if (forbiddenAt) {
    const message = `room ${product.room} is not sold under plan ${product.plan}`;
    reasons.push({ reason: "plan-not-allowed", message, source: forbiddenAt });
  }
  if (room) {
    for (const message of capacityProblems(room, stay, onSale)) {
      reasons.push({ reason: "occupancy", message, source: room.source });
    }
  }
  return reasons;
}

function describeUnknown(hotel: StoredHotel, noun: "room" | "plan", id: string) {
  const entry = hotel.leftOut.withId(noun, id);
  if (entry) {
    const isNamed = entry.reaches.some((reach) => reach.id === id);
    const fate = isNamed ? "was sent, but" : "may be in property data that was";
    return { message: `${noun} ${id} ${fate} ${describeLeftOut(entry)}` };
  }
  const message = `${noun} ${id} is not in the property data`;
  const removal = hotel.removed[`${noun}s`].get(id);
  return removal
    ? { message: `${message}: an overlay removed it`, source: removal.source }
    : { message };
}

/** The location of the room or plan whose list of allowable ids forbids this pair, if any. */
export function whereForbidden(product: Product, room?: Room, plan?: Plan): Source | undefined {
  if (product.room === undefined || product.plan === undefined) return undefined;
  if (room?.allowedPlans?.includes(product.plan) === false) return room.source;
  return plan?.allowedRooms?.includes(product.room) === false ? plan.source : undefined;
}

export function fitsInRoom(room: Room, party: Party, onSale: readonly Night[]): boolean {
  return capacityProblems(room, party, onSale)[Symbol.iterator]().next().done === true;
}

function* capacityProblems(room: Room, stay: Party, onSale: readonly Night[]): Iterable<string> {
  const { adults, childAges } = stay;
  const children = childAges.filter((age) =>
    onSale.some(({ guestCharges }) => !bracketFor(age, guestCharges)?.excludedFromCapacity),
  ).length;
  const guests = adults + children;
  const { capacity = Infinity, adultCapacity = Infinity, childCapacity = Infinity } = room;
  const { minOccupancy = 0, minAge = 0 } = room;

  if (guests > capacity) yield `the room holds ${count(capacity, "guest")}, not ${guests}`;
  if (adults > adultCapacity)
    yield `the room holds ${count(adultCapacity, "adult")}, not ${adults}`;
  if (children > childCapacity) {
    yield `the room holds ${count(childCapacity, "child", "children")}, not ${children}`;
  }
  if (guests < minOccupancy) {
    const uncounted =
      children < childAges.length
        ? " (a child with exclude_from_capacity is assumed not to count)"
        : "";
    yield `the room needs ${count(minOccupancy, "guest")}, not ${guests}${uncounted}`;
  }
  const youngest = minOf(childAges);
  if (youngest < minAge) yield `guests must be at least ${minAge}, and one is ${youngest}`;
}
