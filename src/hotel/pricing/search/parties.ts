/** Splits the parties into classes that pay the same and fit the same rooms. */

import { distinct, distinctBy, ensure } from "../../../values/collections.js";
import type { Bounds, GuestCharges, RateAmount, Room } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { isWithin } from "../conditions.js";
import { ratePartyOf } from "../party.js";
import { fitsInRoom } from "../property-checks.js";
import { guestsOf, ORDINARY_USER, type Party } from "../stay.js";
import { COVERED, merged, type Scope, type Weighted } from "./scope.js";

export type PartyClass = Party & Weighted;

/** What one version of a room and plan has that can tell two parties apart. */
export interface PartyTerms {
  readonly room: Room | undefined;
  /** One list for each set of occupancies that has rates. Undefined if any party pays one rate. */
  readonly rates: readonly (readonly RateAmount[])[] | undefined;
  /** One for each set of age brackets. */
  readonly charges: readonly (GuestCharges | undefined)[];
}

const OLDEST_CHILD = 17;
/** A larger party is tried only where a limit names its size, and only up to this size. */
const LARGEST_PARTY = 31;

/** Equal for charges that differ only in their amounts. */
export function shapeOfCharges(charges: GuestCharges | undefined): string {
  if (!charges) return "";
  const brackets = charges.children.map((it) => [
    it.maxAge,
    it.baseOccupant,
    it.excludedFromCapacity,
  ]);
  return `${charges.adult !== undefined} ${brackets}`;
}

export class Parties {
  readonly #occupancies: Bounds[];
  readonly #taxAges: number[];
  readonly #isChargedByPerson: boolean;
  readonly #known = new Map<string, PartyClass[]>();

  constructor(
    private readonly hotels: readonly StoredHotel[],
    private readonly scope: Scope,
  ) {
    const charges = hotels.flatMap((hotel) => hotel.charges);
    const limits = hotels.flatMap(({ conditions }) =>
      conditions.flatMap((it) => it.occupancy ?? []),
    );
    this.#occupancies = distinctBy(limits, ({ min, max }) => `${min} ${max}`);
    this.#taxAges = distinct(
      charges
        .flatMap(({ value }) => (value.by === "age" ? value.children : []))
        .map((it) => it.maxAge),
    );
    this.#isChargedByPerson = charges.some(
      ({ perPerson, value }) => perPerson || value.by === "age",
    );
  }

  /** For nightly rates. Parties that no version can sell to are left out, unless all are. */
  forProduct(versions: readonly PartyTerms[]): PartyClass[] {
    const key = JSON.stringify(
      versions.map(({ room, rates, charges }) => [
        room && [...sizesOf(room), room.childCapacity, room.minAge],
        rates?.map((amounts) => amounts.map(({ guests }) => guests)),
        charges.map(shapeOfCharges),
      ]),
    );
    return ensure(this.#known, key, () => {
      const all = this.every(versions);
      const keys = new Map(all.map((party) => [party, versions.map((it) => termsFor(party, it))]));
      const sold = all.filter((party) => this.scope.adults || keys.get(party)?.some(Boolean));
      const keyOf = (party: PartyClass) =>
        `${keys.get(party)?.join("|")} ${this.#keyByEntries(party)}`;
      return sold.length > 0 ? merged(sold, keyOf) : all.slice(0, 1);
    });
  }

  /** For prices by itinerary, where only the size of a party and the room's limits count. */
  forItineraries(occupancies: readonly number[]): PartyClass[] {
    const rooms = this.hotels.flatMap((hotel) => [...hotel.rooms.values()]);
    const terms = rooms.map((room) => ({ room, rates: undefined, charges: [] }));
    return merged(this.every(terms, occupancies), (party) => {
      const fits = occupancies.map((occupancy) => guestsOf(party) <= occupancy);
      return fits.includes(true) ? `${fits} ${rooms.map((it) => fitsInRoom(it, party, [{}]))}` : "";
    });
  }

  /** Every number of adults with every choice of children, with one age for each age group. */
  every(versions: readonly PartyTerms[], occupancies: readonly number[] = []): PartyClass[] {
    const limits = [
      ...occupancies,
      ...this.#occupancies.flatMap(({ min, max }) => [min, max]),
      ...versions.flatMap(({ room }) => (room ? sizesOf(room) : [])),
      ...versions.flatMap(({ rates = [] }) => rates.flat().map(({ guests }) => guests)),
    ];
    const large = limits
      .flatMap((size) => (size === undefined ? [] : [size, size + 1]))
      .filter((size) => size > COVERED.adults && size <= LARGEST_PARTY);
    const usual = Array.from({ length: COVERED.adults }, (_, index) => index + 1);
    const { adults = [...usual, ...large], childAges } = this.scope;
    // The first party of a class is its example, so the most common one comes first.
    const numbers = distinct(adults).sort(
      (a, b) => Number(b === ORDINARY_USER.adults) - Number(a === ORDINARY_USER.adults) || a - b,
    );
    const oldest = [
      ...this.#taxAges,
      ...versions.flatMap(({ room }) => (room?.minAge ? room.minAge - 1 : [])),
      ...versions
        .flatMap(({ charges }) => charges.flatMap((it) => it?.children ?? []))
        .map((it) => it.maxAge),
    ];
    // Whoever names the adults asks about that party, so no children are added to it.
    const families =
      childAges || this.scope.adults
        ? [{ childAges: childAges ?? [], weight: 1 }]
        : childrenOf(oldest);
    return families.flatMap((children) =>
      numbers.map((number) => ({ ...children, adults: number })),
    );
  }

  #keyByEntries(party: Party): string {
    const met = this.#occupancies.map((bounds) => isWithin(guestsOf(party), bounds));
    if (!this.#isChargedByPerson) return met.join();
    const younger = this.#taxAges.map((max) => party.childAges.filter((age) => age <= max).length);
    return `${met} ${guestsOf(party)} ${younger} ${younger.length > 0 && party.adults}`;
  }
}

