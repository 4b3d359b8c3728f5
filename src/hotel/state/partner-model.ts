/** Data shared by all of a partner's hotels: who may see a rate, and where a click leads. */

import type { Day } from "../../values/dates/days.js";
import type { DateTime } from "../../values/dates/times.js";
import type { Weekdays } from "../../values/dates/weekdays.js";
import type { Source } from "../../values/source.js";

export type UserTest =
  | {
      readonly of: "device" | "country" | "language" | "user list" | "membership";
      readonly value: string;
    }
  /** A simulated user never passes these two tests. */
  | { readonly of: "corporate domain" | "package type"; readonly value: string }
  | { readonly of: "signed in"; readonly value: boolean }
  | { readonly of: "share of users"; readonly value: number }
  | {
      readonly of: "check-in" | "check-out" | "nights";
      readonly isMax: boolean;
      readonly value: Day;
    }
  | { readonly of: "booking time"; readonly isMax: boolean; readonly value: DateTime }
  | { readonly of: "booking weekday" | "check-in weekday"; readonly value: Weekdays }
  | { readonly of: "condition"; readonly value: UserCondition }
  | { readonly of: "reference"; readonly value: string };

export interface UserCondition {
  readonly op?: "all" | "any" | "none";
  readonly tests: readonly UserTest[];
}

export interface RateRule {
  readonly id: string;
  readonly condition: UserCondition;
  readonly promoCode?: string;
  /** It has a `RateModification`, whose effect is not documented. */
  readonly modifiesRate: boolean;
  readonly source: Source;
}

export const MATCH_CRITERIA = [
  "country",
  "language",
  "currency",
  "device",
  "sitetype",
  "brand",
] as const;

/** The values are in lower case. A missing criterion matches everything. */
export type MatchCriteria = Partial<Record<(typeof MATCH_CRITERIA)[number], string>>;

export interface PointOfSale {
  readonly id: string;
  readonly platform: "google" | "microsoft";
  readonly matches: readonly { readonly never: boolean; readonly criteria: MatchCriteria }[];
  readonly url: string;
  readonly source: Source;
}
