import { groupBy } from "../../values/collections.js";
import { type Day, formatDay, formatDays } from "../../values/dates/days.js";
import { dayOf } from "../../values/dates/times.js";
import type { Source } from "../../values/source.js";
import type { LeftOutChange } from "../state/changes.js";
import { describeLeftOut } from "../state/left-out.js";
import type { Product } from "../state/model.js";
import type { Hinted, Stay } from "./stay.js";

export const REASON_NAMES = [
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

export type HintedReason = Reason & Hinted;

/** Puts the reasons in a fixed order, and joins those that have the same name. */
function mergeReasons(reasons: readonly HintedReason[]): HintedReason[] {
  const byName = groupBy(reasons, ({ reason }) => reason);
  return REASON_NAMES.flatMap((reason) => {
    const group = byName.get(reason);
    if (!group) return [];
    const message = group.map((it) => it.message).join("; ");
    const inputs = group.flatMap((it) => it.inputs ?? []);
    return { reason, message, source: group[0]?.source, inputs };
  });
}

export interface RefusedQuote {
  readonly available: false;
  readonly product: Product;
  readonly reasons: readonly HintedReason[];
}

export function refusal(product: Product, reasons: readonly HintedReason[]): RefusedQuote {
  return { available: false, product, reasons: mergeReasons(reasons) };
}

/** One sentence about those of the nights whose entry has an error, or none. */
export function describeLeftOutNights(
  what: string,
  nights: readonly Day[],
  leftOut: (night: Day) => LeftOutChange | undefined,
): string[] {
  const lost = nights.filter(leftOut);
  const entry = lost.map(leftOut)[0];
  if (!entry) return [];
  const isSure = entry.reaches.every(({ days, isVague }) => days && !isVague);
  const days = formatDays(lost);
  return isSure
    ? [`the ${what} for ${days} was sent, but ${describeLeftOut(entry)}`]
    : [`the ${what} for ${days} may be in an entry that was ${describeLeftOut(entry)}`];
}

export function pastReasons({ checkin, booked }: Stay): HintedReason[] {
  if (checkin >= dayOf(booked)) return [];
  const message = `check-in is before the booking date, ${formatDay(dayOf(booked))}`;
  return [{ reason: "checkin-in-past", message, inputs: ["booked"] }];
}

export function currencyMismatch(
  { kind, currency = "", source }: { kind: string; currency?: string; source: Source },
  rateCurrency: string,
): HintedReason {
  const problem = `a ${kind} is in ${currency} and the rate in ${rateCurrency}`;
  const message = `${problem}; give an exchange rate`;
  return { reason: "currency-mismatch", message, source, inputs: [{ exchangeRate: currency }] };
}
