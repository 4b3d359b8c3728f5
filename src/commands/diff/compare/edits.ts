/** Lists what differs between two stored versions of a hotel. */

import {
  fingerprintOf,
  type HotelChanges,
  nameOfCharge,
  productSuffix,
} from "../../../hotel/pricing/explain/causes.js";
import { testsOf } from "../../../hotel/pricing/rate-rules.js";
import type { Readings } from "../../../hotel/pricing/readings/assumptions.js";
import type { Product } from "../../../hotel/state/model.js";
import { itineraryId } from "../../../hotel/state/replacements.js";
import type { StoredHotel } from "../../../hotel/state/stored-hotel.js";
import { distinct, groupBy, isDefined } from "../../../values/collections.js";
import { formatDay } from "../../../values/dates/days.js";
import type { DaySpan } from "../../../values/dates/spans.js";
import { EVERY_DAY } from "../../../values/dates/weekdays.js";
import type { Source } from "../../../values/source.js";
import { count } from "../../../values/text/words.js";

/** A hotel before and after the change. */
export type Versions = readonly [StoredHotel, StoredHotel];

/** An entry of the feeds that is not the same in both versions. */
export interface ChangedEntry {
  /** Such as "promotion spring" or "rates of king/flex". */
  readonly name: string;
  readonly action: "added" | "changed" | "deleted";
  /** In the new feeds. For a deleted entry that no new entry removes, it is in the old feeds. */
  readonly source: Source;
  /** Where the entry is in the old feeds, if it is there. */
  readonly old?: Source;
}

/** A changed entry, with what it can reach. A missing room or plan means any. */
export interface Edit extends ChangedEntry, Product {
  readonly type:
    | "rates"
    | "availability"
    | "inventory"
    | "itinerary"
    | "property"
    | "entry"
    | "guestCharge"
    | "rateRule";
  /** The causes of a group that it can stand behind. */
  readonly causes: readonly string[];
  readonly days?: DaySpan;
  /** Which day of a stay must be among the days. The default is any night. */
  readonly at?: "arrival" | "departure";
  /** The length of an itinerary. */
  readonly nights?: number;
  /** The lengths above which, or from which, a stay is treated differently. */
  readonly lengths?: readonly (number | undefined)[];
  /** The stored entries, or the id of the rate rule, that it is about. */
  readonly subjects?: readonly unknown[];
  /** It cannot change any total, or whether a stay can be booked. */
  readonly isHarmless?: boolean;
}

interface Located {
  readonly source: Source;
}

/** @param removal the new entry that removes the old one */
export function placeOf(before: Located | undefined, after: Located | undefined, removal?: Source) {
  const action = before ? (after ? "changed" : "deleted") : "added";
  return {
    action,
    source: (after?.source ?? removal ?? before?.source) as Source,
    old: before?.source,
  } as const;
}

function* differing<Entry>(before: ReadonlyMap<string, Entry>, after: ReadonlyMap<string, Entry>) {
  for (const id of distinct([...before.keys(), ...after.keys()])) {
    const [was, is] = [before.get(id), after.get(id)];
    if (was !== is && (!was || !is || fingerprintOf(was) !== fingerprintOf(is)))
      yield { id, was, is };
  }
}

export function* propertyEdits([before, after]: Versions): Iterable<Edit> {
  for (const noun of ["room", "plan"] as const) {
    for (const { id, was, is } of differing<Located>(before[`${noun}s`], after[`${noun}s`])) {
      const [a, b] = [was, is].map(
        (it) => it && fingerprintOf({ ...it, name: undefined, refundable: undefined }),
      );
      yield {
        type: "property",
        name: `${noun} ${id}`,
        ...placeOf(was, is, after.removed[`${noun}s`].get(id)?.source),
        [noun]: id,
        causes: ["property data", "occupancy"],
        isHarmless: a === b,
      };
    }
  }
}

