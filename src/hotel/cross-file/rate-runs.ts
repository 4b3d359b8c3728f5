import { distinct } from "../../values/collections.js";
import type { DaySpan } from "../../values/dates/spans.js";
import type { Run } from "../../values/dates/timeline.js";
import type { Readings } from "../pricing/readings/assumptions.js";
import type { RatesChange } from "../state/changes.js";
import type { StoredHotel } from "../state/stored-hotel.js";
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
    const all = product.rates.runs(hotel.dayOfLatestRates);
    runs = { all, priced: all.filter((run): run is PricedRun => !!run.value?.amounts.length) };
    cache.set(product, runs);
  }
  return runs;
}

/** The days with a rate, from the date of the hotel's latest rate message on. */
export function pricedRuns(hotel: HotelFeeds, product: StoredProduct): PricedRun[] {
  return runsOf(hotel, product).priced;
}

/** The changes that still give a price to some day, in order of date for each room and plan. */
export function ratesInEffect(hotel: HotelFeeds): RatesChange[] {
  const runs = hotel.stored.products.flatMap((product) => pricedRuns(hotel, product));
  return distinct(runs.map(({ value }) => value.change));
}

/** The gaps between stored days: no message has set or removed a rate there. */
export function gapsInRates(hotel: HotelFeeds, product: StoredProduct): DaySpan[] {
  return runsOf(hotel, product).all.filter(({ value }) => value === undefined);
}

export function nameOf({ room, plan }: StoredProduct): string {
  return plan === undefined ? room : `${room}/${plan}`;
}

/** The days that are open and have a room left. A missing kind of feed limits nothing. */
export function sellableDays(
  hotel: StoredHotel,
  product: StoredProduct,
  days: DaySpan,
  readings: Readings,
): DaySpan[] {
  const isOpenByDefault = readings["default-availability"] === "open";
  const open: DaySpan[] = hotel.received.has("availability")
    ? product.status.runs(days).filter(({ value }) => value?.restrictions.open ?? isOpenByDefault)
    : [days];
  if (!hotel.received.has("inventory")) return open;
  const inventory = hotel.inventoryOf(product.room);
  return open.flatMap((span) => inventory.runs(span).filter(({ value }) => value?.count));
}

/** Why a check that needs rates to compare with cannot run. */
export function lackOfRates(hotel: HotelFeeds): string {
  return hotel.changes("rates").length > 0 ? "no future rates" : "no rates";
}
