import { groupBy } from "../values/collections.js";
import type { Source } from "../values/source.js";

const REASON_NAMES = [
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

/** In a fixed order, and each name once, with all that was said under it. */
export function tidyReasons(reasons: readonly Reason[]): Reason[] {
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
