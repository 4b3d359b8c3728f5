/** Finds bookable stays on which some promotions apply together and are likely to save most. */

import { distinct, ensure, maxOf, minOf } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import type { DaySpan } from "../../values/dates/spans.js";
import type { DecimalText } from "../../values/money.js";
import { type FoundStay, findStay, isFound } from "../pricing/find-stay.js";
import { productsOf } from "../pricing/products.js";
import { type PricedQuote, quoteStay } from "../pricing/quote.js";
import type { Readings } from "../pricing/readings/assumptions.js";
import { ORDINARY_USER, standInFor } from "../pricing/stay.js";
import type { Conditions, Promotion, RateAmount } from "../state/model.js";
import type { StoredHotel } from "../state/stored-hotel.js";
import type { StoredProduct } from "../state/stored-product.js";
import { fullConditionsOf } from "./entries.js";
import type { HotelFeeds } from "./feed-set.js";
import { pricedRuns, sellableDays } from "./rate-runs.js";

const MAX_NIGHTS_TRIED = 30;
const LONG_STAYS = [7, 14, 28];
const MAX_TRIES = 60;
const MAX_TRIES_IN_A_SPAN = 7;
const MAX_QUOTES = 2;

/** One rate on some days of a room and plan. */
export interface RateOnSale {
  readonly product: StoredProduct;
  readonly days: DaySpan;
  readonly amount: RateAmount;
  readonly rate: DecimalText;
  /** The rate as a number. It is only for sorting, and no price is calculated from it. */
  readonly size: number;
}

export function ratesOnSale(hotel: HotelFeeds): RateOnSale[] {
  const rates: RateOnSale[] = [];
  for (const product of hotel.stored.products) {
    for (const days of pricedRuns(hotel, product)) {
      for (const amount of days.value.amounts) {
        const rate = amount.afterTax ?? amount.beforeTax ?? "0";
        const size = Number(rate);
        if (size > 0) rates.push({ product, days, amount, rate, size });
      }
    }
  }
  return rates;
}

/** The shortest stay, and longer ones where a fixed price is spread over more nights. */
export function lengthsFor(stack: readonly Promotion[]): number[] {
  const limits = stack.map((promotion) => fullConditionsOf(promotion).lengthOfStay);
  const fewest = maxOf(limits.map((it) => it?.min ?? 1));
  const most = minOf(limits.map((it) => it?.max ?? Infinity));
  const longer = stack.some(({ discount }) => discount.kind === "fixed_price") ? LONG_STAYS : [];
  return distinct([fewest, ...longer.map((nights) => Math.max(fewest, Math.min(nights, most)))]);
}

/** The restrictions of a check-in date, written as conditions. */
function restrictionsOn(
  checkin: Day,
  product: StoredProduct | undefined,
  nights: number,
): Conditions {
  const limit = (name: "minStay" | "minForwardStay" | "maxStay" | "maxForwardStay") =>
    product?.restriction(name, checkin)?.value || undefined;
  const max = Math.min(limit("maxStay") ?? Infinity, limit("maxForwardStay") ?? Infinity);
  const min = Math.max(limit("minStay") ?? 1, limit("minForwardStay") ?? 1, Math.min(nights, max));
  const pattern = product?.restriction("stayPattern", checkin)?.value.toUpperCase() ?? "";
  return {
    lengthOfStay: { min: Math.max(min, pattern.indexOf("Y", min - 1) + 1), max },
    bookingWindow: {
      min: product?.restriction("minAdvance", checkin)?.value,
      max: product?.restriction("maxAdvance", checkin)?.value,
    },
  };
}

/** The number of quotes has a fixed limit, so a large hotel does not make the search slow. */
export class StaySearch {
  readonly #conditions: Conditions[];
  readonly #minimumAmount: number;
  /** Whether a kind of stay exists. Cached, because many rooms and plans have the same dates. */
  readonly #possible = new Map<string, boolean>();