function sizesOf({ capacity, adultCapacity, minOccupancy }: Room) {
  return [capacity, adultCapacity, minOccupancy];
}

/** Each number of children has the weight 1, which its ages share evenly. */
function childrenOf(oldest: readonly number[]): Omit<PartyClass, "adults">[] {
  const ages = distinct([...oldest.filter((age) => age < OLDEST_CHILD), OLDEST_CHILD]).sort(
    (a, b) => a - b,
  );
  const shares = ages.map((age, index) => (age - (ages[index - 1] ?? -1)) / (OLDEST_CHILD + 1));
  const all = [{ childAges: [] as number[], weight: 1 }];
  for (let last = all.slice(), size = 1; size <= COVERED.children; size++) {
    const larger = last.flatMap(({ childAges, weight }) =>
      ages.map((age, index) => ({
        childAges: [...childAges, age].sort((a, b) => a - b),
        weight: weight * (shares[index] ?? 0),
      })),
    );
    last = merged(larger, ({ childAges }) => childAges.join());
    for (const family of last) all.push(family);
  }
  return all;
}

/** Equal for two parties that pay the same on every night. Empty if the party can never book. */
function termsFor(party: Party, { room, rates, charges }: PartyTerms): string {
  const fits = room ? fitsOf(party, room, charges) : [true];
  if (!fits.includes(true)) return "";
  const prices = rates?.flatMap((amounts) =>
    charges.map((guestCharges) => {
      const rated = ratePartyOf(party, amounts, guestCharges);
      if (!rated) return "";
      const { rate, adults, shares, extras } = rated;
      const isWholeRate = extras.length === 0 && adults === shares;
      return isWholeRate
        ? `${rate.guests}`
        : `${rate.guests} ${adults}/${shares} ${extras.map(({ age }) => age)}`;
    }),
  );
  if (prices && !prices.some(Boolean)) return "";
  return `${prices?.join(";")} ${fits}`;
}

/** A child may count on some nights only, so this is asked for each mix of charges in a stay. */
function fitsOf(party: Party, room: Room, charges: PartyTerms["charges"]): boolean[] {
  const uncounted = (it: GuestCharges | undefined) =>
    it?.children.some((child) => child.excludedFromCapacity) ? shapeOfCharges(it) : "";
  const nights = distinctBy(charges, uncounted).map((guestCharges) => ({ guestCharges }));
  // One night is enough to make a child count, so no mix needs more nights than there are children.
  let mixes = nights.map((night) => [night]);
  for (let size = 1; size < Math.min(nights.length, party.childAges.length); size++)
    mixes = mixes.flatMap((mix) => nights.map((night) => [...mix, night]));
  return mixes.map((mix) => fitsInRoom(room, party, mix));
}
