/** Which change between two versions of a hotel is behind a change in a quote. */

import { distinct, ensure, tally } from "../values/collections.js";
import { formatNumber } from "../values/money.js";
import { compareText, list } from "../values/words.js";
import type { Charge, Conditions, Product } from "./model.js";
import type { Quote } from "./offers.js";
import { promotionsOf } from "./promotions.js";
import type { PricedQuote } from "./quote.js";
import type { ReasonName, RefusedQuote } from "./reasons.js";
import type { StoredHotel } from "./stored-hotel.js";

/** Equal for things that say the same, wherever in the files they stand. */
export function fingerprintOf(data: unknown): string {
  return JSON.stringify(data, (key, value) => {
    if (key === "source") return undefined;
    return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  });
}

interface Entry {
  readonly conditions: Conditions;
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
  "currency-mismatch": "taxes and fees",
  occupancy: "occupancy",
};

export class HotelChanges {
  /** The promotions, modifications and charges that only one of the two versions has. */
  readonly entries: ReadonlySet<Entry>;
  readonly #names = new Map<Charge, string>();

  constructor(before: StoredHotel, after: StoredHotel) {
    const entriesOf = (hotel: StoredHotel): Entry[] => [
      ...hotel.promotions.values(),
      ...hotel.modifications.values(),
      ...hotel.charges,
      ...hotel.guestCharges,
    ];
    const onlyIn = (hotel: StoredHotel, other: StoredHotel) => {
      const left = tally(entriesOf(other).map(fingerprintOf));
      return entriesOf(hotel).filter((entry) => {
        const print = fingerprintOf(entry);
        left.set(print, (left.get(print) ?? 0) - 1);
        return (left.get(print) ?? 0) < 0;
      });
    };
    this.entries = new Set([...onlyIn(before, after), ...onlyIn(after, before)]);
  }

  /** For two quotes of one stay that differ in price, or in whether they can be booked. */
  causeOf(before: Quote, after: Quote): string {
    if (!before.available) return refusalCause(before);
    if (!after.available) return refusalCause(after);
    if ("price" in before || "price" in after)
      return `prices by itinerary${productSuffix(after.product)}`;
    const changed = <T extends Entry>(of: (quote: PricedQuote) => readonly T[]) =>
      [...of(before), ...of(after)].filter((entry) => this.entries.has(entry));
    const named = (noun: string, entries: readonly { id: string }[]) =>
      distinct(entries.map(({ id }) => `${noun} ${id}`)).sort(compareText);

    const charges = changed((quote) =>
      quote.charges.flatMap((it) => (it.status === "applied" ? it.charge : [])),
    );
    const causes = [
      ...rateCauses(before, after),
      ...named(
        "modification",
        changed(({ modifications }) => modifications.filter(({ multiplier }) => multiplier)),
      ),
      ...named(
        "promotion",
        changed(({ promotions }) => promotionsOf(promotions.winner)),
      ),
      ...distinct(charges.map((charge) => ensure(this.#names, charge, () => nameOfCharge(charge)))),
    ];
    // A promotion can change the price without being applied, by outranking the one that was.
    const rivals = named(
      "promotion",
      changed(({ promotions }) => promotions.eligible.map(({ promotion }) => promotion)),
    );
    return (
      list(causes.length > 0 ? causes : rivals, "and", 4) ||
      "inventory counts or the order of charges"
    );
  }
}

function productSuffix({ room, plan }: Product): string {
  return room === undefined ? "" : ` of ${[room, plan].filter(Boolean).join("/")}`;
}

function refusalCause({ reasons: [first] }: RefusedQuote): string {
  const modification = /^modification \S+/.exec(first?.message ?? "")?.[0];
  return (
    modification ?? (first && REASON_CAUSES[first.reason]) ?? `availability (${first?.reason})`
  );
}

function rateCauses(before: PricedQuote, after: PricedQuote): string[] {
  const isSameNight = (index: number, of: (quote: PricedQuote, index: number) => unknown) =>
    String(of(before, index)) === String(of(after, index));
  const indexes = [...before.rates.nights.keys()];
  const paid = ({ rates, currency }: PricedQuote, index: number) => [
    currency,
    rates.nights[index]?.beforeTax,
    rates.nights[index]?.afterTax,
  ];
  if (indexes.every((index) => isSameNight(index, paid))) return [];
  const sent = ({ rates }: PricedQuote, index: number) => {
    const { beforeTax = "0", afterTax = "0", currency } = rates.nights[index]?.party.rate ?? {};
    return [formatNumber(beforeTax), formatNumber(afterTax), currency];
  };
  return [
    indexes.every((index) => isSameNight(index, sent))
      ? "extra guest charges"
      : `rates${productSuffix(after.product)}`,
  ];
}

/** An edited charge keeps this name, so that its two versions are one cause. */
function nameOfCharge({ kind, type, perPerson, perNight }: Charge): string {
  if (type !== "amount") return `percent ${kind}`;
  return `${kind} per ${[perPerson && "person", perNight ? "night" : "stay"].filter(Boolean).join(" and ")}`;
}
