/** Where a change moves a limit, the usual stays may all lie on one side. These lie between. */

import { isWithin } from "../../hotel/pricing/conditions.js";
import type { Entry } from "../../hotel/pricing/explain/causes.js";
import type { Bounds, Charge, Conditions, Restrictions } from "../../hotel/state/model.js";
import type { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { distinctBy, groupBy } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import { dayOf } from "../../values/dates/times.js";

/** An upper limit beyond this is one that hardly any guest meets. */
const LARGEST_EDGE = 31;

/** The numbers that some set of rival limits tells apart from all the usual ones. */
function edgesOf(usual: readonly number[], rivals: readonly (readonly Bounds[])[]): number[] {
  return rivals.flatMap((all) => {
    const limits = distinctBy(all, ({ min, max }) => `${min} ${max}`);
    const edges = limits
      .flatMap(({ min = 1, max = Infinity }) => [min, max + 1])
      .filter((edge) => edge >= 1 && edge <= LARGEST_EDGE)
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

/** If another version of the entry ends its booking dates sooner: the first day after those. */
export function edgeBookingDays(changed: ReadonlySet<Entry>, { id, conditions }: Entry): Day[] {
  const endOf = ({ bookingDates }: Conditions) =>
    bookingDates ? Math.max(...bookingDates.map(({ to }) => to)) : Infinity;
  return [...changed]
    .filter((other) => id !== undefined && other.id === id)
    .map((other) => endOf(other.conditions))
    .filter((end) => end < endOf(conditions))
    .map((end) => dayOf(end) + 1);
}
