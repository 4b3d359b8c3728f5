/** The offers that a traveller would see for one stay, with the reasons for each price. */

import { type BillLine, billOf } from "../../hotel/pricing/explain/bill.js";
import { type NotApplied, notAppliedTo } from "../../hotel/pricing/explain/not-applied.js";
import {
  deletedPriceNotes,
  hiddenRateNotes,
  missingFeedNotes,
  type Note,
  notesOn,
} from "../../hotel/pricing/explain/notes.js";
import { type RefundTerms, refundTermsOf } from "../../hotel/pricing/explain/refunds.js";
import { type BookingLink, bookingLinkOf } from "../../hotel/pricing/landing-pages/booking-link.js";
import {
  type BookableQuote,
  isPricedByItinerary,
  mapQuotes,
  promotionIdsOf,
  type Quote,
} from "../../hotel/pricing/offers.js";
import { type Alternative, otherReadingsOf } from "../../hotel/pricing/readings/alternatives.js";
import type { Reason } from "../../hotel/pricing/reasons.js";
import { checkoutOf, type Stay } from "../../hotel/pricing/stay.js";
import type { Device, Product } from "../../hotel/state/model.js";
import type { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { distinct, ensure, isDefined, plainData } from "../../values/collections.js";
import { formatDay } from "../../values/dates/days.js";
import { formatWallClock } from "../../values/dates/times.js";
import { formatMoney } from "../../values/money.js";
import { formatSource, type Source } from "../../values/source.js";
import { list } from "../../values/text/words.js";
import { harmlessErrors } from "../shared/prices/faults.js";
import { withFlagHint } from "../shared/prices/flags.js";
import type { Completeness, HotelStore } from "../shared/prices/hotel-store.js";
import { tieNotes } from "../shared/prices/tie-notes.js";
import { linkNotes } from "./link-notes.js";

interface OfferBase {
  /** Null if `rate` was given without a room or plan. `plan` is also null for a rate with none. */
  readonly room: string | null;
  readonly plan: string | null;
  readonly roomName?: string;
  readonly planName?: string;
  readonly reasons: readonly Reason[];
  /** The other readings that change the total, or whether it can be booked. Missing if none does. */
  readonly alternatives?: readonly Alternative[];
}

export interface AvailableOffer extends OfferBase {
  readonly available: true;
  readonly currency: string;
  /** `roomTotal` plus `taxesAndFees` is exactly `total`, and so is the sum of the bill. */
  readonly roomTotal: string;
  readonly taxesAndFees: string;
  readonly total: string;
  /** Ids, in the order applied. */
  readonly promotions: readonly string[];
  readonly rateRule?: string;
  readonly refundable?: RefundTerms;
  /** The page that a click would open, if landing pages were given and one matches. */
  readonly link?: BookingLink;
  readonly bill: readonly BillLine[];
  readonly notApplied: readonly NotApplied[];
  /** The assumptions that this total depends on. */
  readonly notes: readonly Note[];
}

export interface UnavailableOffer extends OfferBase {
  readonly available: false;
  /** These two are set only if there are `alternatives`. */
  readonly currency?: string;
  readonly notes?: readonly Note[];
}

export type Offer = AvailableOffer | UnavailableOffer;

export interface Simulation extends Completeness {
  readonly version: 1;
  readonly hotel: string;
  readonly checkin: string;
  readonly checkout: string;
  readonly nights: number;
  readonly adults: number;
  readonly childAges: readonly number[];
  readonly device: Device;
  readonly country?: string;
  /** In the hotel's local time. */
  readonly booked: string;
  /** Cheapest first, unbookable last. */
  readonly offers: readonly Offer[];
  /** Notes about the feed set and about the cheapest offer. */
  readonly notes: readonly Note[];
}

const MAX_DOUBT_NOTES = 3;
const MAX_PLACES_NAMED = 3;

/** The result is plain data, exactly as the command prints it in JSON. */
export function simulateStay(
  store: HotelStore,
  hotel: StoredHotel,
  wanted: Product,
  stay: Stay,
): Simulation {
  const later = store.laterMessageNotes(hotel.id);
  const sources = new Map<Source, Source>();
  const priced = mapQuotes(hotel, wanted, stay, (quote) => ({
    offer: plainOffer(offerWithAlternatives(quote, stay, hotel, store), sources),
    laterNote: later.noteOn(quote, stay),
  }));
  const offers = priced.map(({ offer }) => offer);
  const laterNote = priced.find((it) => it.laterNote)?.laterNote;
  const [cheapest] = offers;
  const simulation: Simulation = {
    version: 1,
    hotel: hotel.id,
    checkin: formatDay(stay.checkin),
    checkout: formatDay(checkoutOf(stay)),
    nights: stay.nights,
    adults: stay.adults,
    childAges: stay.childAges,
    device: stay.device,
    country: stay.country,
    booked: formatWallClock(stay.booked),
    ...store.completenessOf([hotel.id], stay),
    offers: [],
    notes: [
      ...feedSetNotes(store, hotel, stay.standInRates !== undefined),
      ...offerNotes(store, offers),
      ...(laterNote ? [laterNote] : []),
      ...tieNotes(store, hotel, [{ product: wanted, stay }]),
      ...hiddenRateNotes(hotel, stay, offers).map(withFlagHint),
      ...(cheapest?.available ? cheapest.notes : (offers.find((it) => it.notes)?.notes ?? [])),
    ],
  };
  return { ...plainData(simulation), offers };
}

/** Each offer lists nearly every promotion as not applied, so the offers share those places. */
function plainOffer(offer: Offer, sources: Map<Source, Source>): Offer {
  if (!offer.available) return plainData(offer);
  const notApplied = offer.notApplied.map(({ source, ...entry }) =>
    Object.assign(plainData(entry), { source: ensure(sources, source, () => plainData(source)) }),
  );
  return { ...plainData({ ...offer, notApplied: [] }), notApplied };
}

/** This prices the stay several times, so it is not for each stay of a sweep. */
export function offerWithAlternatives(
  quote: Quote,
  stay: Stay,
  hotel: StoredHotel,
  store: HotelStore,
): Offer {
  const offer = withLinkNotes(offerOf(quote, hotel, store), hotel, store);
  const others = otherReadingsOf(quote, hotel, stay);
  if (!others) return offer;
  const { alternatives, currency, note } = others;
  if (offer.available) return { ...offer, alternatives, notes: [...offer.notes, note] };
  return { ...offer, currency, alternatives, notes: [note] };
}

function withLinkNotes(offer: Offer, hotel: StoredHotel, { loaded }: HotelStore): Offer {
  if (!offer.available) return offer;
  return { ...offer, notes: [...offer.notes, ...linkNotes(offer.link, hotel, loaded.feedSet)] };
}

export function offerOf(quote: Quote, hotel: StoredHotel, store: HotelStore): Offer {
  const { room = null, plan = null } = quote.product;
  const roomName = hotel.rooms.get(room ?? "")?.name;
  const named = { room, plan, roomName, planName: hotel.plans.get(plan ?? "")?.name };
  if (!quote.available)
    return { ...named, available: false, reasons: quote.reasons.map(withFlagHint) };
  return { ...named, ...pricesOf(quote, hotel, store) };
}

function pricesOf(quote: BookableQuote, hotel: StoredHotel, store: HotelStore) {
  const { currency } = quote;
  const bill = billOf(quote);
  const doubts = store.doubtsAbout(bill.map(({ source }) => source).filter(isDefined));
  const doubtNotes = doubts.slice(0, MAX_DOUBT_NOTES).map((doubt) => ({
    note: "doubtful-entry",
    message: `This price uses an entry with a warning: ${doubt.message} (${formatSource(doubt)}).`,
  }));
  return {
    available: true as const,
    currency,
    roomTotal: formatMoney(quote.roomTotal, currency),
    taxesAndFees: formatMoney(quote.total.minus(quote.roomTotal), currency),
    total: formatMoney(quote.total, currency),
    promotions: promotionIdsOf(quote),
    reasons: [],
    rateRule: quote.rateRule,
    refundable: refundTermsOf(quote, hotel),
    bill,
    link: bookingLinkOf(quote, hotel),
    notApplied: "price" in quote ? [] : notAppliedTo(quote, hotel).map(withFlagHint),
    notes: [...notesOn(quote, hotel).map(withFlagHint), ...doubtNotes],
  };
}

export function* feedSetNotes(store: HotelStore, hotel: StoredHotel, hasGivenRate: boolean) {
  const hasRates = hotel.received.has("rates");
  if (hasGivenRate && hasRates) {
    yield { note: "rates-replaced", message: "The given rate replaces the feed's rates." };
  }
  const isByItinerary = !hasGivenRate && isPricedByItinerary(hotel);
  if (!hasGivenRate && !hasRates && !isByItinerary && store.errorsOf(hotel.id).count === 0) {
    const message = "There are no rates for this hotel. To try the other feeds, add --rate 100.";
    yield { note: "no-rate-feed", message };
  }
  const { feedSet } = store.loaded;
  const unread = (kind: string) =>
    feedSet
      .filesAbout(hotel.id)
      .find((file) => file.kind === kind && (file.owners.size === 0 || file.failure))?.file.path;
  const mayBeByItinerary = !hasGivenRate && !hasRates && unread("transaction") !== undefined;
  if (isByItinerary || mayBeByItinerary) yield* deletedPriceNotes(hotel);
  // Microsoft has no availability or inventory message.
  else if (feedSet.target === "google") yield* missingFeedNotes(hotel, unread);
  yield* harmlessErrorNotes(store, hotel);
  yield* undatedMessageNotes(store, hotel.id);
  yield* skippedFileNotes(store);
}

function* harmlessErrorNotes({ loaded }: HotelStore, hotel: StoredHotel): Iterable<Note> {
  const {
    count,
    first: [error],
  } = harmlessErrors(hotel, loaded.feedSet);
  if (!error) return;
  const errors = count === 1 ? "An error does" : `${count} errors do`;
  const message =
    `${errors} not change the price or the link, so nothing was left out here. ` +
    `The platform may still refuse the message. ${count === 1 ? "The error" : "The first"}: ` +
    `${error.message} (${formatSource(error)}).`;
  yield { note: "harmless-error", message };
}

export function undatedMessageNotes({ loaded, project }: HotelStore, hotel: string): Note[] {
  if (!project.asOf) return [];
  const undated = loaded.feedSet
    .hotel(hotel)
    .messages.filter(
      ({ sent, changes }) => !sent && changes.some(({ type }) => type !== "listing"),
    );
  if (undated.length === 0) return [];
  const places = list(undated.map(formatSource), "and", MAX_PLACES_NAMED);
  const message = `Messages without a valid timestamp were used, although they may have been sent after ${project.asOf.text}: ${places}.`;
  return [{ note: "undated-message", message }];
}

export function skippedFileNotes({ loaded }: HotelStore): Note[] {
  return loaded.skipped.map(({ path, seemsToBe }) => {
    return { note: "file-skipped", message: `${path} was not read: it seems to be ${seemsToBe}.` };
  });
}

function* offerNotes(store: HotelStore, offers: readonly Offer[]): Iterable<Note> {
  const [cheapest] = offers;
  const landingPages = store.loaded.feedSet.filesOfKind("points-of-sale");
  if (landingPages.some(({ issues }) => issues.errorsOfUnknownOwner.count > 0)) {
    const message = "The landing pages have errors, so the link may differ.";
    yield { note: "landing-pages-faulty", message };
  } else if (landingPages.length > 0 && cheapest?.available && !cheapest.link) {
    const message = "No landing page matches this user (see --country, --language and --device).";
    yield { note: "no-landing-page", message };
  }
  const currencies = distinct(offers.flatMap((offer) => (offer.available ? offer.currency : [])));
  if (currencies.length > 1) {
    const message = `The offers are in ${list(currencies)}, and are ordered within each currency.`;
    yield { note: "mixed-currencies", message };
  }
}
