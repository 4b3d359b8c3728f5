/** Finds which difference between two versions of a hotel changed a quote. */

import { distinct, ensure, isDefined, tally } from "../../../values/collections.js";
import { formatNumber } from "../../../values/money.js";
import { compareText, list } from "../../../values/text/words.js";
import type {
  Charge,
  Conditions,
  Product,
  RateAmount,
  RateModification,
} from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { coveredNights } from "../conditions.js";
import type { ItineraryQuote } from "../itinerary-quote.js";
import { nightsOnSale } from "../nightly-rates.js";
import type { BookableQuote, Quote } from "../offers.js";
import { promotionsOf } from "../promotions/promotions.js";
import type { PricedQuote } from "../quote.js";
import type { ReasonName, RefusedQuote } from "../reasons.js";

const NUMBER_FIELDS = new Set(
  "amount value multiplier percentage ceiling floor beforeTax afterTax".split(" "),
);

/** Equal for data that means the same. Locations and trailing zeros are ignored. */
export function fingerprintOf(data: unknown): string {
  return JSON.stringify(data, (key, value) => {
    if (key === "source") return undefined;
    if (typeof value === "string" && NUMBER_FIELDS.has(key) && /^\d+\.\d+$/.test(value))
      return formatNumber(value);
    return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  });
}

/** The items of both lists that the other list does not have, or has fewer of. */
export function unmatched<T>(
  these: readonly T[],
  those: readonly T[],
  keyOf: (item: T) => string,
): T[] {
  const onlyIn = (items: readonly T[], others: readonly T[]) => {
    const left = tally(others.map(keyOf));
    return items.filter((item) => {
      const key = keyOf(item);
      left.set(key, (left.get(key) ?? 0) - 1);
      return (left.get(key) ?? 0) < 0;
    });
  };
  return [...onlyIn(these, those), ...onlyIn(those, these)];
}

export interface Entry {
  readonly id?: string;
  readonly conditions: Conditions;
}

/** An entry as it applies in one quote. */
interface Use<T extends Entry> {
  readonly entry: T;
  readonly covered?: readonly number[];
}

const REASON_CAUSES: Partial<Record<ReasonName, string>> = {
  "unknown-room": "property data",
  "unknown-plan": "property data",
  "plan-not-allowed": "property data",
  "no-rate": "rates",
  "incompatible-rates": "rates",
  unavailable: "prices by itinerary",
  expired: "prices by itinerary",
  "no-inventory": "inventory",
  "rate-rule": "rate rules",
  "rate-modification": "rate modifications",
  "currency-mismatch": "currencies",
  occupancy: "occupancy",
};

const MAX_CAUSES_NAMED = 4;

export function describeCauses(causes: readonly string[]): string {
  return list(causes, "and", MAX_CAUSES_NAMED) || "another change";
}

export class HotelChanges {
  /** The promotions, modifications and charges that only one of the two versions has. */
  readonly entries: ReadonlySet<Entry>;
  readonly #effects = new Map<Entry, string>();

  constructor(
    private readonly old: StoredHotel,
    private readonly next: StoredHotel,
  ) {
    this.entries = new Set(unmatched<Entry>(old.entries, next.entries, fingerprintOf));
  }

