import { plainData } from "../../values/collections.js";
import { type Calendar, type CalendarRequest, calendarIn } from "../calendar/calendar.js";
import { type History, type HistoryRequest, historyIn } from "../history/history.js";
import { HotelStore } from "../shared/prices/hotel-store.js";
import { resolveStay, type StayRequest } from "../shared/prices/stay-request.js";
import { bookedAsOf, type TimeOptions } from "../shared/reading/as-of.js";
import { type FeedInputs, openProject, type ReadOptions } from "../shared/reading/project.js";
import { type Simulation, simulateStay } from "./simulation.js";

export interface SimulateRequest extends StayRequest, TimeOptions {
  /** Optional if the feeds have only one hotel. */
  readonly hotel?: string;
  /** Without these, every room and plan is priced. */
  readonly room?: string;
  readonly plan?: string;
}

/** Feeds that have been read once, to price many stays. */
export interface Feeds {
  readonly hotels: readonly string[];
  simulate(request: SimulateRequest): Simulation;
  calendar(request?: CalendarRequest): Calendar;
  history(request: HistoryRequest): History;
}

function simulateIn(store: HotelStore, request: SimulateRequest): Simulation {
  const stay = resolveStay(bookedAsOf(request, store.project.asOf), store.project.zone);
  const hotel = store.hotel(request.hotel);
  const product = { room: request.room, plan: request.plan };
  store.expectProduct(hotel, product, stay.standInRates !== undefined);
  return plainData(simulateStay(store, hotel, product, stay));
}

export async function loadFeeds(
  inputs: FeedInputs = [],
  options: ReadOptions & TimeOptions = {},
): Promise<Feeds> {
  const store = await HotelStore.open(await openProject(inputs, options, options.asOf));
  return {
    hotels: store.ids,
    simulate: (request) => simulateIn(store.at(request), request),
    calendar: (request = {}) => plainData(calendarIn(store.at(request), request).result),
    history: (request) => historyIn(store.at(request), request),
  };
}

/** Prices one stay. To price many, use `loadFeeds`. */
export async function simulate(
  inputs: FeedInputs,
  request: SimulateRequest & ReadOptions,
): Promise<Simulation> {
  // Check the request first, so that a mistake is reported before large files are read.
  resolveStay(request);
  const store = await HotelStore.open(
    await openProject(inputs, request, request.asOf),
    request.hotel,
  );
  return simulateIn(store, request);
}
