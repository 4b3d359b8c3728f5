/** Which rooms and plans of a hotel there are to price. */

import { distinct, isDefined } from "../../values/collections.js";
import type { Product } from "../state/model.js";
import type { StoredHotel } from "../state/stored-hotel.js";
import { barOn } from "./property-checks.js";

/** The pairs that have rates or availability, and those that the property data allows. */
export function productsOf(hotel: StoredHotel, wanted: Product = {}): Product[] {
  if (wanted.room !== undefined && wanted.plan !== undefined) return [wanted];
  const products: Product[] = hotel.products.map(({ room, plan }) => ({ room, plan }));
  for (const room of hotel.rooms.values()) {
    for (const plan of hotel.plans.values()) {
      const product = { room: room.id, plan: plan.id };
      if (!hotel.product(product) && !barOn(product, room, plan)) products.push(product);
    }
  }
  const matching = products.filter(
    ({ room, plan }) => room === (wanted.room ?? room) && plan === (wanted.plan ?? plan),
  );
  return matching.length > 0 ? matching : [wanted];
}

/** Every room or plan id that the hotel's feeds define, sell or refer to. */
export function idsNamed(hotel: StoredHotel, what: "room" | "plan"): string[] {
  const collection = what === "room" ? "rooms" : "plans";
  return distinct([
    ...hotel[collection].keys(),
    ...hotel.products.map((product) => product[what]).filter(isDefined),
    ...hotel.itineraries.flatMap(({ prices }) =>
      prices.map((price) => price[what]).filter(isDefined),
    ),
    ...hotel.conditions.flatMap((conditions) => conditions[collection] ?? []),
  ]);
}
