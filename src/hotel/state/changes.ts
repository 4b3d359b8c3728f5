/** Each entry of a message is one change to what the platform has stored for a hotel. */

import type { DaySpan } from "../../values/dates/spans.js";
import { compareInstants, type Instant } from "../../values/dates/times.js";
import type { Position, Source } from "../../values/source.js";
import { comparePositions } from "../../values/source.js";
import { compareText } from "../../values/text/words.js";
import type { Itinerary } from "./itinerary-model.js";
import type {
  Charge,
  ExtraGuestCharge,
  GuestCharges,
  Listing,
  Plan,
  Promotion,
  RateAmount,
  RateModification,
  Restrictions,
  Room,
} from "./model.js";
import type { PointOfSale, RateRule, UserCondition } from "./partner-model.js";
import type { OfferKey } from "./stay-prices.js";

/** The hotel id of a change that applies to all hotels, such as a rate rule. */
export const EVERY_HOTEL = "";

interface ForHotel {
  readonly hotel: string;
  readonly source: Source;
}

export interface ForDays extends ForHotel, DaySpan {
  readonly room: string;
  readonly plan?: string;
}

export interface AdditionalGuests extends GuestCharges {
  /** For length-of-stay rates: the number of nights that these charges belong to. */
  readonly nights?: number;
}

export interface RatesChange extends ForDays {
  readonly type: "rates";
  readonly mode: "delta" | "overlay" | "remove";
  readonly amounts: readonly RateAmount[];
  readonly additionalGuests: readonly AdditionalGuests[];
}

export interface AvailabilityChange extends ForDays {
  readonly type: "availability";
  readonly restrictions: Restrictions;
}

export interface InventoryChange extends ForDays {
  readonly type: "inventory";
  readonly count: number;
  /** It came as the `BookingLimit` of an availability message. */
  readonly isBookingLimit?: boolean;
}

export interface ItineraryChange extends ForHotel {
  readonly type: "itinerary";
  readonly itinerary: Itinerary;
  /** `merge` adds to the stored prices. `newer` replaces them only if it was sent later. */
  readonly mode: "replace" | "merge" | "newer";
  /** The room and occupancy that the `Result` element names. */
  readonly scope?: OfferKey;
  /** Its message has `delete_missing_prices`, whose effect is not documented. */
  readonly deletesMissing?: boolean;
}

/** The lists of a hotel that a message can empty before it fills them. */
export type Collection = "property" | "promotions" | "modifications" | "charges" | "guestCharges";

/** The list that each type of change adds an entry to. */
export const COLLECTIONS: Partial<Record<Change["type"], Collection>> = {
  room: "property",
  plan: "property",
  promotion: "promotions",
  modification: "modifications",
  charge: "charges",
  guestCharge: "guestCharges",
};

/** What an entry with an error could have set. A field that is not known is undefined. */
export interface Reach {
  /** The type of the change that a valid entry makes. */
  readonly type: Exclude<Change["type"], "leftOut">;
  readonly id?: string;
  readonly room?: string;
  readonly plan?: string;
  readonly days?: DaySpan;
  /** The restrictions or occupancies that it sets on those days. Undefined means all. */
  readonly parts?: readonly string[];
  /** Its room, plan or days are in doubt, so no later entry is known to replace it. */
  readonly isVague?: boolean;
}

/** An entry that was sent, but has an error. It stores nothing. */
export interface LeftOutChange extends ForHotel {
  readonly type: "leftOut";
  readonly reaches: readonly Reach[];
  /** Its own errors. It has none if it was lost with its whole hotel or file. */
  readonly errors: { readonly count: number; readonly first: readonly Position[] };
}

export type Change =
  | LeftOutChange
  | RatesChange
  | AvailabilityChange
  | InventoryChange
  | ItineraryChange
  | (ForHotel &
      (
        | { readonly type: "clear"; readonly collection: Collection }
        | { readonly type: "delete"; readonly collection: Collection; readonly id: string }
        | { readonly type: "room"; readonly room: Room }
        | { readonly type: "plan"; readonly plan: Plan }
        | { readonly type: "promotion"; readonly promotion: Promotion }
        | { readonly type: "modification"; readonly modification: RateModification }
        | { readonly type: "charge"; readonly charge: Charge }
        | { readonly type: "guestCharge"; readonly guestCharge: ExtraGuestCharge }
        | { readonly type: "listing"; readonly listing: Listing }
        | { readonly type: "rateRuleList" }
        | { readonly type: "rateRule"; readonly rule: RateRule }
        | { readonly type: "userCondition"; readonly id: string; readonly condition: UserCondition }
        | { readonly type: "pointOfSale"; readonly pointOfSale: PointOfSale }
      ));

/** Its position is where it starts, because the messages of a log share one path. */
export interface Message extends Source {
  readonly sent?: Instant;
  /** The id and the timestamp, as the message writes them. */
  readonly id?: string;
  readonly timestamp?: string;
  /** In file order. */
  readonly changes: readonly Change[];
}

/** Messages with no usable timestamp come last. */
export function compareTimestamps(a: Message, b: Message): number {
  return a.sent && b.sent ? compareInstants(a.sent, b.sent) : Number(!a.sent) - Number(!b.sent);
}

/** By timestamp, then by path and position. */
export function compareMessages(a: Message, b: Message): number {
  return compareTimestamps(a, b) || compareText(a.path, b.path) || comparePositions(a, b);
}
