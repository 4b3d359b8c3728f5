/** Whether availability and inventory let a stay be booked. */

import { append } from "../../values/collections.js";
import { type Day, formatDay, formatDays } from "../../values/dates/days.js";
import { count } from "../../values/text/words.js";
import type { LeftOutChange } from "../state/changes.js";
import type { Product } from "../state/model.js";
import type { StoredHotel } from "../state/stored-hotel.js";
import { StoredProduct } from "../state/stored-product.js";
import { describeTooEarly, describeTooLate } from "./explain/describe-conditions.js";
import { describeLeftOutNights, type Reason } from "./reasons.js";
import { checkoutOf, leadOf, nightsOf, type Stay } from "./stay.js";

const WITHOUT_RESTRICTIONS = new StoredProduct("", undefined);

export function restrictionReasons(hotel: StoredHotel, product: Product, stay: Stay): Reason[] {
  if (product.room === undefined) return [];
  const reasons: Reason[] = [];
  if (hotel.received.has("inventory")) append(reasons, inventoryReasons(hotel, product, stay));
  const isPlanUnknown = stay.standInRates && product.plan === undefined;
  if (hotel.received.has("availability") && !isPlanUnknown) {
    const stored = hotel.product(product) ?? WITHOUT_RESTRICTIONS;
    append(reasons, [
      ...closureReasons(stored, stay, (night) => hotel.leftOut.on("availability", product, night)),
      ...lengthReasons(stored, stay),
      ...advanceReasons(stored, stay),
    ]);
  }
  return reasons;
}

function describeNights(...groups: [label: string, nights: Day[]][]): string[] {
  return groups
    .filter(([, nights]) => nights.length > 0)
    .map(([label, nights]) => `${label} ${formatDays(nights)}`);
}

function* inventoryReasons(hotel: StoredHotel, { room }: Product, stay: Stay): Iterable<Reason> {
  const stored = (night: Day) => hotel.inventory(room, night);
  const withoutRoom = nightsOf(stay).filter((night) => (stored(night)?.count ?? 0) <= 0);
  if (withoutRoom.length === 0) return;
  const soldOut = withoutRoom.filter(stored);
  const leftOut = (night: Day) => hotel.leftOut.on("inventory", { room }, night);
  const unknown = withoutRoom.filter((night) => !stored(night));
  const missing = unknown.filter((night) => !leftOut(night));
  yield {
    reason: "no-inventory",
    message: [
      ...describeNights(["no room left on", soldOut], ["no inventory sent for", missing]),
      ...describeLeftOutNights("inventory", unknown, leftOut),
    ].join("; "),
    source: soldOut.map(stored)[0]?.source,
  };
}

function* closureReasons(
  stored: StoredProduct,
  stay: Stay,
  leftOut: (night: Day) => LeftOutChange | undefined,
): Iterable<Reason> {
  const status = (night: Day) => stored.restriction("open", night);
  const isOpenByDefault = stay.readings["default-availability"] === "open";
  // An entry that was left out may have closed the night, so the default does not hold there.
  const isOpen = (night: Day) => status(night)?.value ?? (isOpenByDefault && !leftOut(night));
  const notOpen = nightsOf(stay).filter((night) => !isOpen(night));
  if (notOpen.length > 0) {
    const closed = notOpen.filter(status);
    const unknown = notOpen.filter((night) => !status(night));
    const neverOpened = unknown.filter((night) => !leftOut(night));
    yield {
      reason: "closed",
      message: [
        ...describeNights(["closed on", closed], ["never opened for", neverOpened]),
        ...describeLeftOutNights("availability", unknown, leftOut),
      ].join("; "),
      source: closed.map(status)[0]?.source,
    };
  }
  const arrival = stored.restriction("openToArrival", stay.checkin);
  if (arrival?.value === false) {
    const message = `closed to arrival on ${formatDay(stay.checkin)}`;
    yield { reason: "closed-to-arrival", message, source: arrival.source };
  }
  const departure = stored.restriction("openToDeparture", checkoutOf(stay));
  if (departure?.value === false) {
    const message = `closed to departure on ${formatDay(checkoutOf(stay))}`;
    yield { reason: "closed-to-departure", message, source: departure.source };
  }
}

const LENGTH_LIMITS = [
  { name: "minStay", reason: "min-stay", isMinimum: true, anyNight: false },
  { name: "maxStay", reason: "max-stay", isMinimum: false, anyNight: false },
  { name: "minForwardStay", reason: "min-forward-stay", isMinimum: true, anyNight: true },
  { name: "maxForwardStay", reason: "max-forward-stay", isMinimum: false, anyNight: true },
] as const;

function* lengthReasons(stored: StoredProduct, stay: Stay): Iterable<Reason> {
  const { checkin, nights } = stay;
  for (const { name, reason, isMinimum, anyNight } of LENGTH_LIMITS) {
    for (let day = checkin; day < checkin + (anyNight ? nights : 1); day++) {
      const limit = stored.restriction(name, day);
      // A feed sends 0 to remove a limit.
      if (!limit || limit.value <= 0) continue;
      if (isMinimum ? nights >= limit.value : nights <= limit.value) continue;
      const subject = `a stay ${anyNight ? "through" : "from"} ${formatDay(day)}`;
      const demand = `${isMinimum ? "needs" : "may have at most"} ${count(limit.value, "night")}`;
      const message = `${subject} ${demand}, this one has ${nights}`;
      yield { reason, message, source: limit.source };
      break;
    }
  }
  const pattern = stored.restriction("stayPattern", checkin);
  if (pattern && pattern.value.charAt(nights - 1).toUpperCase() !== "Y") {
    const length = `${count(nights, "night")} from ${formatDay(checkin)}`;
    const message = `pattern ${pattern.value} allows no stay of ${length}`;
    yield { reason: "stay-pattern", message, source: pattern.source };
  }
}

function* advanceReasons(stored: StoredProduct, stay: Stay): Iterable<Reason> {
  const min = stored.restriction("minAdvance", stay.checkin);
  if (min && leadOf(stay, min.value.unit) < min.value.length) {
    yield { reason: "min-advance", message: describeTooLate(min.value, stay), source: min.source };
  }
  const max = stored.restriction("maxAdvance", stay.checkin);
  if (max && leadOf(stay, max.value.unit) > max.value.length) {
    yield { reason: "max-advance", message: describeTooEarly(max.value, stay), source: max.source };
  }
}
