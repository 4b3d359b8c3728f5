import { groupBy } from "../../values/collections.js";
import { formatDay } from "../../values/dates/days.js";
import { dayOf } from "../../values/dates/times.js";
import type { Source } from "../../values/source.js";
import type { Product, Stay } from "../state/model.js";

const REASON_NAMES = [
  "checkin-in-past",
  "unknown-room",
  "unknown-plan",
  "plan-not-allowed",
  "occupancy",
  "no-rate",
  "unavailable",
  "expired",
  "no-inventory",
  "closed",
  "closed-to-arrival",
  "closed-to-departure",
  "min-stay",
  "max-stay",
  "stay-pattern",
  "min-forward-stay",
  "max-forward-stay",
  "min-advance",
  "max-advance",
  "rate-modification",
  "rate-rule",
  "incompatible-rates",
  "currency-mismatch",
] as const;

export type ReasonName = (typeof REASON_NAMES)[number];

/** Why a room and plan have no price for a stay. */
export interface Reason {
  readonly reason: ReasonName;
  readonly message: string;
  readonly source?: Source;
}

/** In a fixed order, and each name once, with all that was said under it. */
function tidyReasons(reasons: readonly Reason[]): Reason[] {
  const byName = groupBy(reasons, ({ reason }) => reason);
  return REASON_NAMES.flatMap((reason) => {
    const alike = byName.get(reason);
    if (!alike) return [];
    return {
      reason,
      message: alike.map(({ message }) => message).join("; "),
      source: alike[0]?.source,
    };
  });
}

export interface RefusedQuote {
  readonly available: false;
  readonly product: Product;
  readonly reasons: readonly Reason[];
}

export function refusal(product: Product, reasons: readonly Reason[]): RefusedQuote {
  return { available: false, product, reasons: tidyReasons(reasons) };
}

export function pastReasons({ checkin, booked }: Stay): Reason[] {
  if (checkin >= dayOf(booked)) return [];
  const message = `check-in is before the booking date, ${formatDay(dayOf(booked))} (see --booked)`;
  return [{ reason: "checkin-in-past", message }];
}

export function currencyMismatch(
  { kind, currency, source }: { kind: string; currency?: string; source: Source },
  rateCurrency: string,
): Reason {
  const message =
    `a ${kind} is in ${currency} and the rate in ${rateCurrency}; ` +
    `give an exchange rate with --fx ${currency}=RATE`;
  return { reason: "currency-mismatch", message, source };
}