  /** For two quotes of one stay that differ in price, or in whether they can be booked. */
  causesOf(before: Quote, after: Quote): string[] {
    return distinct(this.#causesOf(before, after));
  }

  /** Equal for two entries that do the same to the nights that they cover. */
  effectOf(entry: Entry): string {
    return ensure(this.#effects, entry, () => fingerprintOf({ ...entry, ...IGNORED_FIELDS }));
  }

  #causesOf(before: Quote, after: Quote): string[] {
    if (!before.available)
      return after.available ? this.#refusalCauses(before, this.old, after) : [];
    if (!after.available) return this.#refusalCauses(after, this.next, before);
    if ("price" in before || "price" in after) return [this.#itineraryCause(before, after)];

    const modifications = this.#differing(before, after, (quote) =>
      quote.modifications.filter(({ multiplier }) => multiplier).map((entry) => ({ entry })),
    );
    const charges = this.#differing(before, after, (quote) =>
      quote.charges.flatMap((it) =>
        it.status === "applied" ? { entry: it.charge, covered: it.covered } : [],
      ),
    );
    const eligible = this.#differing(before, after, ({ promotions }) =>
      promotions.eligible.map(({ promotion, covered }) => ({ entry: promotion, covered })),
    );
    const deciding = [...decidingPromotions(before, after), ...decidingPromotions(after, before)];
    const promotions = eligible.filter((promotion) => deciding.includes(promotion));
    const isChanged = (entry: Entry) => this.entries.has(entry);
    // If an unchanged entry applies differently, the inventory that it tests may have changed.
    const isByInventory = [...promotions, ...modifications].some(
      (entry) => !isChanged(entry) && entry.conditions.inventory,
    );
    const causes = [
      ...this.#rateCauses(before, after),
      ...(isByInventory ? ["inventory"] : []),
      ...named("modification", modifications.filter(isChanged)),
      ...named("promotion", promotions.filter(isChanged)),
      ...charges.filter(isChanged).map(nameOfCharge).sort(compareText),
    ];
    return causes.length > 0 ? causes : named("promotion", eligible.filter(isChanged));
  }

  /** The entries whose effect differs. An edit that leaves the effect the same is ignored. */
  #differing<T extends Entry>(
    before: PricedQuote,
    after: PricedQuote,
    usesOf: (quote: PricedQuote) => Use<T>[],
  ): T[] {
    const effectOf = ({ entry, covered }: Use<T>) => this.effectOf(entry) + covered;
    return unmatched(usesOf(before), usesOf(after), effectOf).map(({ entry }) => entry);
  }

  /** The other version sells the stay, so each reason comes from a change. */
  #refusalCauses({ reasons }: RefusedQuote, hotel: StoredHotel, sold: BookableQuote): string[] {
    const causes = (reason: ReasonName, { unavailable, rateRule }: RateModification) =>
      reason === "rate-modification"
        ? unavailable
        : reason === "rate-rule" && rateRule !== undefined && rateRule !== sold.rateRule;
    return reasons.flatMap(({ reason }) => {
      const responsible = [...hotel.modifications.values()].filter(
        (it) =>
          causes(reason, it) &&
          this.entries.has(it) &&
          !("price" in sold) &&
          coveredNights(it.conditions, sold.unmodified).length > 0,
      );
      if (responsible.length > 0) return named("modification", responsible);
      return REASON_CAUSES[reason] ?? `availability (${reason})`;
    });
  }

  #itineraryCause(before: BookableQuote, after: BookableQuote): string {
    const isIn = (hotel: StoredHotel, { stay, price }: ItineraryQuote) =>
      hotel
        .itinerary(stay.checkin, stay.nights)
        ?.prices.some((other) => fingerprintOf(other) === fingerprintOf(price));
    const areBothKept =
      "price" in before && "price" in after && isIn(this.next, before) && isIn(this.old, after);
    if (!areBothKept) return `prices by itinerary${productSuffix(after.product)}`;
    return before.rateRule === after.rateRule ? "property data" : "rate rules";
  }

  #rateCauses(before: PricedQuote, after: PricedQuote): string[] {
    const isOnSale = (hotel: StoredHotel, rate: RateAmount, night: number) =>
      nightsOnSale(hotel, after.product, after.stay)[night]?.amounts.some(
        (other) => fingerprintOf(other) === fingerprintOf(rate),
      );
    const [rates, extras] = [`rates${productSuffix(after.product)}`, "extra guest charges"];
    const causes = before.rates.nights.flatMap((was, night) => {
      const is = after.rates.nights[night] ?? was;
      const [a, b] = [was.party.rate, is.party.rate];
      if (a.currency !== b.currency) return rates;
      if (`${was.beforeTax} ${was.afterTax}` === `${is.beforeTax} ${is.afterTax}`) return [];
      // A child who now counts as an occupant can move the party to an unchanged rate.
      if (a.guests !== b.guests)
        return isOnSale(this.next, a, night) && isOnSale(this.old, b, night) ? extras : rates;
      if (fingerprintOf(a) === fingerprintOf(b)) return extras;
      const areExtrasKept = fingerprintOf(was.party.extras) === fingerprintOf(is.party.extras);
      return areExtrasKept ? rates : [rates, extras];
    });
    return [rates, extras].filter((cause) => causes.includes(cause));
  }
}

/** These fields do not change the amount that an entry adds to a night or takes off. */
const IGNORED_FIELDS = {
  conditions: undefined,
  firstNights: undefined,
  exceptFirstNights: undefined,
  refundable: undefined,
};

/** The winning promotions, and a losing one whose rank shuts out a winner of `other`. */
function decidingPromotions({ promotions }: PricedQuote, { promotions: other }: PricedQuote) {
  const isOutranked = promotionsOf(other.winner).some(
    ({ id, rank }) => rank !== undefined && id !== promotions.lowestRanked?.id,
  );
  const rival = isOutranked ? promotions.lowestRanked : undefined;
  return [...promotionsOf(promotions.winner), rival].filter(isDefined);
}

function named(noun: string, entries: readonly Entry[]): string[] {
  return entries.map(({ id }) => `${noun} ${id}`).sort(compareText);
}

export function productSuffix({ room, plan }: Product): string {
  return room === undefined ? "" : ` of ${[room, plan].filter(Boolean).join("/")}`;
}

/** The name omits the amount, so both versions of an edited charge count as one cause. */
export function nameOfCharge({ kind, type, perPerson, perNight }: Charge): string {
  if (type !== "amount") return `percent ${kind}`;
  return `${kind} per ${perPerson ? "person per " : ""}${perNight ? "night" : "stay"}`;
}
