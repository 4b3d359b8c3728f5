/** What the feeds say about a hotel. All of it is plain data, with its location in the feed. */

import type { MonthDay } from "../../values/dates/days.js";
import type { DaySpan } from "../../values/dates/spans.js";
import type { WallClock } from "../../values/dates/times.js";
import type { Weekdays } from "../../values/dates/weekdays.js";
import type { DecimalText } from "../../values/money.js";
import type { Source } from "../../values/source.js";

export const DEVICES = ["desktop", "tablet", "mobile"] as const;
export type Device = (typeof DEVICES)[number];

/** Both ends are included. A missing end means no limit. */
export interface Bounds<T = number> {
  readonly min?: T;
  readonly max?: T;
}

/** An open end is infinite. A range without years is infinite and limited by `yearly`. */
export interface DateRange extends DaySpan {
  readonly yearly?: { readonly from: MonthDay; readonly to: MonthDay };
}

export interface BookingRange {
  readonly from: WallClock;
  readonly to: WallClock;
  readonly weekdays: Weekdays;
}

/** Time before check-in: calendar days, or seconds before the check-in day ends. */
export interface Lead {
  readonly unit: "days" | "seconds";
  readonly length: number;
}

export interface StayDates {
  readonly application: "all" | "any" | "overlap";
  readonly ranges: readonly DateRange[];
}

/** When a promotion, modification, tax or guest charge applies. A missing condition is met. */
export interface Conditions {
  readonly rooms?: readonly string[];
  readonly plans?: readonly string[];
  readonly bookingDates?: readonly BookingRange[];
  readonly bookingWindow?: Bounds<Lead>;
  readonly checkinDates?: readonly DateRange[];
  readonly checkoutDates?: readonly DateRange[];
  readonly stayDates?: StayDates;
  readonly lengthOfStay?: Bounds;
  readonly occupancy?: Bounds;
  readonly devices?: readonly Device[];
  readonly countries?: { readonly exclude: boolean; readonly codes: readonly string[] };
  readonly minimumAmount?: DecimalText;
  readonly inventory?: Bounds;
}

export interface Room {
  readonly id: string;
  readonly name?: string;
  readonly allowedPlans?: readonly string[];
  readonly capacity?: number;
  /** How many guests a price by itinerary is for, if the price has no `Occupancy`. */
  readonly occupancy?: number;
  readonly adultCapacity?: number;
  readonly childCapacity?: number;
  readonly minOccupancy?: number;
  readonly minAge?: number;
  readonly source: Source;
}

export interface Refundability {
  readonly available: boolean;
  readonly untilDays?: number;
  readonly untilTime?: string;
  readonly source: Source;
}

export interface Plan {
  readonly id: string;
  readonly name?: string;
  readonly allowedRooms?: readonly string[];
  readonly occupancy?: number;
  readonly refundable?: Refundability;
  readonly source: Source;
}

/** The price of one night for a party of up to `guests`. */
export interface RateAmount {
  /** Set on length-of-stay rates, which belong to a check-in date and a number of nights. */
  readonly nights?: number;
  readonly guests: number;
  readonly beforeTax?: DecimalText;
  readonly afterTax?: DecimalText;
  readonly currency: string;
  readonly source: Source;
}

export interface GuestCharge {
  /** A flat amount, a percentage of one adult's share, or that share less an amount. */
  readonly kind: "amount" | "percentage" | "discount_amount";
  readonly value: DecimalText;
  readonly source: Source;
}

export interface ChildBracket extends GuestCharge {
  readonly maxAge: number;
  readonly baseOccupant: "never" | "preferred" | "always";
  readonly excludedFromCapacity: boolean;
}

export interface GuestCharges {
  readonly adult?: GuestCharge;
  readonly children: readonly ChildBracket[];
}

export interface ExtraGuestCharge extends GuestCharges {
  readonly conditions: Conditions;
  readonly source: Source;
}

export interface Restrictions {
  readonly open?: boolean;
  readonly openToArrival?: boolean;
  readonly openToDeparture?: boolean;
  readonly minStay?: number;
  readonly maxStay?: number;
  readonly minForwardStay?: number;
  readonly maxForwardStay?: number;
  /** Letter n is Y if a stay of n nights is allowed. */
  readonly stayPattern?: string;
  readonly minAdvance?: Lead;
  readonly maxAdvance?: Lead;
}

export interface RateModification {
  readonly id: string;
  readonly conditions: Conditions;
  readonly multiplier?: DecimalText;
  readonly rateRule?: string;
  readonly refundable?: Refundability;
  readonly unavailable: boolean;
  readonly source: Source;
}

export const DISCOUNT_KINDS = [
  "percentage",
  "percentage_of_base",
  "fixed_amount",
  "fixed_amount_per_night",
  "fixed_price",
  "fixed_price_per_night",
] as const;
export type DiscountKind = (typeof DISCOUNT_KINDS)[number];

export interface AmountDiscount {
  readonly kind: DiscountKind;
  readonly value: DecimalText;
  readonly appliedNights?: number;
}

export interface FreeNights {
  readonly kind: "free_nights";
  readonly stayNights: number;
  readonly discountNights: number;
  readonly percentage: DecimalText;
  readonly selection: "cheapest" | "last";
  readonly repeats: boolean;
}

export type Discount = AmountDiscount | FreeNights;
export type Stacking = "base" | "second" | "any" | "none";

export interface Promotion {
  readonly id: string;
  readonly conditions: Conditions;
  readonly discount: Discount;
  /** Competes night by night with the other best-daily promotions. Its discount is per night. */
  readonly bestDaily: boolean;
  readonly stacking: Stacking;
  readonly rank?: number;
  readonly ceiling?: DecimalText;
  readonly floor?: DecimalText;
  readonly membershipRateRule?: string;
  readonly source: Source;
}

export type ChargeValue =
  | { readonly by: "amount"; readonly amount: DecimalText }
  | {
      readonly by: "rate";
      readonly base: DecimalText;
      readonly brackets: readonly { readonly from: DecimalText; readonly amount: DecimalText }[];
    }
  | {
      readonly by: "age";
      readonly adult: DecimalText;
      readonly children: readonly { readonly maxAge: number; readonly amount: DecimalText }[];
    };

/** A tax or a fee. */
export interface Charge {
  readonly kind: "tax" | "fee";
  readonly conditions: Conditions;
  readonly type: "percent" | "cumulative_percent" | "amount";
  readonly perPerson: boolean;
  readonly perNight: boolean;
  readonly value: ChargeValue;
  readonly currency?: string;
  /** Only this many nights, counted from check-in, are charged. */
  readonly firstNights?: number;
  /** This many nights, counted from check-in, are not charged. */
  readonly exceptFirstNights?: number;
  readonly rank?: number;
  readonly exclusive: boolean;
  readonly source: Source;
}

/**
 * A room sold under a plan. A rate from the caller may have neither, and a feed may omit the plan.
 */
export interface Product {
  readonly room?: string;
  readonly plan?: string;
}

/** A hotel as the hotel list describes it. */
export interface Listing {
  readonly name?: string;
  /** The language of the list that the hotel is in. */
  readonly language?: string;
  /** The whole address on one line. */
  readonly address?: string;
  readonly city?: string;
  readonly province?: string;
  readonly country?: string;
  readonly coordinates?: string;
  readonly category?: string;
  readonly brand?: string;
  /** Each `attr` and `client_attr`, by name. */
  readonly attributes: Readonly<Record<string, string>>;
}
