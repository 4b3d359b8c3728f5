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

export function simulateIn(store: HotelStore, request: SimulateRequest): Simulation {
  const stay = resolveStay(bookedAsOf(request, store.project.asOf), store.project);
  const hotel = store.hotel(request.hotel);
  const product = { room: request.room, plan: request.plan };
  store.expectProduct(hotel, product, stay.standInRates !== undefined);
  return simulateStay(store, hotel, product, stay);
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
