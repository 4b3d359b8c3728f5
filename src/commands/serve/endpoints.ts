/** The places to which messages are sent, and what each one takes. */

import type { LintedFile } from "../../engine/files/linted-file.js";
import type { Finding } from "../../engine/issues/issue.js";
import { HOTEL_FORMATS } from "../../hotel/formats/index.js";
import type { Target } from "../../values/platforms.js";
import { code, quoted } from "../../values/text/words.js";

export interface Endpoint {
  readonly target: Target;
  readonly path: string;
  /** The kind of message that it is for. */
  readonly kind: string;
}

function google(path: string, kind: string): Endpoint {
  return { target: "google", path: `/travel/hotels/uploads/${path}`, kind };
}

export const GOOGLE_ENDPOINTS: readonly Endpoint[] = [
  google("property_data", "property-data"),
  google("ota/hotel_rate_amount_notif", "rates"),
  google("ota/hotel_avail_notif", "availability"),
  google("ota/hotel_inv_count_notif", "inventory"),
  google("taxes", "tax-fee-info"),
  google("promotions", "promotions"),
  google("rate_modifications", "rate-modifications"),
  google("extra_guest_charges", "extra-guest-charges"),
];

export const MICROSOFT_ENDPOINT: Endpoint = {
  target: "microsoft",
  path: "/api/customers/:customer/transactions",
  kind: "transaction",
};

export function formatOf({ kind, target }: Endpoint) {
  return HOTEL_FORMATS.find(
    (it) => (it.target ?? target) === target && [it.kind, it.otherKind?.kind].includes(kind),
  );
}

/** Says what is wrong if a message is of a kind that the endpoint does not take. */
export function wrongPathOf(endpoint: Endpoint, { kind, format }: LintedFile): Finding | undefined {
  // Microsoft takes rooms and prices in the same `Transaction`.
  const isTaken =
    endpoint.target === "microsoft" ? format === formatOf(endpoint) : kind === endpoint.kind;
  if (isTaken || !format) return undefined;
  const message = `this path takes ${code(endpoint.kind)}, but the message is of the kind ${code(kind)}`;
  if (endpoint.target === "microsoft")
    return { message, help: "send Microsoft only `Transaction` messages" };
  const own = GOOGLE_ENDPOINTS.find((it) => it.kind === kind);
  const help = own
    ? `send it to ${own.path}`
    : "Google documents no upload path for this kind; give the file to `feedlint serve` as a starting path";
  return { message, help };
}

export function wrongIdOf(
  expected: string | undefined,
  { header }: LintedFile,
): Finding | undefined {
  const { id = "" } = header;
  if (expected === undefined || expected === id) return undefined;
  return {
    message: `the header \`X-Transaction-ID\` is ${quoted(expected)}, but the message's \`id\` is ${quoted(id)}`,
    help: "send the message's id in the header, or leave out the header",
  };
}
