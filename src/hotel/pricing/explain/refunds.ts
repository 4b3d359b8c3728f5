/** Until when a stay can be cancelled with a full refund. */

import { formatWallClock, startOfDay, type WallClock } from "../../../values/dates/times.js";
import type { RateModification, Refundability } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import type { BookableQuote } from "../offers.js";
import type { Stay } from "../stay.js";

/** The terms for one stay. `available` is false if the stay is booked after the deadline. */
export interface RefundTerms extends Refundability {
  /** In the hotel's local time. Missing if the feed allows no refund at all. */
  readonly deadline?: string;
}

function deadlineOf(terms: Refundability, { checkin }: Stay): WallClock | undefined {
  const { available, untilDays = 0, untilTime = "" } = terms;
  if (!available) return undefined;
  const [hours = 0, minutes = 0, seconds = 0] = (/^[\d:]+/.exec(untilTime.trim())?.[0] ?? "")
    .split(":")
    .map(Number);
  return startOfDay(checkin - untilDays) + (hours * 60 + minutes) * 60 + seconds;
}

export function refundTermsOf(quote: BookableQuote, hotel: StoredHotel): RefundTerms | undefined {
  const own =
    "price" in quote ? quote.price : quote.modifications.find(({ refundable }) => refundable);
  const terms = own?.refundable ?? hotel.plans.get(quote.product.plan ?? "")?.refundable;
  const deadline = terms && deadlineOf(terms, quote.stay);
  if (!terms || deadline === undefined) return terms;
  return {
    ...terms,
    available: quote.stay.booked <= deadline,
    deadline: formatWallClock(deadline),
  };
}

/** The modifications that set refund terms, if they do not all set the same. */
export function refundConflictAmong(
  modifications: readonly RateModification[],
  stay: Stay,
): RateModification[] {
  const deadlines = modifications.flatMap(({ refundable }) =>
    refundable ? [deadlineOf(refundable, stay)] : [],
  );
  return new Set(deadlines).size > 1 ? modifications.filter(({ refundable }) => refundable) : [];
}
