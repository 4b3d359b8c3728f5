/** Shows a partner link's itinerary, and how much of the package price is for the hotel. */

import { FileReading } from "../../../engine/files/file-reading.js";
import { FileIssues } from "../../../engine/issues/file-issues.js";
import type { FeedError } from "../../../engine/issues/issue.js";
import type { Note } from "../../../hotel/pricing/explain/notes.js";
import type { FeedInput } from "../../../input/find-files.js";
import { ITINERARIES, itineraryFile } from "../../../travel/partner-links/index.js";
import { type Itinerary, linkOf } from "../../../travel/partner-links/itinerary.js";
import { readLink } from "../../../travel/partner-links/read-link.js";
import { plainData } from "../../../values/collections.js";
import { decimal, formatMoney, roundMoney } from "../../../values/money.js";
import { count, list } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import { type GuestRequest, resolveGuests } from "../../shared/prices/stay-request.js";
import type { FeedInputs, Project, ReadOptions } from "../../shared/reading/project.js";
import { openProject } from "../../shared/reading/project.js";
import { readOneFile } from "../../shared/reading/read-one-file.js";
import { type SimulateRequest, simulate } from "../../simulate/simulate.js";
import type { Simulation } from "../../simulate/simulation.js";

export interface LinkRequest
  extends ReadOptions,
    Omit<GuestRequest, "adults">,
    Pick<SimulateRequest, "room" | "plan"> {
  /** A URL or a POST body. Give this or `itinerary`. */
  readonly link?: string;
  /** A JSON file to build the link from. */
  readonly itinerary?: FeedInput;
  /** The feeds to price the hotel stay from. Without them, it is not priced. */
  readonly feeds?: FeedInputs;
}

/** Amounts are in the hotel's currency. `hotelPrice` plus `remainder` equals `packagePrice`. */
export interface PriceComparison {
  readonly currency: string;
  readonly packagePrice: string;
  /** The price of the cheapest room and plan, with taxes and fees. */
  readonly hotelPrice: string;
  /** What is left for the flights. It is negative if the hotel alone costs more. */
  readonly remainder: string;
}

export interface LinkPreview {
  readonly version: 1;
  readonly issues: readonly FeedError[];
  /** The given or built link. This field and the next three are absent if there is an error. */
  readonly link?: string;
  readonly itinerary?: Itinerary;
  readonly stay?: Simulation;
  readonly comparison?: PriceComparison;
  readonly notes: readonly Note[];
}

/** A link counts children but gives no ages. */
const ASSUMED_AGES = { child: 8, infant: 1 };

export async function previewLink(request: LinkRequest): Promise<LinkPreview> {
  const { exchangeRates } = resolveGuests(request);
  const read = await readRequest(request, await openProject([], request));
  const { itinerary } = read;
  const feeds = [request.feeds ?? []].flat();
  if (!itinerary || feeds.length === 0) return plainData({ version: 1, ...read, notes: [] });

  const notes: Note[] = [];
  const stay = await simulate(feeds, {
    ...request,
    ...partyOf(itinerary, request.childAges, notes),
    hotel: itinerary.propertyId,
    checkin: itinerary.checkinDate,
    nights: itinerary.lengthOfStay,
    country: request.country ?? itinerary.pointOfSaleCountry,
    language: request.language ?? itinerary.userLanguage.toLowerCase(),
  });
  const comparison = compare(itinerary, stay, exchangeRates, notes);
  return plainData({ version: 1, ...read, stay, comparison, notes });
}

async function readRequest({ link, itinerary: file }: LinkRequest, project: Project) {
  if (link !== undefined && file === undefined) {
    const issues = new FileIssues("<link>", { ...project.settingsFor(""), rules: new Map() });
    // Documents and emails wrap a long link with a backslash at the end of each line.
    const whole = link.replace(/ ?\\\r?\n[ \t]*/g, "").trim();
    const itinerary = readLink(whole, { line: 1, column: 1 }, new FileReading(issues, {}));
    return { issues: issues.listed(), link: itinerary && whole, itinerary };
  }
  if (file === undefined || link !== undefined) {
    throw new UsageError("give either a link or --itinerary");
  }
  const { items, issues } = await readOneFile(file, itineraryFile, project, ITINERARIES);
  const [itinerary] = items;
  return { issues, link: itinerary && linkOf(itinerary), itinerary };
}

function partyOf(itinerary: Itinerary, ages: readonly number[] | undefined, notes: Note[]) {
  const { adult: adults, child = 0, infant = 0, infantLap = 0 } = itinerary;
  if (adults === 0) throw new UsageError("the link has no adult, so its stay cannot be priced");
  if (adults === undefined) {
    const message = "The link does not say how many adults travel, so the stay is priced for 2.";
    notes.push({ note: "adults-assumed", message });
  }
  const assumed = [
    ...Array.from({ length: child }, () => ASSUMED_AGES.child),
    ...Array.from({ length: infant + infantLap }, () => ASSUMED_AGES.infant),
  ];
  if (ages && ages.length !== assumed.length) {
    const expected = count(assumed.length, "child or infant", "children and infants");
    const given = count(ages.length, "age");
    throw new UsageError(`--child-ages has ${given}, but the link has ${expected}`);
  }
  if (!ages && assumed.length > 0) {
    const assumedAges = list(assumed.map(String));
    const message = `A link gives no ages, so feedlint assumes ${assumedAges} (see --child-ages).`;
    notes.push({ note: "child-ages-assumed", message });
  }
  return { adults, childAges: ages ?? assumed };
}

function compare(
  { displayedPrice, displayedPriceCurrency: shownIn }: Itinerary,
  { offers: [cheapest] }: Simulation,
  exchangeRates: ReadonlyMap<string, string>,
  notes: Note[],
): PriceComparison | undefined {
  if (!cheapest?.available) return undefined;
  const { currency, total } = cheapest;
  const rate = shownIn === currency ? "1" : exchangeRates.get(shownIn);
  if (rate === undefined) {
    const message = `To compare the package with a hotel in ${currency}, add --fx ${shownIn}=RATE.`;
    notes.push({ note: "no-exchange-rate", message });
    return undefined;
  }
  const converted = roundMoney(decimal(displayedPrice).times(rate), currency);
  if (converted.lt(total)) {
    const message = "The hotel stay alone costs more than the displayed price of the package.";
    notes.push({ note: "hotel-exceeds-package", message });
  }
  return {
    currency,
    packagePrice: formatMoney(converted, currency),
    hotelPrice: total,
    remainder: formatMoney(converted.minus(total), currency),
  };
}
