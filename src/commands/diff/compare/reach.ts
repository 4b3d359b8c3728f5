/** Which stays the edits can change. No other stay is priced. */

import { fingerprintOf } from "../../../hotel/pricing/explain/causes.js";
import { extraGuestChargeFor } from "../../../hotel/pricing/nightly-rates.js";
import { isPricedByItinerary } from "../../../hotel/pricing/offers.js";
import { isWanted } from "../../../hotel/pricing/products.js";
import type { Offered } from "../../../hotel/pricing/search/audiences.js";
import { COVERED, EVERY_LENGTH, type Scope } from "../../../hotel/pricing/search/scope.js";
import {
  everyStay,
  type Focus,
  type ProductFocus,
} from "../../../hotel/pricing/search/stay-search.js";
import {
  allOf,
  isEntryFor,
  type PricingEntry,
} from "../../../hotel/pricing/search/tracked-entries.js";
import type { Charge, Product } from "../../../hotel/state/model.js";
import { itineraryId } from "../../../hotel/state/replacements.js";
import type { StoredHotel } from "../../../hotel/state/stored-hotel.js";
import { distinct, ensure, groupBy, isDefined } from "../../../values/collections.js";
import type { Day } from "../../../values/dates/days.js";
import { fallsOn } from "../../../values/dates/weekdays.js";
import type { Edit, Versions } from "./edits.js";

/** A stay of more than 30 nights is tried where an edit names its length, up to this length. */
const LONGEST_STAY = 366;
const MAX_LONG_STAYS = 12;

/** Which checks are made at all. A difference here can change every stay. */
export function checksOf(hotel: StoredHotel): string {
  const { received, hasPropertyData } = hotel;
  return [
    received.has("availability"),
    received.has("inventory"),
    hasPropertyData,
    isPricedByItinerary(hotel),
  ].join();
}

export class Reach implements Focus {
  readonly needsTotals = true;
  /** The promotions, modifications and charges that may act differently in the two versions. */
  readonly entries: ReadonlySet<PricingEntry>;
  readonly #isEverything: boolean;
  readonly #edits: readonly Edit[];
  readonly #byRoom: Map<string | undefined, Edit[]>;
  readonly #itineraries: ReadonlySet<string> | "all";
  readonly #hasChangedEntry = new WeakMap<Offered, boolean>();

