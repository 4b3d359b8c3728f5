/** Shows how a change to the feeds affects prices and availability. */

import { fingerprintOf, HotelChanges, unmatched } from "../../hotel/pricing/explain/causes.js";
import type { Note } from "../../hotel/pricing/explain/notes.js";
import { type Quote, quoteHotel } from "../../hotel/pricing/offers.js";
import type { Stay } from "../../hotel/pricing/stay.js";
import type { Device, Product, Restrictions } from "../../hotel/state/model.js";
import type { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { nameOfInput } from "../../input/find-files.js";
import {
  distinct,
  distinctBy,
  isDefined,
  maxOf,
  plainData,
  sumOf,
} from "../../values/collections.js";
import { formatDay } from "../../values/dates/days.js";
import { formatWallClock } from "../../values/dates/times.js";
import { decimal } from "../../values/money.js";
import { compareText } from "../../values/text/words.js";
import { refuse } from "../../values/usage-error.js";
import { type Completeness, HotelStore } from "../shared/prices/hotel-store.js";
import { type AmountInput, resolveGuests } from "../shared/prices/stay-request.js";
import {
  coverageOf,
  expectWithinLimit,
  resolveSweep,
  type Sweep,
  type SweepRequest,
} from "../shared/prices/sweep.js";
import { type FeedInputs, openProject, type ReadOptions } from "../shared/reading/project.js";
import { offerOf } from "../simulate/simulation.js";
import { changedStayOf, type QuotePair } from "./examples.js";
import { type ChangeGroup, ChangeGroups } from "./groups.js";
import { notesOnDiff, nothingPricedNote } from "./notes.js";
import { type DiffPlan, planDiff, staysOf, type Versions } from "./plan.js";

/** An option that is given, such as `nights`, replaces the values that `diff` would choose. */
export interface DiffRequest extends SweepRequest {
  /** A percentage. `exceeded` says whether any price changes by more than this. */
  readonly maxChange?: AmountInput;
  /** Adds `days` to each group, and `offers` to the examples. The HTML page needs both. */
  readonly details?: boolean;
}

/** What was priced for one hotel. Only the first party is priced for every device and country. */
export interface Swept {
  readonly hotel: string;
  readonly from: string;
  readonly to: string;
  readonly nights: readonly number[];
  readonly adults: readonly number[];
  readonly childAges: readonly number[];
  readonly devices: readonly Device[];
  readonly countries: readonly string[];
  readonly booked: readonly string[];
  readonly daysAhead: readonly number[];
  /** Counted for each room and plan. */
  readonly stays: number;
}

/** `complete` and `errors` describe the new feeds. */
export interface Diff extends Completeness {
  readonly version: 1;
  readonly old: string;
  readonly new: string;
  /** The hotels whose feeds differ. */
  readonly swept: readonly Swept[];
  readonly unchangedHotels: number;
  /** The group with the most stays comes first. */
  readonly changes: readonly ChangeGroup[];
  readonly maxChange?: string;
  readonly exceeded: boolean;
  readonly notes: readonly Note[];
}

const MAX_OFFERS = 400;

type Stores = readonly [HotelStore, HotelStore];

function nameOf(inputs: FeedInputs): string {
  return [inputs].flat().map(nameOfInput).join(" ");
}

/** Equal for two versions only if the hotel's prices are the same in both. */
function pricingFingerprint(store: HotelStore, id: string): string {
  const { feedSet } = store.loaded;
  const { messages } = feedSet.hotel(id);
  const changes = messages.map((it) =>
    it.changes.filter(({ type }) => type !== "listing" && type !== "leftOut"),
  );
  const { hasRateRules, rateRules, conditions } = feedSet.partner;
  const errorCount = store.errorsOf(id).count;
  const sent = [...store.stored(id).received].filter((type) => type !== "listing").sort();
  return fingerprintOf([changes, hasRateRules, [...rateRules], [...conditions], errorCount, sent]);
}

/** The day of the latest message, so that the result does not depend on today's date. */
function defaultBookingOf(stores: Stores, id: string): string | undefined {
  const sent = stores.flatMap(({ loaded }) =>
    loaded.feedSet.hotel(id).messages.map((message) => loaded.feedSet.today(message)),
  );
  const covered = coverageOf(stores.map((store) => store.stored(id)));
  const latest = maxOf(sent.filter(isDefined));
  const day =
    Number.isFinite(latest) && latest <= (covered?.last ?? latest) ? latest : covered?.first;
  return day === undefined ? undefined : formatDay(day);
}

/** The old and the new quote for each room and plan. */
function pairsOf(versions: Versions, wanted: Product, stay: Stay): [Quote, Quote][] {
  const keyOf = ({ product }: Quote) => `${product.room}\n${product.plan}`;
  const quotesOf = (hotel: StoredHotel, product: Product) =>
    new Map(quoteHotel(hotel, product, stay).map((quote) => [keyOf(quote), quote]));
  const quotes = [quotesOf(versions[0], wanted), quotesOf(versions[1], wanted)] as const;
  // A version that does not list the product is asked for it by name, to learn the reason.
  const quoteIn = (side: 0 | 1, like: Quote) =>
    quotes[side].get(keyOf(like)) ??
    quotesOf(versions[side], like.product).get(keyOf(like)) ??
    noRate(like.product);
  const all = distinctBy([...quotes[0].values(), ...quotes[1].values()], keyOf);
  return all.map((like) => [quoteIn(0, like), quoteIn(1, like)]);
}

function noRate(product: Product): Quote {
  const reason = { reason: "no-rate", message: "no price was sent" } as const;
  return { available: false, product, reasons: [reason] };
}

function describeSweep({ hotel, from, to, lengths, viewers }: DiffPlan, stays: number): Swept {
  const numbers = (values: readonly number[]) => distinct(values).sort((a, b) => a - b);
  return {
    hotel,
    from: formatDay(from),
    to: formatDay(to),
    nights: lengths,
    adults: numbers(viewers.map(({ adults }) => adults)),
    childAges: numbers(viewers.flatMap(({ childAges }) => childAges)),
    devices: distinct(viewers.map(({ device }) => device)),
    countries: distinct(viewers.map(({ country }) => country).filter(isDefined)),
    booked: numbers(viewers.map(({ booked }) => booked)).map(formatWallClock),
    daysAhead: numbers(viewers.map(({ daysAhead }) => daysAhead).filter(isDefined)),
    stays,
  };
}

/** If any limit on length of stay changed, returns all of them, as one may override another. */
function changedStayLimits(stores: Stores, id: string): Restrictions[] {
  const [before = [], after = []] = stores.map(({ loaded }) =>
    loaded.feedSet
      .hotel(id)
      .changes("availability")
      .filter(({ restrictions: it }) =>
        [it.minStay, it.maxStay, it.minForwardStay, it.maxForwardStay].some(isDefined),
      ),
  );
  const isChanged = unmatched(before, after, fingerprintOf).length > 0;
  return isChanged ? [...before, ...after].map(({ restrictions }) => restrictions) : [];
}

/** Without this check, a misspelt room or plan would look like a change with no effect. */
function expectProduct(stores: Stores, ids: readonly string[], wanted: Product, hasRate: boolean) {
  let refusal: unknown;
  for (const store of stores) {
    for (const hotel of ids.map((id) => store.stored(id))) {
      try {
        return store.expectProduct(hotel, wanted, hasRate || !coverageOf([hotel]));
      } catch (error) {
        refusal = error;
      }
    }
  }
  if (refusal) throw refusal;
}

function limitOf(maxChange: AmountInput | undefined): string | undefined {
  if (maxChange === undefined) return undefined;
  return (
    /^(\d+\.?\d*|\.\d+)\s*%?$/.exec(String(maxChange).trim())?.[1] ??
    refuse("--max-change", "a percentage such as 10", maxChange)
  );
}

/** The hotel that was asked for, or every hotel in either version. */
function hotelsToCompare([before, after]: Stores, wanted: string | undefined): string[] {
  if (wanted === undefined) return distinct([...before.ids, ...after.ids]).sort(compareText);
  // This throws if the new feeds do not name the hotel either.
  if (!before.ids.includes(wanted)) after.hotel(wanted);
  return [wanted];
}

function planHotel(stores: Stores, id: string, request: DiffRequest, sweep: Sweep): DiffPlan {
  const booked = request.booked ?? defaultBookingOf(stores, id);
  const guests = resolveGuests({ ...request, adults: undefined, booked }, stores[1].project);
  const versions = [stores[0].stored(id), stores[1].stored(id)] as const;
  const changes = new HotelChanges(...versions);
  const stayLimits = changedStayLimits(stores, id);
  return planDiff({ versions, changes, stayLimits, request, sweep, guests });
}

/** Prices each planned stay in both versions, and adds those that differ to `groups`. */
function priceHotel(plan: DiffPlan, groups: ChangeGroups, onStep: () => void) {
  let stays = 0;
  let isAnyPriced = false;
  const reasons = new Set<string>();
  for (const stay of staysOf(plan)) {
    for (const product of plan.products) {
      for (const [before, after] of pairsOf(plan.versions, product, stay)) {
        groups.add(plan.hotel, stay, before, after, plan.changes);
        if (before.available || after.available) isAnyPriced = true;
        else reasons.add(after.reasons[0]?.reason ?? "no-rate");
        stays++;
      }
      onStep();
    }
  }
  const notes = stays > 0 && !isAnyPriced ? [nothingPricedNote(plan.hotel, [...reasons])] : [];
  return { swept: describeSweep(plan, stays), notes };
}

/** Prices the same stays under two versions of the feeds, and groups the differences by cause. */
export async function diff(
  oldInputs: FeedInputs,
  newInputs: FeedInputs,
  request: DiffRequest & ReadOptions = {},
): Promise<Diff> {
  const sweep = resolveSweep(request);
  const maxChange = limitOf(request.maxChange);
  const open = async (inputs: FeedInputs) =>
    HotelStore.open(await openProject(inputs, request), request.hotel);
  const stores: Stores = [await open(oldInputs), await open(newInputs)];
  const [before, after] = stores;
  const hotels = hotelsToCompare(stores, request.hotel);
  // The guest options are checked even if no hotel has changed.
  resolveGuests({ ...request, adults: undefined }, after.project);
  expectProduct(stores, hotels, request, sweep.rate !== undefined);

  const plans = hotels
    .filter((id) => pricingFingerprint(before, id) !== pricingFingerprint(after, id))
    .map((id) => planHotel(stores, id, request, sweep));
  const nights = sumOf(plans, (plan) => plan.nightsToPrice);
  expectWithinLimit(nights, "nightsPriced");

  const groups = new ChangeGroups();
  const steps = sumOf(plans, (plan) => plan.steps);
  let done = 0;
  const onStep = () => request.onProgress?.(++done, steps);
  const priced = plans.map((plan) => priceHotel(plan, groups, onStep));
  let offersLeft = request.details ? MAX_OFFERS : 0;
  const show = (id: string, pair: QuotePair) => ({
    ...changedStayOf(pair, after.commandFor(id, pair.stay, pair.after.product, request.zone)),
    offers:
      offersLeft-- > 0
        ? {
            old: offerOf(pair.before, before.stored(id), before),
            new: offerOf(pair.after, after.stored(id), after),
          }
        : undefined,
  });
  return plainData({
    version: 1,
    old: nameOf(oldInputs),
    new: nameOf(newInputs),
    ...after.completenessOf(plans.map(({ hotel }) => hotel)),
    swept: priced.map(({ swept }) => swept),
    unchangedHotels: hotels.length - plans.length,
    changes: groups.list(show, request.details ?? false),
    maxChange,
    exceeded: maxChange !== undefined && groups.movesMoreThan(decimal(maxChange)),
    notes: [...priced.flatMap(({ notes }) => notes), ...notesOnDiff(stores, plans, request)],
  });
}
