import { plainData } from "../../values/collections.js";
import { type Calendar, type CalendarRequest, calendarIn } from "../calendar/calendar.js";
import { HotelStore } from "../shared/prices/hotel-store.js";
import { resolveStay, type StayRequest } from "../shared/prices/stay-request.js";
import { type FeedInputs, openProject, type ReadOptions } from "../shared/reading/project.js";
import { type Simulation, simulateStay } from "./simulation.js";

export interface SimulateRequest extends StayRequest {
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
}

function simulateIn(store: HotelStore, request: SimulateRequest): Simulation {
  const stay = resolveStay(request, store.project.zone);
  const hotel = store.hotel(request.hotel);
  const product = { room: request.room, plan: request.plan };
  store.expectProduct(hotel, product, stay.standInRates !== undefined);
  return plainData(simulateStay(store, hotel, product, stay));
}

export async function loadFeeds(
  inputs: FeedInputs = [],
  options: ReadOptions = {},
): Promise<Feeds> {
  const store = await HotelStore.open(await openProject(inputs, options));
  return {
    hotels: store.ids,
    simulate: (request) => simulateIn(store, request),
    calendar: (request = {}) => plainData(calendarIn(store, request).result),
  };
}

/** Prices one stay. To price many, use `loadFeeds`. */
export async function simulate(
  inputs: FeedInputs,
  request: SimulateRequest & ReadOptions,
): Promise<Simulation> {
  // Check the request first, so that a mistake is reported before large files are read.
  resolveStay(request);
  const store = await HotelStore.open(await openProject(inputs, request), request.hotel);
  return simulateIn(store, request);
}
