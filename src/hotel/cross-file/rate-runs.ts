import { distinct, flattened } from "../../values/collections.js";
import type { DaySpan } from "../../values/dates/spans.js";
import type { Readings } from "../pricing/readings/assumptions.js";
import type { RatesChange } from "../state/changes.js";
import type { StoredHotel } from "../state/stored-hotel.js";
import type { StoredProduct } from "../state/stored-product.js";
import type { PricedRun } from "../state/stored-rates.js";
import type { HotelFeeds } from "./feed-set.js";

export type { PricedRun };

/** The days with a rate, from the date of the hotel's latest rate message on. */
export function pricedRuns(hotel: HotelFeeds, product: StoredProduct): readonly PricedRun[] {
  return product.rates.pricedRuns(hotel.dayOfLatestRates);
}

/** Those of all rooms and plans. */
export function allPricedRuns(hotel: HotelFeeds): readonly PricedRun[] {
  return flattened(hotel.stored.products.map((product) => pricedRuns(hotel, product)));
}

export function hasPricedDay(hotel: HotelFeeds): boolean {
  return hotel.stored.products.some((product) => pricedRuns(hotel, product).length > 0);
}

/** The changes that still give a price to some day, in order of date for each room and plan. */
export function ratesInEffect(hotel: HotelFeeds): RatesChange[] {
  return distinct(allPricedRuns(hotel).map(({ value }) => value.change));
}

/** The gaps between stored days: no message has set or removed a rate there. */
export function gapsInRates(hotel: HotelFeeds, product: StoredProduct): DaySpan[] {
  return product.rates.runs(hotel.dayOfLatestRates).filter(({ value }) => value === undefined);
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
