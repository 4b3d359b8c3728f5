/** Answers a request for package offers from a local catalogue. */

import type { FeedError } from "../../../engine/issues/issue.js";
import type { Note } from "../../../hotel/pricing/explain/notes.js";
import type { FeedInput } from "../../../input/find-files.js";
import {
  OFFERS_REQUEST,
  offerDetailsRequest,
  offersRequest,
} from "../../../travel/offers/index.js";
import { CATALOGUE_OFFERS, offersCatalogue } from "../../../travel/offers/read-catalogue.js";
import { type OffersAnswer, type Paging, search } from "../../../travel/offers/search/answer.js";
import type { PackageOffer } from "../../../travel/offers/search/offer.js";
import { distinct, plainData } from "../../../values/collections.js";
import { roundMoney } from "../../../values/money.js";
import { count, list, quoted } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import { type AmountInput, resolveGuests, wholeNumber } from "../../shared/prices/stay-request.js";
import { openProject, type ReadOptions } from "../../shared/reading/project.js";
import { readOneFile } from "../../shared/reading/read-one-file.js";

export interface OffersOptions extends Pick<ReadOptions, "target">, Partial<Paging> {
  /** The catalogue. */
  readonly offers: FeedInput;
  /** What one unit of each currency is worth in the request's currency: `{ SEK: "0.09" }`. */
  readonly fx?: Readonly<Record<string, AmountInput>>;
}

export interface OffersPreview {
  readonly version: 1;
  /** The issues of the request and of the catalogue. */
  readonly issues: readonly FeedError[];
  /** Absent if either file has an error, or if the request is of a kind that has no answer. */
  readonly answer?: OffersAnswer;
  readonly notes: readonly Note[];
}

export const DEFAULT_PAGE_SIZE = 20;
const MAX_RESULTS = 1_000_000;

export async function previewOffers(
  input: FeedInput,
  options: OffersOptions,
): Promise<OffersPreview> {
  const page = wholeNumber("--page", options.page ?? 1, 1, MAX_RESULTS);
  const size = options.pageSize ?? DEFAULT_PAGE_SIZE;
  const pageSize = wholeNumber("--page-size", size, 1, MAX_RESULTS);
  const { exchangeRates } = resolveGuests({ fx: options.fx });
  const project = await openProject([], { target: options.target });
  const asked = await readOneFile(
    input,
    [offersRequest, offerDetailsRequest],
    project,
    OFFERS_REQUEST,
  );
  const catalogue = await readOneFile(options.offers, offersCatalogue, project, CATALOGUE_OFFERS);
  const issues = [...asked.issues, ...catalogue.issues];
  const [request] = asked.items;
  if (issues.some(({ status }) => status !== "warning")) {
    return plainData({ version: 1, issues, notes: [] });
  }
  if (!request) {
    const message = "feedlint answers only a GetPrepackagedOffersRequest.";
    return plainData({ version: 1, issues, notes: [{ note: "request-not-answered", message }] });
  }
  if (request.unknown.length > 0) {
    const message = `feedlint cannot apply ${list(request.unknown.map(quoted))}, so it cannot answer.`;
    return plainData({ version: 1, issues, notes: [{ note: "filter-not-understood", message }] });
  }

  const currency = request.currency ?? currencyOf(catalogue.items);
  const offers = catalogue.items.map((offer) => convert(offer, currency, exchangeRates));
  const { answer, unmatched } = search(offers, request, currency, { page, pageSize });
  if (page > Math.max(1, answer.pages)) {
    throw new UsageError(`--page is ${page}, but the results fill ${count(answer.pages, "page")}`);
  }
  const notes = distinct(unmatched).map((id) => ({
    note: "filter-unmatched",
    message: `No offer in the catalogue has the filter ${quoted(id)}.`,
  }));
  return plainData({ version: 1, issues, answer, notes });
}

function currencyOf(catalogue: readonly PackageOffer[]): string {
  const currencies = distinct(catalogue.map(({ currency }) => currency));
  if (currencies.length <= 1) return currencies[0] ?? "EUR";
  throw new UsageError(`the catalogue is in ${list(currencies)}, so the request needs a currency`);
}

function convert(offer: PackageOffer, currency: string, rates: ReadonlyMap<string, string>) {
  const rate = offer.currency === currency ? "1" : rates.get(offer.currency);
  if (rate) return { ...offer, currency, price: roundMoney(offer.price.times(rate), currency) };
  const conflict = `offer ${quoted(offer.id)} is in ${offer.currency}, not in ${currency}`;
  throw new UsageError(`${conflict}; add --fx ${offer.currency}=RATE`);
}
