/** Finds out whether a quote uses a message that was sent after its booking time. */

import type { HotelFeeds } from "../../../hotel/cross-file/feed-set.js";
import { coveredNights } from "../../../hotel/pricing/conditions.js";
import type { Note } from "../../../hotel/pricing/explain/notes.js";
import { extraGuestChargeFor } from "../../../hotel/pricing/nightly-rates.js";
import type { Quote } from "../../../hotel/pricing/offers.js";
import { promotionsOf } from "../../../hotel/pricing/promotions/promotions.js";
import type { PricedQuote } from "../../../hotel/pricing/quote.js";
import { nightsOf, type Stay } from "../../../hotel/pricing/stay.js";
import type { Change, Message } from "../../../hotel/state/changes.js";
import type { Conditions } from "../../../hotel/state/model.js";
import { StoredHotel } from "../../../hotel/state/stored-hotel.js";
import { formatSource, type Source } from "../../../values/source.js";
import { formatMoment } from "../reading/as-of.js";

type Sources = Iterable<Source | undefined>;

/** The messages of one hotel that came after one booking time. */
class LaterMessages {
  /** Keyed by the objects that the stored state holds, because a path may have many messages. */
  readonly bySource = new Map<Source | undefined, Message>();
  #atBooking: StoredHotel | undefined;
  #lastEarlier = -Infinity;
  #firstLater = Infinity;

  constructor(
    private readonly feeds: HotelFeeds,
    private readonly hotel: StoredHotel,
    private readonly bookedAt: number,
  ) {
    for (const message of feeds.messages) {
      if (!message.sent) continue;
      const { seconds } = message.sent;
      if (seconds <= bookedAt) {
        this.#lastEarlier = seconds;
        continue;
      }
      this.#firstLater = Math.min(this.#firstLater, seconds);
      for (const change of message.changes) {
        for (const source of sourcesIn(change)) if (source) this.bySource.set(source, message);
      }
    }
  }

  /** Whether another booking time has the same later messages. */
  isSameAt(bookedAt: number): boolean {
    return this.#lastEarlier <= bookedAt && bookedAt < this.#firstLater;
  }

  /** What was stored at the booking time. */
  get atBooking(): StoredHotel {
    const { id, messages } = this.feeds;
    const isEarlier = ({ sent }: Message) => !sent || sent.seconds <= this.bookedAt;
    this.#atBooking ??= new StoredHotel(id, messages.filter(isEarlier), this.hotel.partner);
    return this.#atBooking;
  }
}

/** Collects the note for any number of quotes of one hotel. */
export class LaterMessageNotes {
  readonly notes: Note[] = [];
  #later: LaterMessages | undefined;
  readonly #lastSent: number;

  constructor(
    private readonly feeds: HotelFeeds,
    private readonly hotel: StoredHotel,
  ) {
    this.#lastSent = feeds.messages.findLast(({ sent }) => sent)?.sent?.seconds ?? -Infinity;
  }

  add(quote: Quote, stay: Stay): void {
    const note = this.notes.length === 0 && this.noteOn(quote, stay);
    if (note) this.notes.push(note);
  }

  /** The note for one quote, which is not collected. */
  noteOn(quote: Quote, stay: Stay): Note | undefined {
    const { bookedAt } = stay;
    if (this.#lastSent <= bookedAt) return undefined;
    if (!this.#later?.isSameAt(bookedAt)) {
      this.#later = new LaterMessages(this.feeds, this.hotel, bookedAt);
    }
    const later = this.#later;
    for (const source of sourcesOf(quote, stay, this.hotel, later)) {
      const used = later.bySource.get(source);
      if (!source || !used) continue;
      const message =
        `This result uses a message that was sent after the booking time (${formatSource(source)}, ` +
        `sent ${used.timestamp}). To leave out such messages, add --as-of ${formatMoment(bookedAt)}.`;
      return { note: "sent-after-booking", message };
    }
    return undefined;
  }
}

function* sourcesIn(change: Change): Sources {
  yield change.source;
  if (change.type === "rates") for (const { source } of change.amounts) yield source;
  if (change.type === "itinerary") {
    yield change.itinerary.source;
    for (const { source } of change.itinerary.prices) yield source;
  }
  if (change.type === "room") yield change.room.source;
  if (change.type === "plan") yield change.plan.source;
  if (change.type === "promotion") yield change.promotion.source;
  if (change.type === "modification") yield change.modification.source;
  if (change.type === "charge") yield change.charge.source;
  if (change.type === "guestCharge") yield change.guestCharge.source;
}

/** The entries that decide a quote. Those that decide its amount come first. */
function* sourcesOf(quote: Quote, stay: Stay, hotel: StoredHotel, later: LaterMessages): Sources {
  const { product } = quote;
  if (!quote.available) {
    for (const { source } of quote.reasons) yield source;
    return;
  }
  if ("price" in quote) {
    yield quote.price.source;
  } else {
    for (const { party } of quote.rates.nights) yield party.rate.source;
    yield* entriesOf(quote, hotel, later);
    const stored = hotel.product(product);
    for (const night of nightsOf(stay)) {
      yield stored?.status.at(night)?.source;
      yield hotel.inventory(product.room, night)?.source;
    }
    yield* stored?.sourcesOfRestrictions(stay.checkin) ?? [];
    yield stored?.restriction("openToDeparture", stay.checkin + stay.nights)?.source;
  }
  yield hotel.rooms.get(product.room ?? "")?.source;
  yield hotel.plans.get(product.plan ?? "")?.source;
}

function* entriesOf(quote: PricedQuote, hotel: StoredHotel, later: LaterMessages): Sources {
  for (const { source } of promotionsOf(quote.promotions.winner)) yield source;
  for (const { source } of quote.modifications) yield source;
  for (const { status, charge } of quote.charges) if (status === "applied") yield charge.source;
  for (const { day, party } of quote.rates.nights) {
    if (party.extras.length === 0) continue;
    const charge = extraGuestChargeFor(hotel, quote.product, day);
    yield (charge ?? hotel.product(quote.product)?.rates.at(day)?.change)?.source;
  }

  // A later message also decides the price if it replaced or removed something that applied.
  const { atBooking } = later;
  const applied = ({ conditions }: { conditions: Conditions }) =>
    coveredNights(conditions, quote.unmodified).length > 0;
  for (const collection of ["promotions", "modifications"] as const) {
    for (const entry of atBooking[collection].values()) {
      if (!applied(entry)) continue;
      yield (hotel[collection].get(entry.id) ?? hotel.removed[collection].get(entry.id))?.source;
    }
  }
  if (atBooking.charges.some(applied)) yield hotel.lastCleared.get("charges");
}
