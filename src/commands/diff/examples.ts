/** One changed stay as the result shows it. */

import type { Quote } from "../../hotel/pricing/offers.js";
import { ORDINARY_USER, type Stay } from "../../hotel/pricing/stay.js";
import type { Device } from "../../hotel/state/model.js";
import { formatDay } from "../../values/dates/days.js";
import { formatWallClock } from "../../values/dates/times.js";
import { formatMoney } from "../../values/money.js";
import type { Offer } from "../simulate/simulation.js";

/** A stay with its totals. Up to `plan`, the fields are named like the options of `simulate`. */
export interface ChangedStay {
  readonly checkin: string;
  readonly nights: number;
  readonly adults: number;
  readonly childAges: readonly number[];
  readonly device: Device;
  readonly country?: string;
  /** In the hotel's local time. */
  readonly booked?: string;
  /** These four are set only where they differ from the default. */
  readonly language?: string;
  readonly signedIn?: boolean;
  readonly userList?: readonly string[];
  readonly member?: readonly string[];
  /** Both are set if every night was priced at one given or assumed rate. */
  readonly rate?: string;
  readonly currency?: string;
  readonly room: string | null;
  readonly plan: string | null;
  /** A total is null where the stay cannot be booked. */
  readonly old: string | null;
  readonly new: string | null;
  /** The command that prices the stay with the new feeds. */
  readonly command: string;
  /** Both offers with their bills. Only with `details`, and only for a limited number of stays. */
  readonly offers?: { readonly old: Offer; readonly new: Offer };
}

/** One stay in one room under one plan, in both versions. */
export interface QuotePair {
  readonly stay: Stay;
  readonly before: Quote;
  readonly after: Quote;
}

export function changedStayOf({ stay, before, after }: QuotePair, command: string): ChangedStay {
  const totalOf = (quote: Quote) =>
    quote.available ? `${formatMoney(quote.total, quote.currency)} ${quote.currency}` : null;
  const unlessEmpty = (ids: readonly string[]) => (ids.length > 0 ? ids : undefined);
  const { nights, adults, childAges, device, country, language } = stay;
  const { room = null, plan = null } = after.product;
  return {
    checkin: formatDay(stay.checkin),
    nights,
    adults,
    childAges,
    device,
    country,
    booked: formatWallClock(stay.booked),
    language: language === ORDINARY_USER.language ? undefined : language,
    signedIn: stay.signedIn || undefined,
    userList: unlessEmpty(stay.userLists),
    member: unlessEmpty(stay.memberships),
    rate: stay.standInRates?.[0]?.beforeTax,
    currency: stay.standInRates?.[0]?.currency,
    room,
    plan,
    old: totalOf(before),
    new: totalOf(after),
    command,
  };
}
