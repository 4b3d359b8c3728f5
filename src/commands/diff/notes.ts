/** Notes on what `diff` did not price, or had to assume. */

import type { Note } from "../../hotel/pricing/explain/notes.js";
import { formatDay } from "../../values/dates/days.js";
import { list } from "../../values/text/words.js";
import type { HotelStore } from "../shared/prices/hotel-store.js";
import type { SweepRequest } from "../shared/prices/sweep.js";
import { skippedFileNotes } from "../simulate/simulation.js";
import type { DiffPlan } from "./plan.js";

export function nothingPricedNote(hotel: string, reasons: readonly string[]): Note {
  const why = list(reasons);
  const message = `No stay of hotel ${hotel} has a price in either version (${why}), so none was compared.`;
  return { note: "nothing-priced", message };
}

export function* notesOnDiff(
  stores: readonly [HotelStore, HotelStore],
  plans: readonly DiffPlan[],
  request: SweepRequest,
): Iterable<Note> {
  for (const plan of plans) {
    const id = plan.hotel;
    const [from, to] = [plan.from, plan.to].map(formatDay);
    if (plan.flatRate && request.rate === undefined) {
      const message =
        `Hotel ${id} has no rates, so every night is assumed to cost ` +
        `${plan.flatRate.amount} ${plan.flatRate.currency} (--rate).`;
      yield { note: "no-rate-feed", message };
    }
    if (plan.from > plan.to || (request.from !== undefined && request.from !== from)) {
      const message = `Hotel ${id} is booked on ${from}, so no earlier check-in was compared (--booked).`;
      yield { note: "checkin-in-past", message };
    }
    if (plan.isCutShort) {
      const message = `Hotel ${id} has prices after ${to}, which were not compared (--to).`;
      yield { note: "sweep-cut-short", message };
    }
    if (plan.isSampled) {
      const message =
        `Hotel ${id} has conditions on more lengths of stay or kinds of user than were compared ` +
        "(--nights, --device, --country).";
      yield { note: "sweep-sampled", message };
    }
    if (stores[0].errorsOf(id).count > 0) {
      const message = `The old feeds of hotel ${id} have errors, and the entries with errors were left out.`;
      yield { note: "old-feeds-faulty", message };
    }
  }
  yield* stores.flatMap(skippedFileNotes);
}
