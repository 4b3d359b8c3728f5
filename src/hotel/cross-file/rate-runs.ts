import type { DaySpan } from "../../values/dates/spans.js";
import type { Run } from "../../values/dates/timeline.js";
import type { StoredProduct } from "../state/stored-product.js";
import type { DayRates } from "../state/stored-rates.js";
import type { HotelFeeds } from "./feed-set.js";

/** Days that have the same rates. */
export interface PricedRun extends DaySpan {
  readonly value: DayRates;
}

const cache = new WeakMap<StoredProduct, { all: Run<DayRates>[]; priced: PricedRun[] }>();

/** Cached, because many rules read the same calendar. */
function runsOf(hotel: HotelFeeds, product: StoredProduct) {
  let runs = cache.get(product);
  if (!runs) {
    const sent = hotel.messages.filter(({ changes }) => changes[0]?.type === "rates");
    const today = sent.reduce((day, it) => Math.max(day, hotel.set.today(it) ?? day), -Infinity);
    const all = product.rates.runs(today);
    runs = { all, priced: all.filter((run): run is PricedRun => !!run.value?.amounts.length) };
    cache.set(product, runs);
  }
  return runs;
}

/** The days with a rate, from the date of the hotel's latest rate message on. */
export function pricedRuns(hotel: HotelFeeds, product: StoredProduct): PricedRun[] {
  return runsOf(hotel, product).priced;
}

/** The gaps between stored days: no message has set or removed a rate there. */
export function gapsInRates(hotel: HotelFeeds, product: StoredProduct): DaySpan[] {
  return runsOf(hotel, product).all.filter(({ value }) => value === undefined);
}

export function nameOf({ room, plan }: StoredProduct): string {
  return plan === undefined ? room : `${room}/${plan}`;
}
