import { plainData } from "../../values/collections.js";
import { type Calendar, type CalendarRequest, calendarIn } from "../calendar/calendar.js";
import { type History, type HistoryRequest, historyIn } from "../history/history.js";
import type { AssumeOptions } from "../shared/prices/assume.js";
import { HotelStore } from "../shared/prices/hotel-store.js";
import type { TimeOptions } from "../shared/reading/as-of.js";
import { type FeedInputs, openProject, type ReadOptions } from "../shared/reading/project.js";
import { type SimulateRequest, simulateIn } from "../simulate/simulate.js";
import type { Simulation } from "../simulate/simulation.js";

/** Feeds that have been read once, to price many stays. */
export interface Feeds {
  readonly hotels: readonly string[];
  simulate(request: SimulateRequest): Simulation;
  calendar(request?: CalendarRequest): Calendar;
  history(request: HistoryRequest): History;
}

export type LoadOptions = ReadOptions & TimeOptions & AssumeOptions;

export async function loadFeeds(
  inputs: FeedInputs = [],
  options: LoadOptions = {},
): Promise<Feeds> {
  const store = await HotelStore.open(await openProject(inputs, options, options.asOf));
  return {
    get hotels() {
      return store.ids;
    },
    simulate: (request) => simulateIn(store.at(request), request),
    calendar: (request = {}) => plainData(calendarIn(store.at(request), request).result),
    history: (request) => historyIn(store.at(request), request),
  };
}
