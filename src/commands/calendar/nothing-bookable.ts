/** Says why a calendar has no price at all, and which flag to try. */

import type { Note } from "../../hotel/pricing/explain/notes.js";
import { cheapestQuotes } from "../../hotel/pricing/offers.js";
import type { ReasonName } from "../../hotel/pricing/reasons.js";
import type { Stay } from "../../hotel/pricing/stay.js";
import type { Product } from "../../hotel/state/model.js";
import type { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { leastBy, tally } from "../../values/collections.js";
import { formatDay } from "../../values/dates/days.js";
import { dayOf, NOON, startOfDay } from "../../values/dates/times.js";
import { formatSource } from "../../values/source.js";
import { count, groupDigits } from "../../values/text/words.js";
import { withFlagHint } from "../shared/prices/flags.js";
import { coverageOf } from "../shared/prices/sweep.js";

const NOTE = "nothing-bookable";
const MAX_STAYS_TRIED = 7;
const MAX_NIGHTS_TRIED = 30;
const MAX_ADULTS_TRIED = 6;
const DAYS_AHEAD_TRIED = [0, 1, 3, 7, 14, 30, 60, 90, 180, 365];

/** Flags, and the stay that they would ask for. */
type Attempt = readonly [flags: string, stay: Stay];

interface Remedy {
  readonly attempts?: readonly ((stay: Stay, hotel: StoredHotel) => Attempt[])[];
  /** What to say if no attempt can be booked. */
  readonly advice: string;
}

const upTo = (last: number) => Array.from({ length: last }, (_, index) => index + 1);

function otherLengths(stay: Stay): Attempt[] {
  return upTo(MAX_NIGHTS_TRIED)
    .sort((a, b) => Math.abs(a - stay.nights) - Math.abs(b - stay.nights))
    .map((nights) => [`--nights ${nights}`, { ...stay, nights }]);
}

function otherParties(stay: Stay): Attempt[] {
  return upTo(MAX_ADULTS_TRIED)
    .sort((a, b) => Math.abs(a - stay.adults) - Math.abs(b - stay.adults))
    .map((adults) => [`--adults ${adults}`, { ...stay, adults }]);
}

function otherDevices(stay: Stay): Attempt[] {
  const devices = ["desktop", "mobile", "tablet"] as const;
  return devices.map((device) => [`--device ${device}`, { ...stay, device }]);
}

function otherBookingDates(stay: Stay): Attempt[] {
  return DAYS_AHEAD_TRIED.map((ahead) => {
    const booked = startOfDay(stay.checkin - ahead) + NOON;
    return [`--booked ${formatDay(dayOf(booked))}`, { ...stay, booked }];
  });
}

function datesWithPrices(stay: Stay, hotel: StoredHotel): Attempt[] {
  const covered = coverageOf([hotel]);
  if (!covered) return [];
  const first = Math.max(covered.first, dayOf(stay.booked));
  const last = Math.min(covered.last, first + 364);
  const flags = `--from ${formatDay(first)} --to ${formatDay(last)}`;
  const days = upTo(7).map((number) => first + number - 1);
  return days.filter((day) => day <= last).map((checkin) => [flags, { ...stay, checkin }]);
}

const DATES = { attempts: [datesWithPrices], advice: "Try other dates with --from and --to." };
const LENGTH = { attempts: [otherLengths], advice: "Try another length with --nights." };
const PRODUCT = { advice: "Try another room or plan with --room and --plan." };
const USER = {
  attempts: [otherDevices, otherLengths],
  advice: "Try another user with --device, --country, --language, --signed-in or --member.",
};
const EARLIER = { attempts: [otherBookingDates], advice: "Try an earlier date with --booked." };

const REMEDIES: Record<ReasonName, Remedy> = {
  "checkin-in-past": EARLIER,
  "unknown-room": PRODUCT,
  "unknown-plan": PRODUCT,
  "plan-not-allowed": PRODUCT,
  occupancy: {
    attempts: [otherParties],
    advice: "Try another party with --adults and --child-ages.",
  },
  "no-rate": {
    attempts: [otherLengths, datesWithPrices, otherParties],
    advice: "Try other dates with --from and --to, or give a rate with --rate 100.",
  },
  unavailable: { ...DATES, attempts: [otherLengths, datesWithPrices] },
  expired: { advice: EARLIER.advice },
  "no-inventory": DATES,
  closed: DATES,
  "closed-to-arrival": DATES,
  "closed-to-departure": LENGTH,
  "min-stay": LENGTH,
  "max-stay": LENGTH,
  "stay-pattern": LENGTH,
  "min-forward-stay": LENGTH,
  "max-forward-stay": LENGTH,
  "min-advance": EARLIER,
  "max-advance": { ...EARLIER, advice: "Try a later date with --booked." },
  "rate-modification": USER,
  "rate-rule": USER,
  "incompatible-rates": LENGTH,
  "currency-mismatch": { advice: "Give the exchange rate with --fx." },
};

interface Row {
  readonly available: boolean;
  readonly reasons: readonly ReasonName[];
}

interface Swept<R> {
  readonly hotel: StoredHotel;
  readonly product: Product;
  readonly rows: readonly R[];
  stayOf(row: R): Stay;
}

/** A flag is given with a value only after a stay was priced with it, and could be booked. */
function adviceFor(remedy: Remedy, stays: readonly Stay[], hotel: StoredHotel, product: Product) {
  for (const attemptsFor of remedy.attempts ?? []) {
    for (const stay of stays) {
      const found = attemptsFor(stay, hotel).find(
        ([, other]) => cheapestQuotes(hotel, product, other)[0].available,
      );
      if (found) return `Try ${found[0]}.`;
    }
  }
  return remedy.advice;
}

export function nothingBookableNotes<R extends Row>(swept: Swept<R>): Note[] {
  const { hotel, product, rows, stayOf } = swept;
  if (rows.some(({ available }) => available)) return [];
  const counts = [...tally(rows.flatMap(({ reasons }) => reasons))];
  const [reason, times = 0] = leastBy(counts, (a, b) => b[1] - a[1]) ?? [];
  if (!reason) return [];

  const refused = rows.filter(({ reasons }) => reasons.includes(reason));
  const step = Math.ceil(refused.length / MAX_STAYS_TRIED);
  const stays = refused.filter((_, index) => index % step === 0).map(stayOf);
  const examples = stays.slice(0, 1).flatMap((stay) => {
    const [quote] = cheapestQuotes(hotel, product, stay);
    const own = quote.available ? [] : quote.reasons.filter((it) => it.reason === reason);
    return own.map(withFlagHint).map(({ message, source }) => {
      const place = source ? ` (${formatSource(source)})` : "";
      return `For check-in on ${formatDay(stay.checkin)}: ${message}${place}.`;
    });
  });
  const share = `${groupDigits(times)} of ${count(rows.length, "stay")}`;
  const sentences = [
    `No stay can be booked. The most common reason is ${reason} (${share}).`,
    ...examples,
    adviceFor(REMEDIES[reason], stays, hotel, product),
  ];
  return [{ note: NOTE, message: sentences.join(" ") }];
}

/** Reports show this note's message in a place of its own, apart from the other notes. */
export function splitNotes({ notes }: { readonly notes: readonly Note[] }) {
  return {
    advice: notes.find(({ note }) => note === NOTE)?.message,
    notes: notes.filter(({ note }) => note !== NOTE),
  };
}
