/** What a change to the feeds does to guests. */

import { fingerprintOf, HotelChanges, unmatched } from "../../hotel/pricing/explain/causes.js";
import type { Note } from "../../hotel/pricing/explain/notes.js";
import { type Quote, quoteHotel } from "../../hotel/pricing/offers.js";
import { productsOf } from "../../hotel/pricing/products.js";
import type { Stay } from "../../hotel/pricing/stay.js";
import type { Device, Product, Restrictions } from "../../hotel/state/model.js";
import { nameOfInput } from "../../input/find-files.js";
import { distinct, distinctBy, isDefined, plainData } from "../../values/collections.js";
import { formatDay } from "../../values/dates/days.js";
import { formatWallClock } from "../../values/dates/times.js";
import { decimal } from "../../values/money.js";
import { compareText } from "../../values/text/words.js";
import { refuse } from "../../values/usage-error.js";
import { flagsOf } from "../shared/prices/flags.js";
import { type Completeness, HotelStore } from "../shared/prices/hotel-store.js";
import { type AmountInput, resolveGuests } from "../shared/prices/stay-request.js";
import {
  coverageOf,
  expectWithinLimit,
  resolveSweep,
  type SweepRequest,
  withStandIn,
} from "../shared/prices/sweep.js";
import { type FeedInputs, openProject, type ReadOptions } from "../shared/reading/project.js";
import { type ChangeGroup, ChangeGroups } from "./groups.js";
import { notesOnDiff, nothingPricedNote } from "./notes.js";
import { type DiffPlan, planDiff, stayOf } from "./plan.js";

/** Each option that is given narrows the sweep to it. */
export interface DiffRequest extends SweepRequest {
  /** A percentage. `exceeded` tells whether a price moves by more. */
  readonly maxChange?: AmountInput;
}

/**
 * What was priced for one hotel. Parties other than the first are priced for the first user only.
 */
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

/** Whether it is complete is said of the new feeds. */
export interface Diff extends Completeness {
  readonly version: 1;
  readonly old: string;
  readonly new: string;
  /** The hotels whose feeds differ. */
  readonly swept: readonly Swept[];
  readonly unchangedHotels: number;
  /** Most stays first. */
  readonly changes: readonly ChangeGroup[];
  readonly maxChange?: string;
  readonly exceeded: boolean;
  readonly notes: readonly Note[];
}

type Stores = readonly [HotelStore, HotelStore];

function nameOf(inputs: FeedInputs): string {
  return [inputs].flat().map(nameOfInput).join(" ");
}

function hasChanged(stores: Stores, id: string): boolean {
  const [before, after] = stores.map((store) => {
    const { feedSet } = store.loaded;
    const changes = feedSet
      .hotel(id)
      .messages.map((message) => message.changes.filter(({ type }) => type !== "listing"));
    const { hasRateRules, rateRules, conditions } = feedSet.partner;
    return fingerprintOf([
      changes,
      hasRateRules,
      [...rateRules],
      [...conditions],
      store.errorsOf(id).count,
    ]);
  });
  return before !== after;
}

/** The day on which the change is sent, so that the answer does not depend on today's date. */
function defaultBookingOf(stores: Stores, id: string): string | undefined {
  const sent = stores.flatMap(({ loaded }) =>
    loaded.feedSet.hotel(id).messages.map(({ path }) => loaded.feedSet.today(path)),
  );
  const covered = coverageOf(stores.map((store) => store.stored(id)));
  const latest = Math.max(...sent.filter(isDefined));
  const day =
    Number.isFinite(latest) && latest <= (covered?.last ?? latest) ? latest : covered?.first;
  return day === undefined ? undefined : formatDay(day);
}

function* staysOf(plan: DiffPlan): Iterable<Stay> {
  for (let checkin = plan.from; checkin <= plan.to; checkin++) {
    for (const viewer of plan.viewers) {
      for (const nights of plan.lengths) {
        const stay = stayOf(viewer, checkin, nights);
        if (stay) yield withStandIn(stay, plan.standIn?.rate, plan.standIn?.currency ?? "");
      }
    }
  }
}

/** The quotes of both versions, side by side for each room and plan. */
function pairsOf(stores: Stores, id: string, wanted: Product, stay: Stay): [Quote, Quote][] {
  const keyOf = ({ product }: Quote) => `${product.room}\n${product.plan}`;
  const [before, after] = stores.map(
    (store) => new Map(quoteHotel(store.stored(id), wanted, stay).map((it) => [keyOf(it), it])),
  );
  const quoteIn = (quotes: typeof before, side: HotelStore, like: Quote) =>
    quotes?.get(keyOf(like)) ??
    quoteHotel(side.stored(id), like.product, stay).find((it) => keyOf(it) === keyOf(like)) ??
    noRate(like.product);
  const all = distinctBy([...(before?.values() ?? []), ...(after?.values() ?? [])], keyOf);
  return all.map((like) => [quoteIn(before, stores[0], like), quoteIn(after, stores[1], like)]);
}

