/** Lists the days on which two versions of a hotel have other rates, restrictions or inventory. */

import { isWithin } from "../../../hotel/pricing/conditions.js";
import { fingerprintOf, productSuffix, unmatched } from "../../../hotel/pricing/explain/causes.js";
import type { ReasonName } from "../../../hotel/pricing/reasons.js";
import { keyOfProduct } from "../../../hotel/pricing/search/itineraries.js";
import type { RateAmount, Restrictions } from "../../../hotel/state/model.js";
import type { StoredProduct } from "../../../hotel/state/stored-product.js";
import type { DayRates } from "../../../hotel/state/stored-rates.js";
import { distinct, distinctBy } from "../../../values/collections.js";
import type { DaySpan } from "../../../values/dates/spans.js";
import type { Run } from "../../../values/dates/timeline.js";
import { EVERY_DAY } from "../../../values/dates/weekdays.js";
import { type Edit, placeOf, type Versions } from "./edits.js";

const ALL_DAYS = { from: -1e7, to: 1e7, weekdays: EVERY_DAY };

const RESTRICTIONS: Record<keyof Restrictions, { reason: ReasonName; at?: Edit["at"] }> = {
  open: { reason: "closed" },
  openToArrival: { reason: "closed-to-arrival", at: "arrival" },
  openToDeparture: { reason: "closed-to-departure", at: "departure" },
  minStay: { reason: "min-stay", at: "arrival" },
  maxStay: { reason: "max-stay", at: "arrival" },
  minForwardStay: { reason: "min-forward-stay" },
  maxForwardStay: { reason: "max-forward-stay" },
  stayPattern: { reason: "stay-pattern", at: "arrival" },
  minAdvance: { reason: "min-advance", at: "arrival" },
  maxAdvance: { reason: "max-advance", at: "arrival" },
};

/** Splits all days into spans that have one old and one new value, and leaves out equal ones. */
function* pairsOf<Value>(
  runsOf: (version: 0 | 1, span: DaySpan) => Run<Value>[] | undefined,
  isSame: (was?: Value, is?: Value) => boolean = Object.is,
) {
  const runs = (version: 0 | 1, span: DaySpan) =>
    runsOf(version, span) ?? [{ ...span, value: undefined }];
  for (const old of runs(0, ALL_DAYS)) {
    for (const { value: is, from, to, weekdays } of runs(1, old)) {
      if (!isSame(old.value, is)) yield { was: old.value, is, days: { from, to, weekdays } };
    }
  }
}

export function* datedEdits(versions: Versions): Iterable<Edit> {
  for (const { room, plan } of distinctBy(
    versions.flatMap(({ products }) => products),
    keyOfProduct,
  )) {
    const stored = versions.map((hotel) => hotel.product({ room, plan }));
    for (const edit of rateEdits(stored, productSuffix({ room, plan })))
      yield { ...edit, room, plan };
    for (const edit of restrictionEdits(stored, productSuffix({ room, plan })))
      yield { ...edit, room, plan };
  }
  yield* inventoryEdits(versions);
}

function isSameAmount(a: RateAmount, b: RateAmount | undefined): boolean {
  return (
    a.beforeTax === b?.beforeTax &&
    a.afterTax === b?.afterTax &&
    a.guests === b?.guests &&
    a.nights === b.nights &&
    a.currency === b.currency
  );
}

/** A shortcut for a delta, whose two versions share what they have from the old files. */
function haveSameLists(was?: DayRates, is?: DayRates): boolean {
  return was?.amounts === is?.amounts && was?.additionalGuests === is?.additionalGuests;
}

function* rateEdits(
  stored: readonly (StoredProduct | undefined)[],
  suffix: string,
): Iterable<Edit> {
  const name = `rates${suffix}`;
  const causes = [name, "rates", "occupancy", "currencies"];
  for (const { was, is, days } of pairsOf<DayRates>(
    (version, span) => stored[version]?.rates.runsIn(span),
    haveSameLists,
  )) {
    const [a = [], b = []] = [was?.amounts, is?.amounts];
    const [x = [], y = []] = [was?.additionalGuests, is?.additionalGuests];
    const isSame =
      a.length === b.length && a.every((amount, index) => isSameAmount(amount, b[index]));
    const amounts = isSame ? [] : unmatched(a, b, fingerprintOf);
    const extras = x === y || x.length + y.length === 0 ? [] : unmatched(x, y, fingerprintOf);
    if (amounts.length + extras.length === 0) continue;

    const [old, next] = [was, is].map((day) =>
      day?.amounts.length || day?.additionalGuests.length
        ? (day.amounts.find((it) => amounts.includes(it)) ?? day.change)
        : undefined,
    );
    const lengths = [...amounts, ...extras].map(({ nights }) => nights);
    yield {
      type: "rates",
      name,
      ...placeOf(old, next, is?.change.source),
      causes: extras.length > 0 ? [...causes, "extra guest charges"] : causes,
      days,
      at: lengths.includes(undefined) ? undefined : "arrival",
      lengths,
    };
  }
}

function* restrictionEdits(
  stored: readonly (StoredProduct | undefined)[],
  suffix: string,
): Iterable<Edit> {
  for (const [key, { reason, at }] of Object.entries(RESTRICTIONS)) {
    for (const { was, is, days } of pairsOf((version, span) =>
      stored[version]?.restrictionDays.get(key)?.runs(span),
    )) {
      const values = [was, is].map((it) => it?.restrictions[key as keyof Restrictions]);
      if (JSON.stringify(values[0]) === JSON.stringify(values[1])) continue;
      const lengths = values.map((it) => (typeof it === "number" ? it : undefined));
      const cause = `availability (${reason})`;
      yield {
        type: "availability",
        name: `${cause}${suffix}`,
        ...placeOf(was, is),
        causes: [cause],
        days,
        at,
        lengths,
      };
    }
  }
}

function* inventoryEdits(versions: Versions): Iterable<Edit> {
  const limits = [
    { min: 1 },
    ...versions.flatMap(({ conditions }) => conditions.flatMap((it) => it.inventory ?? [])),
  ];
  const rooms = distinct(versions.flatMap((hotel) => hotel.roomsWithInventory));
  for (const room of rooms) {
    for (const { was, is, days } of pairsOf((version, span) =>
      versions[version].inventoryOf(room).runs(span),
    )) {
      if (was?.count === is?.count) continue;
      const isHarmless =
        was && is && limits.every((it) => isWithin(was.count, it) === isWithin(is.count, it));
      yield {
        type: "inventory",
        name: `inventory of ${room}`,
        ...placeOf(was, is),
        causes: ["inventory"],
        room,
        days,
        isHarmless,
      };
    }
  }
}
