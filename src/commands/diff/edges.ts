/** When a limit changes, the usual stays may not show it. This finds values that do. */

import { isWithin } from "../../hotel/pricing/conditions.js";
import type { Entry } from "../../hotel/pricing/explain/causes.js";
import type { Bounds, Charge, Conditions, Restrictions } from "../../hotel/state/model.js";
import type { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { distinctBy, groupBy, maxOf } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import { dayOf } from "../../values/dates/times.js";

/** Very few stays have more nights or guests than this. */
const MAX_EDGE = 31;

/** For each set of limits, the numbers that it treats differently from every usual number. */
function edgesOf(usual: readonly number[], limitSets: readonly (readonly Bounds[])[]): number[] {
  return limitSets.flatMap((all) => {
    const limits = distinctBy(all, ({ min, max }) => `${min} ${max}`);
    const edges = limits
      .flatMap(({ min = 1, max = Infinity }) => [min, max + 1])
      .filter((edge) => edge >= 1 && edge <= MAX_EDGE)
      .filter((edge) => limits.some((limit) => isWithin(edge, limit)));
    const classOf = (value: number) => limits.map((limit) => isWithin(value, limit)).join();
    return distinctBy([...usual, ...edges], classOf).filter((value) => !usual.includes(value));
  });
}

/** The old and the new version of each entry. Charges have no ids, so they are taken together. */
function versionsOf(changed: Iterable<Entry>): Entry[][] {
  return [...groupBy(changed, ({ id }) => id).values()];
}

export function edgeLengths(
  usual: readonly number[],
  changed: ReadonlySet<Entry>,
  restrictions: readonly Restrictions[],
): number[] {
  const limitsOf = (entry: Entry & Partial<Charge>): Bounds[] => {
    const { conditions, firstNights, exceptFirstNights } = entry;
    if (firstNights !== undefined) return [{ ...conditions.lengthOfStay, max: firstNights }];
    if (exceptFirstNights !== undefined) return [{ min: exceptFirstNights + 1 }];
    return [conditions.lengthOfStay ?? {}];
  };
  const allowed = restrictions.flatMap((it) => [
    { min: it.minStay, max: it.maxStay },
    { min: it.minForwardStay, max: it.maxForwardStay },
  ]);
  return edgesOf(usual, [
    ...versionsOf(changed).map((entries) => entries.flatMap(limitsOf)),
    [{}, ...allowed],
  ]);
}

export function edgeParties(
  usual: readonly number[],
  changed: ReadonlySet<Entry>,
  hotels: readonly StoredHotel[],
): number[] {
  const rooms = groupBy(
    hotels.flatMap((hotel) => [...hotel.rooms.values()]),
    ({ id }) => id,
  );
  return edgesOf(usual, [
    ...versionsOf(changed).map((entries) => entries.map((it) => it.conditions.occupancy ?? {})),
    ...[...rooms.values()].map((versions) =>
      versions.map(({ minOccupancy, capacity = Infinity, adultCapacity = Infinity }) => ({
        min: minOccupancy,
        max: Math.min(capacity, adultCapacity),
      })),
    ),
  ]);
}

/** The day after the booking dates of each other version of the entry that ends sooner. */
export function edgeBookingDays(changed: ReadonlySet<Entry>, { id, conditions }: Entry): Day[] {
  const endOf = ({ bookingDates }: Conditions) =>
    bookingDates ? maxOf(bookingDates.map(({ to }) => to)) : Infinity;
  return [...changed]
    .filter((other) => id !== undefined && other.id === id)
    .map((other) => endOf(other.conditions))
    .filter((end) => end < endOf(conditions))
    .map((end) => dayOf(end) + 1);
}