  constructor(
    private readonly hotel: StoredHotel,
    stack: readonly Promotion[],
    private readonly today: Day,
    private readonly readings: Readings,
  ) {
    this.#conditions = stack.map(fullConditionsOf);
    this.#minimumAmount = maxOf(this.#conditions.map((it) => Number(it.minimumAmount ?? 0)));
  }

  /** Quotes for about `nights` nights, at the first of these rates that can be booked. */
  *quotes(rates: readonly RateOnSale[], nights: number): Iterable<PricedQuote> {
    let [tries, quotes] = [0, 0];
    for (const onSale of rates) {
      for (const quote of this.#triesOn(onSale, nights)) {
        if (quote) yield quote;
        if ((quote && ++quotes >= MAX_QUOTES) || ++tries >= MAX_TRIES) return;
        if (quote) break;
      }
    }
  }

  /** A quote at a given rate, for a hotel that has none. */
  standInQuote(rate: DecimalText): PricedQuote | undefined {
    const found = findStay(this.#conditions, this.today);
    if (!isFound(found)) return undefined;
    const { hotel } = this;
    const [product = found.product] =
      found.product.room && hotel.hasPropertyData ? productsOf(hotel, found.product) : [];
    const standInRates = standInFor(found.stay, [rate], undefined, "USD");
    return this.#quote({ product, stay: { ...found.stay, standInRates } });
  }

  /** Yields undefined for each stay that cannot be booked. */
  *#triesOn(onSale: RateOnSale, wanted: number): Iterable<PricedQuote | undefined> {
    const { product, amount, days, size } = onSale;
    // The nights that it takes to exceed `MinimumAmount`.
    const minNights = Math.floor(this.#minimumAmount / size) + 1;
    if (minNights > (amount.nights ?? MAX_NIGHTS_TRIED) || !this.#allows(product)) return;
    if (amount.nights !== undefined && amount.nights < wanted) return;
    const nights = amount.nights ?? Math.max(wanted, minNights);
    // First the party that the rate is for, and then any party that the promotions allow.
    const parties =
      amount.guests === ORDINARY_USER.adults ? [undefined] : [amount.guests, undefined];
    for (const guests of parties) {
      const stay = {
        occupancy: { min: guests, max: guests },
        lengthOfStay: { min: amount.nights ?? minNights, max: amount.nights },
      };
      const key = [days.from, days.to, days.weekdays, guests, amount.nights, minNights].join();
      if (!ensure(this.#possible, key, () => !!this.#find({ ...stay, checkinDates: [days] })))
        continue;
      for (const span of sellableDays(this.hotel, product, days, this.readings)) {
        yield* this.#triesIn(span, product, stay, nights);
      }
    }
  }

  *#triesIn(span: DaySpan, product: StoredProduct, stay: Conditions, nights: number) {
    const { room, plan } = product;
    for (let from = span.from, tries = 0; tries < MAX_TRIES_IN_A_SPAN; tries++) {
      const checkin = this.#find({ ...stay, checkinDates: [{ ...span, from }] })?.stay.checkin;
      if (checkin === undefined) return;
      const thatDay = { ...stay, checkinDates: [{ ...span, from: checkin, to: checkin }] };
      const found = this.#find(thatDay, restrictionsOn(checkin, product, nights));
      yield found && this.#quote({ stay: found.stay, product: { room, plan } });
      from = checkin + 1;
    }
  }

  #allows({ room, plan = "" }: StoredProduct): boolean {
    return this.#conditions.every(
      ({ rooms, plans }) => rooms?.includes(room) !== false && plans?.includes(plan) !== false,
    );
  }

  #find(...further: Conditions[]): FoundStay | undefined {
    const found = findStay([...this.#conditions, ...further], this.today);
    return isFound(found) ? found : undefined;
  }

  #quote({ stay, product }: FoundStay): PricedQuote | undefined {
    const quote = quoteStay(this.hotel, product, { ...stay, readings: this.readings });
    return quote.available ? quote : undefined;
  }
}
