import { AS_LOG } from "../../../input/logs/log-names.js";

/** Listed here so that `--as` need not load every format. A test checks that none is missing. */
export const KINDS: readonly string[] = [
  "promotions",
  "rate-modifications",
  "tax-fee-info",
  "property-data",
  "transaction",
  "extra-guest-charges",
  "rates",
  "availability",
  "inventory",
  "hotel-list",
  "rate-rules",
  "points-of-sale",
  "reply",
  "query",
  "hint",
  "hint-request",
  "bulk",
  "hotel-group-actions",
  "google-ads-sheet",
  "customizer-data",
  "partner-links",
  "partner-config",
  "offers-request",
  "offers-response",
  "offers-catalogue",
];

export const AS_VALUES: readonly string[] = [...KINDS, AS_LOG];
