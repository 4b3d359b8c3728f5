/** Which change between two versions of a hotel is behind a change in a quote. */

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

/** Equal for things that say the same, wherever they stand and however many zeros they end in. */
export function fingerprintOf(data: unknown): string {
  return JSON.stringify(data, (key, value) => {
    if (key === "source") return undefined;
    if (typeof value === "string" && NUMBER_FIELDS.has(key) && /^\d+\.\d+$/.test(value))
      return formatNumber(value);
    return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  });
}

/** The items that the other list does not have, or has fewer of. */
export function unmatched<T>(
  these: readonly T[],
  those: readonly T[],
  printOf: (item: T) => string,
): T[] {
  const onlyIn = (items: readonly T[], others: readonly T[]) => {
    const left = tally(others.map(printOf));
    return items.filter((item) => {
      const print = printOf(item);
      left.set(print, (left.get(print) ?? 0) - 1);
      return (left.get(print) ?? 0) < 0;
    });
  };
  return [...onlyIn(these, those), ...onlyIn(those, these)];
}

export interface Entry {
  readonly id?: string;
  readonly conditions: Conditions;
}

/** An entry at work in one quote. */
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

export class HotelChanges {
  /** The promotions, modifications and charges that only one of the two versions has. */
  readonly entries: ReadonlySet<Entry>;
  readonly #effects = new Map<Entry, string>();

  constructor(
    private readonly old: StoredHotel,
    private readonly next: StoredHotel,
  ) {
    const entriesOf = (hotel: StoredHotel): Entry[] => [
      ...hotel.promotions.values(),
      ...hotel.modifications.values(),
      ...hotel.charges,
      ...hotel.guestCharges,
    ];
    this.entries = new Set(unmatched(entriesOf(old), entriesOf(next), fingerprintOf));
  }

  /** For two quotes of one stay that differ in price, or in whether they can be booked. */
  causeOf(before: Quote, after: Quote): string {
    const causes = distinct(this.#causesOf(before, after));
    return list(causes, "and", MAX_CAUSES_NAMED) || "another change";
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
    const deciding = [...decidingIn(before, after), ...decidingIn(after, before)];
    const promotions = eligible.filter((promotion) => deciding.includes(promotion));
    const isChanged = (entry: Entry) => this.entries.has(entry);
    // An entry that is as it was, and yet acts otherwise, answers to something else.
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

  /** An entry whose conditions were edited is no cause where it still does the same. */
  #differing<T extends Entry>(
    before: PricedQuote,
    after: PricedQuote,
    usesOf: (quote: PricedQuote) => Use<T>[],
  ): T[] {
    const effectOf = ({ entry, covered }: Use<T>) =>
      ensure(this.#effects, entry, () => fingerprintOf({ ...entry, ...WITHOUT_REACH })) + covered;
    return unmatched(usesOf(before), usesOf(after), effectOf).map(({ entry }) => entry);
  }

  /** The other version sells the stay, so each reason stands for a change. */
  #refusalCauses({ reasons }: RefusedQuote, hotel: StoredHotel, sold: BookableQuote): string[] {
    const actsBy = (reason: ReasonName, { unavailable, rateRule }: RateModification) =>
      reason === "rate-modification"
        ? unavailable
        : reason === "rate-rule" && rateRule !== undefined && rateRule !== sold.rateRule;
    return reasons.flatMap(({ reason }) => {
      const behind = [...hotel.modifications.values()].filter(
        (it) =>
          actsBy(reason, it) &&
          this.entries.has(it) &&
          !("price" in sold) &&
          coveredNights(it.conditions, sold.unmodified).length > 0,
      );
      if (behind.length > 0) return named("modification", behind);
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
      // A child who now counts as an occupant moves the party to a rate that was always there.
      if (a.guests !== b.guests)
        return isOnSale(this.next, a, night) && isOnSale(this.old, b, night) ? extras : rates;
      if (fingerprintOf(a) === fingerprintOf(b)) return extras;
      const areExtrasKept = fingerprintOf(was.party.extras) === fingerprintOf(is.party.extras);
      return areExtrasKept ? rates : [rates, extras];
    });
    return [rates, extras].filter((cause) => causes.includes(cause));
  }
}

/** These say only which stays and nights an entry reaches. */
const WITHOUT_REACH = {
  conditions: undefined,
  firstNights: undefined,
  exceptFirstNights: undefined,
  refundable: undefined,
};

/** The promotions that won, and one that lost but outranks a winner of the other version. */
function decidingIn({ promotions }: PricedQuote, { promotions: other }: PricedQuote) {
  const isOutranked = promotionsOf(other.winner).some(
    ({ id, rank }) => rank !== undefined && id !== promotions.lowestRanked?.id,
  );
  const rival = isOutranked ? promotions.lowestRanked : undefined;
  return [...promotionsOf(promotions.winner), rival].filter(isDefined);
}

function named(noun: string, entries: readonly Entry[]): string[] {
  return entries.map(({ id }) => `${noun} ${id}`).sort(compareText);
}

function productSuffix({ room, plan }: Product): string {
  return room === undefined ? "" : ` of ${[room, plan].filter(Boolean).join("/")}`;
}

/** An edited charge keeps this name, so that its two versions are one cause. */
function nameOfCharge({ kind, type, perPerson, perNight }: Charge): string {
  if (type !== "amount") return `percent ${kind}`;
  return `${kind} per ${perPerson ? "person per " : ""}${perNight ? "night" : "stay"}`;
}
