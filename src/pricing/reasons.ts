import type { Source } from "../values/source.js";

export const REASON_NAMES = [
  "checkin-in-past",
  "unknown-room",
  "unknown-plan",
  "plan-not-allowed",
  "occupancy",
  "no-rate",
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

export function compareReasons(a: Reason, b: Reason): number {
  return REASON_NAMES.indexOf(a.reason) - REASON_NAMES.indexOf(b.reason);
}
