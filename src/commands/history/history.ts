/** Every change to one night or to one promotion, oldest first. */

import type { HotelFeeds } from "../../hotel/cross-file/feed-set.js";
import { deletedPriceNotes, type Note } from "../../hotel/pricing/explain/notes.js";
import type { Product } from "../../hotel/state/model.js";
import { distinct, plainData } from "../../values/collections.js";
import { UsageError } from "../../values/usage-error.js";
import { errorsInHistory } from "../shared/prices/faults.js";
import {
  type Completeness,
  HotelStore,
  MAX_ERRORS_NAMED,
  notNamed,
} from "../shared/prices/hotel-store.js";
import { dateOf } from "../shared/prices/stay-request.js";
import { currenciesOf } from "../shared/prices/sweep.js";
import type { TimeOptions } from "../shared/reading/as-of.js";
import { expectOptionTypes } from "../shared/reading/option-types.js";
import { type FeedInputs, openProject, type ReadOptions } from "../shared/reading/project.js";
import { skippedFileNotes, undatedMessageNotes } from "../simulate/simulation.js";
import { NO_CURRENCY } from "./describe-night.js";
import { nightWatcher } from "./night.js";
import { promotionWatcher } from "./promotion.js";
import { type HistoryEvent, replay, type Watcher } from "./replay.js";

export interface HistoryRequest extends TimeOptions {
  /** Optional if the feeds have only one hotel. */
  readonly hotel?: string;
  /** The night, as `YYYY-MM-DD`. Give this or `promotion`. */
  readonly date?: string;
  /** With `date`: show only this room or plan. */
  readonly room?: string;
  readonly plan?: string;
  /** The id of a promotion. */
  readonly promotion?: string;
}

export interface History extends Completeness {
  readonly version: 1;
  readonly hotel: string;
  readonly date?: string;
  readonly room?: string;
  readonly plan?: string;
  readonly promotion?: string;
  /** Oldest first. A message that repeats what is stored has no event. */
  readonly events: readonly HistoryEvent[];
  readonly notes: readonly Note[];
}

function resolveSubject(request: HistoryRequest) {
  expectOptionTypes(request);
  const { date, promotion, room, plan } = request;
  if ((date === undefined) === (promotion === undefined)) {
    throw new UsageError(`give --date or --promotion${date === undefined ? "" : ", not both"}`);
  }
  if (promotion === undefined) return { night: dateOf("--date", date), product: { room, plan } };
  if ((room ?? plan) !== undefined) {
    throw new UsageError("--room and --plan go with --date, not with --promotion");
  }
  return { promotion };
}

/** The ids that any message has named, also those that are no longer stored. */
function idsEverNamed(feeds: HotelFeeds, noun: "room" | "plan" | "promotion"): string[] {
  const ids = feeds.messages.flatMap(({ changes }) =>
    changes.flatMap((change): (string | undefined)[] => {
      switch (change.type) {
        case "room":
          return noun === "room" ? [change.room.id] : [];
        case "plan":
          return noun === "plan" ? [change.plan.id] : [];
        case "promotion":
          return noun === "promotion" ? [change.promotion.id] : [];
        case "delete":
          return noun === "promotion" && change.collection === "promotions" ? [change.id] : [];
        default: {
          if (noun === "promotion") return [];
          const sold: readonly Product[] =
            change.type === "itinerary"
              ? change.itinerary.prices
              : "room" in change
                ? [change]
                : [];
          return sold.map((product) => product[noun]);
        }
      }
    }),
  );
  return distinct(ids).filter((id) => id !== undefined);
}

export function historyIn(store: HotelStore, request: HistoryRequest): History {
  const subject = resolveSubject(request);
  const stored = store.hotel(request.hotel);
  const { id: hotel } = stored;
  const feeds = store.loaded.feedSet.hotel(hotel);
  const { count: errorCount, first } = errorsInHistory(stored, store.loaded.feedSet);
  for (const noun of ["room", "plan", "promotion"] as const) {
    const id = request[noun];
    // An entry with an error is not read, and it may be the one that names the id.
    if (id === undefined || errorCount > 0) continue;
    const named = idsEverNamed(feeds, noun);
    if (!named.includes(id)) throw notNamed(noun, id, named, store.project.asOf);
  }
  const watcher: Watcher =
    subject.promotion === undefined
      ? nightWatcher(feeds, subject.night, subject.product)
      : promotionWatcher(subject.promotion, currenciesOf(feeds)[0] ?? NO_CURRENCY);
  const { date, room, plan, promotion } = request;
  return plainData({
    version: 1,
    hotel,
    date,
    room,
    plan,
    promotion,
    complete: errorCount === 0 && !stored.mayBeDeletedBy,
    errorCount,
    errors: first.slice(0, MAX_ERRORS_NAMED),
    events: replay(feeds, watcher),
    notes: [
      ...deletedPriceNotes(stored),
      ...undatedMessageNotes(store, hotel),
      ...skippedFileNotes(store),
    ],
  });
}

/** Lists every change to a night or to a promotion. */
export async function history(
  inputs: FeedInputs,
  request: HistoryRequest & ReadOptions,
): Promise<History> {
  // Check the request first, so that a mistake is reported before large files are read.
  resolveSubject(request ?? {});
  const project = await openProject(inputs, request, request.asOf);
  return historyIn(await HotelStore.open(project, request.hotel), request);
}
