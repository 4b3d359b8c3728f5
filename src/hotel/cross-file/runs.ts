import { isDefined } from "../../values/collections.js";
import type { DaySpan } from "../../values/dates/spans.js";
import type { Run } from "../../values/dates/timeline.js";
import type { StoredProduct } from "../state/stored-product.js";
import type { DayRates } from "../state/stored-rates.js";
import type { HotelFeeds } from "./feed-set.js";

export interface PricedRun extends DaySpan {
  readonly value: DayRates;
}

const known = new WeakMap<StoredProduct, { all: Run<DayRates>[]; priced: PricedRun[] }>();

/** Many rules walk the same calendar, so it is laid out once. */
function runsOf(hotel: HotelFeeds, product: StoredProduct) {
  let runs = known.get(product);
  if (!runs) {
    const sent = hotel.messages.filter(({ changes }) => changes[0]?.type === "rates");
    const today = Math.max(...sent.map(({ path }) => hotel.set.today(path)).filter(isDefined));
    const all = product.rates.runs(today);
    runs = { all, priced: all.filter((run): run is PricedRun => !!run.value?.amounts.length) };
    known.set(product, runs);
  }
  return runs;
}

/** The days with a rate, from the date of the hotel's latest rate message on. */
export function pricedRuns(hotel: HotelFeeds, product: StoredProduct): PricedRun[] {
  return runsOf(hotel, product).priced;
}

/** The days between those that no message has named. */
export function unnamedRuns(hotel: HotelFeeds, product: StoredProduct): DaySpan[] {
  return runsOf(hotel, product).all.filter(({ value }) => value === undefined);
}

export function nameOf({ room, plan }: StoredProduct): string {
  return plan === undefined ? room : `${room}/${plan}`;
}