export function* entryEdits(
  versions: Versions,
  changes: HotelChanges,
  readings: Readings,
): Iterable<Edit> {
  const [before, after] = versions;
  for (const noun of ["promotion", "modification"] as const) {
    for (const { id, was, is } of differing<Located>(before[`${noun}s`], after[`${noun}s`])) {
      const name = `${noun} ${id}`;
      const place = placeOf(was, is, after.removed[`${noun}s`].get(id)?.source);
      yield {
        type: "entry",
        name,
        ...place,
        causes: [name],
        subjects: [was, is].filter(isDefined),
      };
    }
  }

  // Charges have no ids, so an old and a new one of the same kind count as one that was changed.
  const lists = [
    { list: "charges", type: "entry", also: "currencies" },
    { list: "guestCharges", type: "guestCharge", also: "occupancy" },
  ] as const;
  for (const { list, type, also } of lists) {
    const [old, next] = versions.map((hotel) =>
      groupBy(
        [...hotel[list]].filter((it) => changes.entries.has(it)),
        (it) => ("kind" in it ? nameOfCharge(it) : "extra guest charges"),
      ),
    );
    for (const name of distinct([...(old?.keys() ?? []), ...(next?.keys() ?? [])])) {
      const [was = [], is = []] = [old?.get(name), next?.get(name)];
      for (let index = 0; index < Math.max(was.length, is.length); index++) {
        const subjects = [was[index], is[index]].filter(isDefined);
        yield { type, name, ...placeOf(was[index], is[index]), causes: [name, also], subjects };
      }
    }
  }

  const ordered = [
    {
      name: "order of the taxes and fees",
      type: "entry",
      of: (hotel: StoredHotel) => hotel.charges,
    },
    {
      name: "order of the extra guest charges",
      type: "guestCharge",
      of: (hotel: StoredHotel) => hotel.guestCharges,
    },
    {
      name: "order of the promotions",
      type: "entry",
      of: (hotel: StoredHotel) =>
        [...hotel.promotions.values()].filter(
          (it) => readings["any-order"] === "message" && it.stacking === "any",
        ),
    },
  ] as const;
  for (const { name, type, of } of ordered) {
    const [was = [], is = []] = versions.map((hotel) =>
      [...of(hotel)].filter((it) => !changes.entries.has(it)),
    );
    const moved = was.findIndex(
      (it, index) => it !== is[index] && fingerprintOf(it) !== fingerprintOf(is[index]),
    );
    const causes = [name, ...(type === "guestCharge" ? ["extra guest charges"] : [])];
    if (moved >= 0)
      yield { type, name, ...placeOf(was[moved], is[moved]), causes, subjects: [...was, ...is] };
  }
}

/** Only the rules that the hotel names count. */
export function* rateRuleEdits(versions: Versions): Iterable<Edit> {
  if (
    versions[0].partner === versions[1].partner ||
    !versions.some(({ partner }) => partner.hasRateRules)
  )
    return;
  const users = versions.flatMap(({ modifications, itineraries }) => [
    ...modifications.values(),
    ...itineraries.flatMap(({ prices }) => prices),
  ]);
  for (const [id, [user]] of groupBy(users, ({ rateRule }) => rateRule)) {
    if (id === undefined) continue;
    const [was, is] = versions.map(({ partner }) => partner.rateRules.get(id));
    const [a, b] = versions.map(({ partner: { rateRules, conditions, hasRateRules } }) => {
      const rule = rateRules.get(id);
      const named =
        rule &&
        testsOf(rule.condition, conditions).map(
          (it) => it.of === "reference" && conditions.get(it.value),
        );
      return fingerprintOf([hasRateRules, rule, named]);
    });
    // A rule that neither version has starts or stops to matter with the list of rules itself.
    const place = was || is ? placeOf(was, is) : placeOf(user, user);
    if (a !== b)
      yield {
        type: "rateRule",
        name: `rate rule ${id}`,
        ...place,
        causes: ["rate rules"],
        subjects: [id],
      };
  }
}

export function* itineraryEdits(versions: Versions): Iterable<Edit> {
  const [before = new Map(), after = new Map()] = versions.map(
    ({ itineraries }) => new Map(itineraries.map((it) => [itineraryId(it.checkin, it.nights), it])),
  );
  for (const { was, is } of differing<StoredHotel["itineraries"][number]>(before, after)) {
    const { checkin = 0, nights = 0 } = is ?? was ?? {};
    const products = [was, is].flatMap((it) => it?.prices ?? []);
    yield {
      type: "itinerary",
      name: `prices for ${count(nights, "night")} from ${formatDay(checkin)}`,
      ...placeOf(was, is),
      causes: distinct([
        "prices by itinerary",
        "rates",
        "occupancy",
        "rate rules",
        "currencies",
        ...products.map((it) => `prices by itinerary${productSuffix(it)}`),
      ]),
      days: { from: checkin, to: checkin, weekdays: EVERY_DAY },
      at: "arrival",
      nights,
    };
  }
}