function noRate(product: Product): Quote {
  return {
    available: false,
    product,
    reasons: [{ reason: "no-rate", message: "no price was sent" }],
  };
}

function describeSweep(
  hotel: string,
  { from, to, lengths, viewers }: DiffPlan,
  stays: number,
): Swept {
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

/** Those of both versions if a limit on length differs, since a later one may override any. */
function stayLimitsInQuestion(stores: Stores, id: string): Restrictions[] {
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

/** A misspelt room or plan would otherwise pass for a change that does nothing. */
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

/** Prices the same stays under two versions of the feeds, and groups what differs by its cause. */
export async function diff(
  oldInputs: FeedInputs,
  newInputs: FeedInputs,
  request: DiffRequest & ReadOptions = {},
): Promise<Diff> {
  const given = resolveSweep(request);
  const maxChange = limitOf(request.maxChange);
  const open = async (inputs: FeedInputs) =>
    HotelStore.open(await openProject(inputs, request), request.hotel);
  const stores: Stores = [await open(oldInputs), await open(newInputs)];
  const [, store] = stores;
  const wanted = { room: request.room, plan: request.plan };
  const all =
    request.hotel === undefined
      ? distinct(stores.flatMap(({ ids }) => ids)).sort(compareText)
      : [request.hotel];
  if (request.hotel !== undefined && !stores[0].ids.includes(request.hotel))
    store.hotel(request.hotel);
  resolveGuests({ ...request, adults: undefined }, store.project.zone);
  expectProduct(stores, all, wanted, given.rate !== undefined);

  const plans = all
    .filter((id) => hasChanged(stores, id))
    .map((id) => {
      const versions = [stores[0].stored(id), store.stored(id)] as const;
      const changes = new HotelChanges(...versions);
      const booked = request.booked ?? defaultBookingOf(stores, id);
      const guests = resolveGuests({ ...request, adults: undefined, booked }, store.project.zone);
      const plan = planDiff(
        versions,
        changes,
        stayLimitsInQuestion(stores, id),
        request,
        given,
        guests,
      );
      const products =
        plan.standIn && !wanted.room && !wanted.plan ? plan.standIn.products : [wanted];
      const days = Math.max(0, plan.to - plan.from + 1);
      const size = days * plan.viewers.length * products.length;
      const width = versions.reduce((sum, hotel) => sum + productsOf(hotel, wanted).length, 0);
      return {
        id,
        plan,
        changes,
        products,
        steps: size * plan.lengths.length,
        nights: size * width * plan.lengths.reduce((a, b) => a + b),
      };
    });
  expectWithinLimit(
    plans.reduce((sum, { nights }) => sum + nights, 0),
    "nightsPriced",
  );

  const steps = plans.reduce((sum, plan) => sum + plan.steps, 0);
  const groups = new ChangeGroups();
  const unpriced: Note[] = [];
  let done = 0;
  const swept = plans.map(({ id, plan, changes, products }) => {
    let stays = 0;
    let isAnyPriced = false;
    const refusals = new Set<string>();
    for (const stay of staysOf(plan)) {
      for (const product of products) {
        const pairs = pairsOf(stores, id, product, stay);
        for (const [before, after] of pairs) {
          groups.add(id, stay, before, after, changes);
          if (before.available || after.available) isAnyPriced = true;
          else refusals.add(after.reasons[0]?.reason ?? "no-rate");
        }
        stays += pairs.length;
        request.onProgress?.(++done, steps);
      }
    }
    if (stays > 0 && !isAnyPriced) unpriced.push(nothingPricedNote(id, [...refusals]));
    return describeSweep(id, plan, stays);
  });

  const commandFor = (hotel: string, stay: Stay, product: Product) =>
    store.project.simulateCommand({ hotel, ...flagsOf(stay, product), zone: request.zone });
  return plainData({
    version: 1,
    old: nameOf(oldInputs),
    new: nameOf(newInputs),
    ...store.completenessOf(plans.map(({ id }) => id)),
    swept,
    unchangedHotels: all.length - plans.length,
    changes: groups.list(commandFor),
    maxChange,
    exceeded: maxChange !== undefined && groups.movesMoreThan(decimal(maxChange)),
    notes: [...unpriced, ...notesOnDiff(stores, plans, request)],
  });
}
