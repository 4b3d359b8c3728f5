/** What one party pays for the nights of a stay before promotions, in binary floats. */

import type { Day } from "../../../values/dates/days.js";
import type { GuestCharges, Room } from "../../state/model.js";
import { fitsInRoom } from "../property-checks.js";
import { REASON_NAMES, type ReasonName } from "../reasons.js";
import type { Party } from "../stay.js";
import { TOLERANCE } from "./estimate/discounts.js";

/** One bit for each reason why a stay cannot be booked. */
export const REFUSED = Object.fromEntries(
  REASON_NAMES.map((name, index) => [name, 1 << index]),
) as Record<ReasonName, number>;

/** An amount that was not sent is NaN. */
export interface NightPrice {
  readonly refusals: number;
  readonly beforeTax: number;
  readonly afterTax: number;
  readonly currency: string;
  /** Only for telling a change of the rate from a change of the charges for extra guests. */
  readonly rateMark: number;
  readonly extrasMark: number;
  /** The amounts as they were written, if one of them is too long for a float. Otherwise empty. */
  readonly longAmounts: string;
}

/** Grows by one night at a time. */
export class RatedNights {
  checkin = NaN;
  /** Set if the nights have length-of-stay rates. */
  length: number | undefined;
  count = 0;
  currency = "";
  /** The sum that `MinimumAmount` is compared with. */
  amount = 0;
  rateMark = 0;
  extrasMark = 0;
  lacksAfterTax = false;
  hasLongAmount = false;
  /** Two nights have the same price in floats, but perhaps not in decimals. */
  hasFalseTie = false;
  readonly beforeTax: Float64Array;
  readonly afterTax: Float64Array;
  readonly #longAmounts: string[] = [];
  #lacksBeforeTax = false;
  #refusals = 0;
  #fits = true;
  /** The guest charges of the nights, which decide whether a child counts towards the capacity. */
  #onSale: { guestCharges: GuestCharges | undefined }[] = [];

  constructor(
    private readonly party: Party,
    private readonly room: Room | undefined,
    longestStay: number,
  ) {
    this.beforeTax = new Float64Array(longestStay);
    this.afterTax = new Float64Array(longestStay);
  }

  get refusals(): number {
    const isMixed = this.lacksAfterTax && this.#lacksBeforeTax;
    return (
      this.#refusals |
      (this.#fits ? 0 : REFUSED.occupancy) |
      (isMixed ? REFUSED["incompatible-rates"] : 0)
    );
  }

  start(checkin: Day, length: number | undefined): void {
    this.checkin = checkin;
    this.length = length;
    this.count = this.amount = this.rateMark = this.extrasMark = this.#refusals = 0;
    this.lacksAfterTax = this.#lacksBeforeTax = this.hasLongAmount = this.hasFalseTie = false;
    this.currency = "";
  }

  add(price: NightPrice, guestCharges: GuestCharges | undefined): void {
    const night = this.count++;
    if (this.room) this.#checkRoom(this.room, night, guestCharges);
    this.#refusals |= price.refusals;
    if (price.refusals) return;
    const { beforeTax, afterTax, currency } = price;
    if (currency !== this.currency && this.currency !== "")
      this.#refusals |= REFUSED["incompatible-rates"];
    this.currency = currency;
    this.beforeTax[night] = beforeTax;
    this.afterTax[night] = afterTax;
    this.#lacksBeforeTax ||= Number.isNaN(beforeTax);
    this.lacksAfterTax ||= Number.isNaN(afterTax);
    this.amount += Math.max(beforeTax || 0, afterTax || 0);
    this.rateMark = this.rateMark * 1.01 + price.rateMark;
    this.extrasMark = this.extrasMark * 1.01 + price.extrasMark;
    this.#longAmounts[night] = price.longAmounts;
    this.hasLongAmount ||= price.longAmounts !== "";
    if (this.hasLongAmount) this.hasFalseTie ||= this.#tiesFalsely(night, price);
  }

  #tiesFalsely(night: number, { beforeTax, afterTax, longAmounts }: NightPrice): boolean {
    const isNear = (a = NaN, b = NaN) => Math.abs(a - b) <= a * TOLERANCE;
    for (let other = 0; other < night; other++) {
      const isTie =
        isNear(this.beforeTax[other], beforeTax) || isNear(this.afterTax[other], afterTax);
      if (isTie && this.#longAmounts[other] !== longAmounts) return true;
    }
    return false;
  }

  #checkRoom(room: Room, night: number, guestCharges: GuestCharges | undefined): void {
    const last = this.#onSale.at(-1);
    if (last && last.guestCharges === guestCharges && (night > 0 || this.#onSale.length === 1))
      return;
    if (night === 0) this.#onSale = [];
    this.#onSale.push({ guestCharges });
    this.#fits = fitsInRoom(room, this.party, this.#onSale);
  }
}
