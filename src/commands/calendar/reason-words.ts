import type { ReasonName } from "../../hotel/pricing/reasons.js";

const words = (label: string, meaning: string) => ({ label, meaning });

/** A label is short enough for one day of a calendar on a phone. */
export const REASON_WORDS: Record<ReasonName, { label: string; meaning: string }> = {
  "checkin-in-past": words("past", "Check-in is before the booking date."),
  "unknown-room": words("no such room", "The property data does not have the room."),
  "unknown-plan": words("no such plan", "The property data does not have the plan."),
  "plan-not-allowed": words("wrong plan", "The room is not sold under the plan."),
  occupancy: words("party size", "The room or its rates do not allow this party."),
  "no-rate": words("no rate", "A night of the stay has no rate."),
  unavailable: words("off sale", "The stay was taken off sale."),
  expired: words("expired", "The price expired before the booking time."),
  "no-inventory": words("no rooms", "A night has no room left, or no inventory count."),
  closed: words("closed", "A night is closed, or was never opened."),
  "closed-to-arrival": words("no arrival", "Guests cannot check in on that date."),
  "closed-to-departure": words("no check-out", "Guests cannot check out on the last day."),
  "min-stay": words("min stay", "The stay is too short for its check-in date."),
  "max-stay": words("max stay", "The stay is too long for its check-in date."),
  "stay-pattern": words("stay pattern", "This length is not sold for the check-in date."),
  "min-forward-stay": words("min through", "The stay is too short for one of its nights."),
  "max-forward-stay": words("max through", "The stay is too long for one of its nights."),
  "min-advance": words("too late", "The booking is too close to check-in."),
  "max-advance": words("too early", "The booking is too long before check-in."),
  "rate-modification": words("blocked", "A rate modification takes the stay off sale."),
  "rate-rule": words("rate rule", "The rate is for other users, or its rule is not defined."),
  "incompatible-rates": words("mixed rates", "The nights mix currencies, or kinds of amount."),
  "currency-mismatch": words("currency", "A tax or fee needs an exchange rate."),
};
