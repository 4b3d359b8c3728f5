/** Compares the two versions of one hotel. */

import { HotelChanges } from "../../../hotel/pricing/explain/causes.js";
import { REASON_NAMES } from "../../../hotel/pricing/reasons.js";
import type { Audience } from "../../../hotel/pricing/search/audiences.js";
import type { Estimate } from "../../../hotel/pricing/search/estimate/estimate.js";
import { REFUSED } from "../../../hotel/pricing/search/rated-nights.js";
import { type Found, StaySearch } from "../../../hotel/pricing/search/stay-search.js";
import type { Party } from "../../../hotel/pricing/stay.js";
import type { Device } from "../../../hotel/state/model.js";
import { distinct, isDefined, sumOf } from "../../../values/collections.js";
import { formatDay } from "../../../values/dates/days.js";
import { dayOf, formatWallClock } from "../../../values/dates/times.js";
import { expectWithinLimit, type Sweep, type SweepRequest } from "../../shared/prices/sweep.js";
import { datedEdits } from "./dated-edits.js";
import {
  type ChangedEntry,
  type Edit,
  entryEdits,
  itineraryEdits,
  propertyEdits,
  rateRuleEdits,
} from "./edits.js";
import { LostStays } from "./lost.js";
import { type DiffPlan, planDiff, type Stores } from "./plan.js";
import { checksOf, Reach } from "./reach.js";
import { Tallies, type Tally } from "./tallies.js";

/** What was compared for one hotel. Each party, user and time stands for all that are treated alike. */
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
  /** Counted for each room and plan. A stay that no changed entry can reach is not compared. */
  readonly stays: number;
  /** How many of them could be booked with the old feeds. */
  readonly bookable?: number;
  /** Set if stays that may change were left out, because there were too many. */
  readonly cutShort?: boolean;
  /** Only with `maxLost`: the percentage of the bookable stays that go off sale. */
  readonly lost?: string;
  /** Only if no stay changes: the first of the entries that differ, and the number of them all. */
  readonly entries?: readonly ChangedEntry[];
  readonly entryCount?: number;
}

export interface HotelDiff {
  readonly plan: DiffPlan;
  readonly search: StaySearch;
  readonly edits: readonly Edit[];
  readonly tallies: readonly Tally[];
  readonly swept: Swept;
  /** As a percentage. */
  readonly lost: number | undefined;
  /** If no compared stay has a price in either version, the reasons. */
  readonly unpriced: readonly string[] | undefined;
}

export interface HotelRequest {
  readonly request: SweepRequest;
  readonly sweep: Sweep;
  readonly budget: number;
  readonly countsLost: boolean;
  /** Called with the share of this hotel that is done. */
  onProgress(share: number): void;
}

/** Returns undefined if both versions store the same. */
export function* diffHotel(
  stores: Stores,
  id: string,
  options: HotelRequest,
): Generator<void, HotelDiff | undefined> {
  const versions = [stores[0].stored(id), stores[1].stored(id)] as const;
  const changes = new HotelChanges(...versions);
  const readings = { ...stores[1].project.readings, ...options.request.assume };
  const edits = [
    ...entryEdits(versions, changes, readings as DiffPlan["guests"]["readings"]),
    ...propertyEdits(versions),
    ...rateRuleEdits(versions),
    ...datedEdits(versions),
    ...itineraryEdits(versions),
  ];
  const [was, is] = stores.map((store) => {
    const hotel = store.stored(id);
    return `${checksOf(hotel)} ${store.errorsOf(id).count} ${hotel.mayBeDeletedBy !== undefined}`;
  });
  if (edits.length === 0 && was === is) return undefined;

  const changed = [...changes.entries].map(({ conditions }) => conditions);
  const plan = planDiff(stores, id, changed, options.request, options.sweep);
  // Each night of such a stay is walked through, so a range such as 1-999 is refused at once.
  if (plan.nights)
    expectWithinLimit(
      2 * (plan.to - plan.from + 1) * sumOf(plan.nights, (it) => it),
      "nightsPriced",
    );
  const reach = new Reach(versions, edits, plan);
  const search = new StaySearch(versions, plan, options.budget);
  const order = edits.find(({ name }) => name.startsWith("order of"));
  const tallies = new Tallies(search, changes, order?.name ?? "another change");
  const compared = new Compared();
  const lostStays = options.countsLost ? new LostStays() : undefined;
  const steps = search.run(reach, (found, estimates) => {
    const [before, after] = [estimates[0] as Estimate, estimates[1] as Estimate];
    compared.add(found, before, after);
    if (tallies.add(found, before, after) === "unbookable") lostStays?.add(found);
    return undefined;
  });
  for (const _ of steps) yield options.onProgress(search.progress);

  const lost = lostStays && (yield* lostStays.percent(search, reach));
  const cutShort = search.isCutShort || (plan.endsEarly && reach.goesBeyond(plan.to)) || undefined;
  const swept = {
    hotel: id,
    from: formatDay(plan.from),
    to: formatDay(plan.to),
    ...compared.summary,
    cutShort,
  };
  return { plan, search, edits, tallies: tallies.all, swept, lost, unpriced: compared.unpriced };
}

/** Keeps the values that the compared stays have. */
class Compared {
  #stays = 0;
  #bookable = 0;
  #isAnyPriced = false;
  #refusals = 0;
  readonly #nights: number[] = [];
  readonly #parties = new Set<Party>();
  readonly #users = new Set<Audience["user"]>();
  readonly #booked = new Set<number>();
  readonly #daysAhead = new Set<number>();
  #audience: Audience | undefined;

  add({ checkin, nights, party, audience }: Found, before: Estimate, after: Estimate): void {
    this.#stays++;
    if (!before.refusals) this.#bookable++;
    if (!before.refusals || !after.refusals) this.#isAnyPriced = true;
    // The lowest bit is the first reason.
    else this.#refusals |= after.refusals & -after.refusals;
    this.#nights[nights] = nights;
    this.#parties.add(party);
    if (audience === this.#audience) return;
    this.#audience = audience;
    const { booked, isRelative } = audience.booking;
    this.#users.add(audience.user);
    if (isRelative) this.#daysAhead.add(checkin - dayOf(booked));
    else this.#booked.add(booked);
  }

  get unpriced(): string[] | undefined {
    if (this.#isAnyPriced || this.#stays === 0) return undefined;
    return REASON_NAMES.filter((name) => this.#refusals & REFUSED[name]);
  }

  get summary() {
    const sorted = (values: Iterable<number>) => distinct(values).sort((a, b) => a - b);
    const [parties, users] = [[...this.#parties], [...this.#users]];
    return {
      nights: this.#nights.filter(isDefined),
      adults: sorted(parties.map(({ adults }) => adults)),
      childAges: sorted(parties.flatMap(({ childAges }) => childAges)),
      devices: distinct(users.map(({ device }) => device)),
      countries: distinct(users.map(({ country }) => country).filter(isDefined)),
      booked: sorted(this.#booked).map(formatWallClock),
      daysAhead: sorted(this.#daysAhead),
      stays: this.#stays,
      bookable: this.#bookable,
    };
  }
}