  constructor(
    private readonly versions: Versions,
    all: readonly Edit[],
    private readonly scope: Scope,
  ) {
    const edits = all.filter(
      ({ isHarmless, type }) => !isHarmless && !(scope.flatRate && type === "itinerary"),
    );
    const subjects = new Set(edits.flatMap((edit) => edit.subjects ?? []));
    const entries = versions.flatMap((it) => [
      ...it.promotions.values(),
      ...it.modifications.values(),
      ...it.charges,
    ]);
    this.entries = new Set(
      entries.filter((it) => subjects.has(it) || ("rateRule" in it && subjects.has(it.rateRule))),
    );
    this.#isEverything = checksOf(versions[0]) !== checksOf(versions[1]);
    this.#edits = edits;
    this.#byRoom = groupBy(
      edits.filter(({ type }) => !["entry", "rateRule", "itinerary"].includes(type)),
      ({ room }) => room,
    );
    const isForAll =
      this.#isEverything || edits.some(({ type }) => type === "property" || type === "rateRule");
    const changed = edits.flatMap(({ days, nights }) =>
      days && nights ? itineraryId(days.from, nights) : [],
    );
    this.#itineraries = isForAll ? "all" : new Set(changed);
  }

  /** Whether a stay that starts after this day may change. */
  goesBeyond(day: Day): boolean {
    const lastOf = (ranges: readonly { to: Day }[] = [{ to: Infinity }]) =>
      ranges.reduce((last, { to }) => Math.max(last, to), -Infinity);
    return (
      this.#isEverything ||
      this.#edits.some(({ type, days }) => type !== "entry" && (days?.to ?? Infinity) > day) ||
      [...this.entries].some(({ conditions: it }) =>
        [it.checkinDates, it.checkoutDates, it.stayDates?.ranges].every(
          (ranges) => lastOf(ranges) > day,
        ),
      )
    );
  }

  includesItinerary(checkin: Day, nights: number): boolean {
    return this.#itineraries === "all" || this.#itineraries.has(itineraryId(checkin, nights));
  }

  /** The lengths of stay that are compared for a room and plan. */
  lengthsOf(product: Product): readonly number[] {
    if (this.scope.nights) return this.scope.nights;
    const entries = [...this.entries].filter((entry) => isEntryFor(entry, product));
    const limits = [
      ...entries.flatMap(limitsOf),
      ...this.#editsOf(product).flatMap(({ lengths = [] }) => lengths),
    ];
    const long = distinct(limits.filter(isDefined).flatMap((nights) => [nights, nights + 1]))
      .filter((nights) => nights > COVERED.nights && nights <= LONGEST_STAY)
      .sort((a, b) => a - b);
    return [...EVERY_LENGTH, ...long.slice(0, MAX_LONG_STAYS)];
  }

  forProduct(product: Product): ProductFocus | undefined {
    const edits = this.#editsOf(product);
    const hasEntries = [...this.entries].some((entry) => isEntryFor(entry, product));
    if (!this.#isEverything && !hasEntries && edits.length === 0) return undefined;
    const lengths = this.lengthsOf(product);
    if (this.#isEverything || edits.some(({ type }) => type === "property"))
      return everyStay(lengths);

    const { from } = this.scope;
    const longest = lengths.at(-1) ?? 0;
    const { night, arrival, departure } = this.#changedDays(
      edits,
      product,
      this.scope.to + longest,
    );
    const [untilNight, untilDeparture] = [distancesTo(night), distancesTo(departure)];
    const hasChangedNight = (checkin: Day, nights: number) =>
      arrival[checkin - from] === 1 || (untilNight[checkin - from] as number) < nights;
    return {
      lengths,
      mayStartOn: (checkin) =>
        hasEntries ||
        hasChangedNight(checkin, longest) ||
        (untilDeparture[checkin - from] as number) <= longest,
      includes: (checkin, nights, { offered }) =>
        hasChangedNight(checkin, nights) ||
        departure[checkin + nights - from] === 1 ||
        (hasEntries && offered.some((it) => this.#isChanged(it))),
    };
  }

  #editsOf({ room, plan }: Product): Edit[] {
    const edits = distinct([room, undefined]).flatMap((it) => this.#byRoom.get(it) ?? []);
    return edits.filter((edit) => isWanted({ room, plan }, edit));
  }

  #isChanged(offered: Offered): boolean {
    let isChanged = this.#hasChangedEntry.get(offered);
    if (isChanged === undefined) {
      isChanged = allOf(offered).some(({ entry }) => this.entries.has(entry));
      this.#hasChangedEntry.set(offered, isChanged);
    }
    return isChanged;
  }

  /** For each day from the first check-in on, 1 if it has changed as such a day of a stay. */
  #changedDays(edits: readonly Edit[], product: Product, last: Day) {
    const { from } = this.scope;
    const flags = () => new Uint8Array(Math.max(0, last - from + 1));
    const changed = { night: flags(), arrival: flags(), departure: flags() };
    for (const { days, at = "night" } of edits) {
      if (!days) continue;
      for (let day = Math.max(from, days.from); day <= Math.min(last, days.to); day++) {
        if (fallsOn(day, days.weekdays)) changed[at][day - from] = 1;
      }
    }
    if (!edits.some(({ type }) => type === "guestCharge")) return changed;
    const amounts = new Map<object | undefined, string>();
    for (let day = from; day <= last; day++) {
      const [was, is] = this.versions
        .map((hotel) => extraGuestChargeFor(hotel, product, day))
        .map((it) => ensure(amounts, it, () => fingerprintOf([it?.adult, it?.children])));
      if (was !== is) changed.night[day - from] = 1;
    }
    return changed;
  }
}

/** For each position, how far away the next flag is. */
function distancesTo(flags: Uint8Array): Float64Array {
  const distances = new Float64Array(flags.length);
  for (let index = flags.length - 1, distance = Infinity; index >= 0; index--) {
    distance = flags[index] ? 0 : distance + 1;
    distances[index] = distance;
  }
  return distances;
}

function limitsOf(entry: PricingEntry): (number | undefined)[] {
  const { min, max } = entry.conditions.lengthOfStay ?? {};
  const charge: Partial<Charge> = "kind" in entry ? entry : {};
  const run =
    "discount" in entry && entry.discount.kind === "free_nights"
      ? entry.discount.stayNights
      : undefined;
  return [min, max, run, charge.firstNights, charge.exceptFirstNights];
}
