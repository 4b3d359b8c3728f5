/** The parts of the stored state that say something about one night. */

import type { HotelFeeds } from "../../hotel/cross-file/feed-set.js";
import { isWanted } from "../../hotel/pricing/products.js";
import type { AvailabilityChange, Change, RatesChange } from "../../hotel/state/changes.js";
import type { Itinerary, StayPrice } from "../../hotel/state/itinerary-model.js";
import type { Product } from "../../hotel/state/model.js";
import { distinct, distinctBy, groupBy, isDefined } from "../../values/collections.js";
import { type Day, formatDay } from "../../values/dates/days.js";
import { spanIncludes } from "../../values/dates/spans.js";
import { count } from "../../values/text/words.js";
import {
  describeOffSale,
  describeRates,
  describeRestrictions,
  describeStayPrice,
} from "./describe-night.js";
import type { Fact, Watch, Watcher } from "./replay.js";

type RoomAndPlan = Product & { readonly room: string };

export function nightWatcher(feeds: HotelFeeds, night: Day, wanted: Product): Watcher {
  const products = productsToWatch(feeds, wanted);
  const byRoom = groupBy(products, ({ room }) => room);
  const longestStay = feeds
    .changes("rates")
    .flatMap(({ amounts }) => amounts)
    .reduce((longest, { nights = 1 }) => Math.max(longest, nights), 1);

  function ratesOf(change: RatesChange): Watch[] {
    const watches: Watch[] = [];
    const last = Math.min(change.to, night);
    // A length-of-stay rate is stored under its check-in date, which may be before the night.
    for (let day = Math.max(change.from, night - longestStay + 1); day <= last; day++) {
      if (spanIncludes(change, day)) watches.push(watchRates(change, day, night));
    }
    return watches;
  }
  function availabilityOf({ room, plan }: AvailabilityChange): Watch[] {
    const affected = (byRoom.get(room) ?? []).filter((it) => isWanted(it, { plan }));
    return affected.map((product) => watchAvailability(product, night));
  }
  function watchesFor(change: Change): Watch[] {
    switch (change.type) {
      case "rates":
        return isWanted(change, wanted) ? ratesOf(change) : [];
      case "availability":
        return spanIncludes(change, night) ? availabilityOf(change) : [];
      case "inventory":
        return spanIncludes(change, night) && isWanted(change, { room: wanted.room })
          ? [watchInventory(change.room, night)]
          : [];
      case "itinerary": {
        const { checkin, nights } = change.itinerary;
        const includesNight = checkin <= night && night < checkin + nights;
        return includesNight ? [watchResult(checkin, nights, wanted)] : [];
      }
      default:
        return [];
    }
  }
  return { products, watchesFor };
}

/** Availability without a plan is shown for each plan of its room, or for the room if it has none. */
function productsToWatch(feeds: HotelFeeds, wanted: Product): RoomAndPlan[] {
  const sold = feeds.stored.products.filter((product) => isWanted(product, wanted));
  const others = distinct(feeds.changes("availability").map(({ room }) => room))
    .filter((room) => room === (wanted.room ?? room) && !sold.some((it) => it.room === room))
    .map((room) => ({ room, plan: wanted.plan }));
  return [...sold, ...others].map(({ room, plan }) => ({ room, plan }));
}

function nameOf({ room, plan }: Product): string {
  return [room, plan].filter(isDefined).join(" / ") || "any room";
}

function stayOf(checkin: Day, nights: number) {
  const stay = { checkin: formatDay(checkin), nights };
  return { stay, words: `${count(nights, "night")} from ${stay.checkin}` };
}

function watchRates({ room, plan }: RoomAndPlan, day: Day, night: Day): Watch {
  const subject = `rate of ${nameOf({ room, plan })}`;
  return {
    key: JSON.stringify(["rate", room, plan, day]),
    read(hotel) {
      const { amounts = [], additionalGuests = [] } =
        hotel.product({ room, plan })?.rates.at(day) ?? {};
      const lengths = distinctBy([...amounts, ...additionalGuests], ({ nights }) => nights);
      return lengths
        .filter(({ nights = 1 }) => day + nights > night)
        .map(({ nights }): Fact => {
          const value = describeRates(
            amounts.filter((it) => it.nights === nights),
            additionalGuests.find((it) => it.nights === nights),
          );
          if (nights === undefined) return { kind: "rate", subject, room, plan, value };
          const { stay, words } = stayOf(day, nights);
          return { kind: "rate", subject: `${subject}, ${words}`, room, plan, ...stay, value };
        });
    },
  };
}

function watchAvailability(product: RoomAndPlan, night: Day): Watch {
  const subject = `availability of ${nameOf(product)}`;
  return {
    key: JSON.stringify(["availability", product.room, product.plan]),
    read(hotel) {
      const stored = hotel.product(product);
      const value = stored && describeRestrictions(stored, night);
      return value ? [{ kind: "availability", subject, ...product, value }] : [];
    },
  };
}

function watchInventory(room: string, night: Day): Watch {
  return {
    key: JSON.stringify(["inventory", room]),
    read(hotel) {
      const stored = hotel.inventory(room, night);
      if (!stored) return [];
      const value = count(stored.count, "room");
      return [{ kind: "inventory", subject: `inventory of ${room}`, room, value }];
    },
  };
}

function watchResult(checkin: Day, nights: number, wanted: Product): Watch {
  return {
    key: JSON.stringify(["result", checkin, nights]),
    read(hotel) {
      const itinerary = hotel.itinerary(checkin, nights);
      return itinerary ? factsOfResult(itinerary, wanted) : [];
    },
  };
}

function factsOfResult(itinerary: Itinerary, wanted: Product): Fact[] {
  const { stay, words } = stayOf(itinerary.checkin, itinerary.nights);
  const keyOf = ({ room, plan }: StayPrice) => JSON.stringify([room, plan]);
  const prices = itinerary.prices.filter((price) => isWanted(price, wanted));
  const facts = [...groupBy(prices, keyOf).values()].map((group): Fact => {
    const { room, plan } = group[0] ?? {};
    const subject = `price of ${nameOf({ room, plan })}, ${words}`;
    const value = distinct(group.map(describeStayPrice)).sort().join("; ");
    return { kind: "result", subject, room, plan, ...stay, value };
  });
  if (!itinerary.unavailable) return facts;
  const value = describeOffSale(itinerary.unavailable);
  return [...facts, { kind: "result", subject: `the stay of ${words}`, ...stay, value }];
}
