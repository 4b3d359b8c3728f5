/** Says when a price depends on the order of two messages that have the same timestamp. */

import type { HotelFeeds } from "../../../hotel/cross-file/feed-set.js";
import { tiesOf } from "../../../hotel/cross-file/messages/ties.js";
import type { Note } from "../../../hotel/pricing/explain/notes.js";
import { mapQuotes, outcomeOf } from "../../../hotel/pricing/offers.js";
import { checkoutOf, type Stay } from "../../../hotel/pricing/stay.js";
import type { Message } from "../../../hotel/state/changes.js";
import type { Product } from "../../../hotel/state/model.js";
import { StoredHotel } from "../../../hotel/state/stored-hotel.js";
import { groupBy } from "../../../values/collections.js";
import { formatDay } from "../../../values/dates/days.js";
import { type DaySpan, intersectSpans } from "../../../values/dates/spans.js";
import { EVERY_DAY } from "../../../values/dates/weekdays.js";
import { formatMoney } from "../../../values/money.js";
import { formatSource } from "../../../values/source.js";
import { count } from "../../../values/text/words.js";
import type { HotelStore } from "./hotel-store.js";

const NOTE = "same-timestamp-order";
const MAX_ORDERS_TRIED = 12;

/** The hotel as it would be if a message that loses a tie had been processed last. */
interface OtherOrder {
  readonly winner: Message;
  readonly loser: Message;
  /** The days on which the two disagree. Undefined stands for all days. */
  readonly days: readonly (DaySpan | undefined)[];
  readonly stored: () => StoredHotel;
}

const ordersByHotel = new WeakMap<StoredHotel, readonly OtherOrder[]>();

function otherOrdersOf(hotel: HotelFeeds): OtherOrder[] {
  const { id, messages, set } = hotel;
  const positions = new Map(messages.map((message, index) => [set.file(message), index]));
  return [...tiesOf(hotel)].flatMap(({ message: winner, group, disagreements }) => {
    const byPosition = groupBy(disagreements, ({ theirs }) => {
      return positions.get(set.file(theirs.change.source)) ?? -1;
    });
    return [...byPosition]
      .sort(([a], [b]) => a - b)
      .flatMap(([position, own]) => {
        const loser = messages[position];
        if (!loser) return [];
        let stored: StoredHotel | undefined;
        const reordered = () =>
          messages.flatMap((it) => [
            ...(it === loser ? [] : [it]),
            ...(it === group.at(-1) ? [loser] : []),
          ]);
        const days = own.map(({ dated }) => dated?.days);
        return {
          winner,
          loser,
          days,
          stored: () => (stored ??= new StoredHotel(id, reordered(), set.partner)),
        };
      });
  });
}

/** The total of each offer that can be booked, cheapest first. */
function totalsOf(hotel: StoredHotel, wanted: Product, stay: Stay): Map<string, string> {
  const totals = new Map<string, string>();
  for (const quote of mapQuotes(hotel, wanted, stay, outcomeOf)) {
    if (!quote.available) continue;
    const name = [quote.product.room, quote.product.plan].filter(Boolean).join("/") || "the room";
    const total = `${formatMoney(quote.total, quote.currency)} ${quote.currency}`;
    if (!totals.has(name)) totals.set(name, total);
  }
  return totals;
}

function noteOn(hotel: StoredHotel, orders: readonly OtherOrder[], wanted: Product, stay: Stay) {
  const span = { from: stay.checkin, to: checkoutOf(stay), weekdays: EVERY_DAY };
  const relevant = orders.filter(({ days }) => days.some((it) => !it || intersectSpans(it, span)));
  if (relevant.length === 0) return undefined;
  const totals = totalsOf(hotel, wanted, stay);
  // The latest ties come first, because later messages have often replaced the earlier ones.
  for (const { winner, loser, stored } of relevant.slice(-MAX_ORDERS_TRIED).reverse()) {
    const others = totalsOf(stored(), wanted, stay);
    const name = [...totals.keys(), ...others.keys()].find(
      (it) => totals.get(it) !== others.get(it),
    );
    if (name === undefined) continue;
    const outcome = others.has(name) ? `costs ${others.get(name)}` : "cannot be booked";
    return (
      `${formatSource(loser)} and ${formatSource(winner)} have the same timestamp, and are ` +
      `assumed to apply in that order. In the other order, ${name} ${outcome} for ` +
      `${count(stay.nights, "night")} from ${formatDay(stay.checkin)}.`
    );
  }
  if (relevant.length <= MAX_ORDERS_TRIED) return undefined;
  return "Many messages with the same timestamp disagree, and their order may change the price.";
}

/** Makes a function that gives the note for one stay. Files that are added later do not change it. */
export function tieNoteFinder(store: HotelStore, hotel: StoredHotel) {
  const orders = ordersByHotel.get(hotel) ?? otherOrdersOf(store.loaded.feedSet.hotel(hotel.id));
  ordersByHotel.set(hotel, orders);
  return (product: Product, stay: Stay): Note | undefined => {
    const message = orders.length > 0 && noteOn(hotel, orders, product, stay);
    return message ? { note: NOTE, message } : undefined;
  };
}

/** At most one note, for the first of these stays that the order decides. */
export function tieNotes(
  store: HotelStore,
  hotel: StoredHotel,
  stays: Iterable<{ readonly product: Product; readonly stay: Stay }>,
): Note[] {
  const noteFor = tieNoteFinder(store, hotel);
  for (const { product, stay } of stays) {
    const note = noteFor(product, stay);
    if (note) return [note];
  }
  return [];
}
