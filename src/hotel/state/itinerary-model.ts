/** Prices that the partner sends for a whole stay. */

import type { Day } from "../../values/dates/days.js";
import type { DecimalText } from "../../values/money.js";
import type { Source } from "../../values/source.js";
import type { Product, Refundability } from "./model.js";

export interface Money {
  readonly amount: DecimalText;
  readonly currency: string;
  readonly source: Source;
}

/** A price for a whole stay, which the partner has calculated. */
export interface StayPrice extends Product {
  /** -1 takes the price off sale. */
  readonly base: Money;
  readonly tax?: Money;
  readonly fees?: Money;
  readonly allInclusive: boolean;
  readonly ratePlanId?: string;
  readonly occupancy?: number;
  readonly rateRule?: string;
  /** Seconds since the epoch. */
  readonly expires?: number;
  readonly refundable?: Refundability;
  readonly pointsOfSale?: readonly string[];
  /** `Custom1` to `Custom5`, for the landing page. */
  readonly custom?: readonly (string | undefined)[];
  /** An `Unavailable` has taken it off sale. */
  readonly withdrawn?: { readonly reasons: readonly string[]; readonly source: Source };
  /** On the price of a `Result`: its bundles that have the same amounts. */
  readonly twins?: readonly StayPrice[];
  /** Whether its bundle describes the room or plan, so that it needs no property data. */
  readonly inline?: { readonly room: boolean; readonly plan: boolean };
  /** It is inside a result or bundle whose own rate is -1. */
  readonly isWithinRemoval?: boolean;
  readonly source: Source;
}

/** All the prices for one check-in date and length of stay. */
export interface Itinerary {
  readonly checkin: Day;
  readonly nights: number;
  readonly prices: readonly StayPrice[];
  /** The reasons that the partner gives for having no price. */
  readonly unavailable?: readonly string[];
  readonly source: Source;
}
