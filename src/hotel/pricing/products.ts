/** The rooms and plans of a hotel that can be priced. */

import { distinct, isDefined } from "../../values/collections.js";
import type { Product } from "../state/model.js";
import type { StoredHotel } from "../state/stored-hotel.js";
import { whereForbidden } from "./property-checks.js";

/** A room or plan that `wanted` leaves out matches any. */
export function isWanted({ room, plan }: Product, wanted: Product): boolean {
  return room === (wanted.room ?? room) && plan === (wanted.plan ?? plan);
}

/** The pairs that have rates or availability, and those that the property data allows. */
export function productsOf(hotel: StoredHotel, wanted: Product = {}): Product[] {
  if (wanted.room !== undefined && wanted.plan !== undefined) return [wanted];
  const products: Product[] = hotel.products.map(({ room, plan }) => ({ room, plan }));
  for (const room of hotel.rooms.values()) {
    for (const plan of hotel.plans.values()) {
      const product = { room: room.id, plan: plan.id };
      if (!hotel.product(product) && !whereForbidden(product, room, plan)) products.push(product);
    }
  }
  const isListed = (it: Product) =>
    products.some(({ room, plan }) => room === it.room && plan === it.plan);
  for (const product of hotel.leftOut.products) if (!isListed(product)) products.push(product);
  const matching = products.filter((product) => isWanted(product, wanted));
  return matching.length > 0 ? matching : [wanted];
}

/** Every room or plan id that the hotel's feeds define, sell or refer to. */
export function idsNamed(hotel: StoredHotel, what: "room" | "plan"): string[] {
  const collection = what === "room" ? "rooms" : "plans";
  const sold = [...hotel.products, ...hotel.itineraries.flatMap(({ prices }) => prices)];
  return distinct([
    ...hotel[collection].keys(),
    ...sold.map((product) => product[what]).filter(isDefined),
    ...hotel.conditions.flatMap((conditions) => conditions[collection] ?? []),
  ]);
}
