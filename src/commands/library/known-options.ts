/**
 * The options that each library function knows. The compiler holds each list to the function's
 * type, so an option that is added to a type must be added here too.
 */

import type { CalendarRequest } from "../calendar/calendar.js";
import type { CheckOptions } from "../check/options.js";
import type { CompareRequest } from "../compare/compare.js";
import type { DeltaRequest, DiffRequest } from "../diff/diff.js";
import type { LoadOptions } from "../feeds/feeds.js";
import type { HistoryRequest } from "../history/history.js";
import type { AdRequest } from "../preview/ad/preview-ad.js";
import type { BidRequest } from "../preview/bid/preview-bid.js";
import type { LinkRequest } from "../preview/link/preview-link.js";
import type { OffersOptions } from "../preview/offers/preview-offers.js";
import type { UrlRequest } from "../preview/url/preview-url.js";
import type { ServeOptions } from "../serve/serve.js";
import type { GuestRequest } from "../shared/prices/stay-request.js";
import type { SweepRequest } from "../shared/prices/sweep.js";
import type { ReadOptions } from "../shared/reading/project.js";
import type { SimulateRequest } from "../simulate/simulate.js";

type Missing<Options, Listed> = Exclude<keyof Options, Listed>;

/** The compiler refuses a list with a wrong name, and names the options that a list lacks. */
function namesOf<Options>() {
  return <const Name extends keyof Options & string>(
    names: readonly Name[] &
      ([Missing<Options, Name>] extends [never] ? unknown : { lacks: Missing<Options, Name> }),
  ): readonly (keyof Options & string)[] => names;
}

export const READ = namesOf<ReadOptions>()(["as", "target", "config", "threads"]);

const GUESTS = namesOf<GuestRequest>()([
  ...(["adults", "childAges", "device", "country", "language", "signedIn", "userList"] as const),
  ...(["member", "booked", "zone", "fx", "assume"] as const),
]);

const SWEEP = namesOf<SweepRequest>()([
  ...GUESTS,
  ...(["hotel", "room", "plan", "from", "to", "nights", "rate", "currency", "onProgress"] as const),
]);

export const CHECK = namesOf<CheckOptions>()([
  ...READ,
  ...(["asOf", "now", "base", "baseline", "updateBaseline", "quiet", "assume"] as const),
  ...(["fix", "fixDryRun", "pruneBaseline", "statistics", "rule", "hotel", "exclude"] as const),
]);

export const LOAD_FEEDS = namesOf<LoadOptions>()([...READ, "asOf", "assume"]);

export const SIMULATE = namesOf<SimulateRequest>()([
  ...GUESTS,
  ...(["hotel", "room", "plan", "checkin", "checkout", "nights"] as const),
  ...(["rate", "rateAfterTax", "currency", "asOf"] as const),
]);

export const CALENDAR = namesOf<CalendarRequest>()([...SWEEP, "asOf"]);
export const DELTA = namesOf<DeltaRequest>()([
  ...SWEEP,
  ...(["maxChange", "maxLost", "effort", "details", "signal"] as const),
]);
export const DIFF = namesOf<DiffRequest>()([...DELTA, "apply"]);
export const COMPARE = namesOf<CompareRequest>()([
  ...GUESTS,
  "expected",
  "tolerance",
  "onProgress",
  "asOf",
]);
export const HISTORY = namesOf<HistoryRequest>()([
  "hotel",
  "date",
  "room",
  "plan",
  "promotion",
  "asOf",
]);

export const SERVE = namesOf<ServeOptions>()([
  ...(["store", "port", "host", "allowHost", "token", "strict", "timeout"] as const),
  ...(["target", "config", "assume", "onMessage", "onError"] as const),
]);

export const PREVIEW_AD = namesOf<AdRequest>()([
  ...(["text", "field", "data", "now", "zone", "accountZone", "device", "audience"] as const),
  ...(["target", "campaign", "adGroup", "keyword"] as const),
]);

export const PREVIEW_URL = namesOf<UrlRequest>()([
  ...(["final", "mobileFinal", "template", "suffix", "param", "set", "device", "network"] as const),
  ...(["target", "campaign", "adGroup"] as const),
]);

export const PREVIEW_BID = namesOf<BidRequest>()([...READ, "attributes", "hotels", "adGroup"]);
export const PREVIEW_LINK = namesOf<LinkRequest>()([
  ...READ,
  ...GUESTS.filter((name) => name !== "adults"),
  ...(["link", "itinerary", "feeds", "room", "plan"] as const),
]);
export const PREVIEW_OFFERS = namesOf<OffersOptions>()([
  "offers",
  "fx",
  "target",
  "page",
  "pageSize",
]);
