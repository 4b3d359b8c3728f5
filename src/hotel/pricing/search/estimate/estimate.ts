/**
 * Estimates a quote in binary floats, which is about a hundred times faster than making one. A
 * search uses estimates to choose which stays to quote. No estimate is ever shown as a price, and a
 * choice that is too close for floats is left to a quote. A property test holds the estimates
 * against the quotes. So a change to pricing must be made here too.
 */

import { ensure } from "../../../../values/collections.js";
import { minorUnitPlaces } from "../../../../values/currencies.js";
import type { Day } from "../../../../values/dates/days.js";
import { compareText } from "../../../../values/text/words.js";
import type { Promotion } from "../../../state/model.js";
import type { Quote } from "../../offers.js";
import { promotionsOf } from "../../promotions/promotions.js";
import { guestsOf, MAX_STAY_NIGHTS, type Party } from "../../stay.js";
import type { Offered } from "../audiences.js";
import type { CalendarDay, ProductCalendar } from "../product-calendar.js";
import { type RatedNights, REFUSED } from "../rated-nights.js";
import type { Guests } from "../scope.js";
import type { Tracked } from "../tracked-entries.js";
import { type Applying, type PreparedOffer, prepare } from "./applying.js";
import type { DueCharges } from "./charges.js";
import type { Slots } from "./contestants.js";
import { at, type FloatStay, type Floats, TOLERANCE, totalOf } from "./discounts.js";
import { MARGIN, StackEstimate } from "./promotions.js";
import { type Choice, RecentChoices } from "./recent-choices.js";
import { RestrictedStay } from "./restrictions.js";
import type { Shortlist } from "./shortlist.js";

/** In minor units. With a larger error than this, a total is too large for floats. */
const MAX_ERROR = 0.01;
const MAX_ROUNDINGS = 100_000;

/** The answer for the stay that the search is at, in one version. The next stay overwrites it. */
export class Estimate {
  /** The bits of `REFUSED`. The other fields hold only if there are none. */
  refusals = 0;
  currency = "";
  /** In minor units of the currency, rounded like the total of a quote. */
  total = 0;
  unrounded = 0;
  /** The total is so near a half that it may be one unit too high, until `roundBy` is called. */
  mayBeLower = false;
  /** The nights before and after promotions. */
  undiscounted = 0;
  roomTotal = 0;
  /** Each is equal for two stays whose rates, or whose charges for extra guests, are the same. */
  rateMark = 0;
  extrasMark = 0;
  /** The modifications and charges that apply, and the promotions that are eligible. */
  eligible: readonly Tracked[] = [];
  readonly winners: Promotion[] = [];
  lowestRanked: Promotion | undefined;
  /** How many promotions have been applied so far, which measures the work. */
  promotionsTried = 0;

  readonly #stay: FloatStay;
  readonly #stack: StackEstimate;
  readonly #restricted = new RestrictedStay();
  readonly #recent: RecentChoices;
  #rated!: RatedNights;
  #prepared: PreparedOffer | undefined;
  #modifications: Offered["modifications"] = [];
  readonly #roundings = new Map<number, number>();
  readonly #taxable: Floats;
  readonly #taxableBefore: Floats;
  readonly #byNight: Floats;
  #hasWinner = false;
  #error = 0;
  #calendar!: ProductCalendar;
  #checkin = 0;
  #units = { currency: "", perWhole: 1 };

  constructor(
    private readonly guests: Guests,
    { longestStay = MAX_STAY_NIGHTS, isStrict = false } = {},
  ) {
    const array = () => new Float64Array(longestStay);
    this.#taxable = array();
    this.#taxableBefore = array();
    this.#byNight = array();
    this.#stay = {
      nights: 0,
      undiscounted: array(),
      isStrict,
      hasLongAmount: false,
      trustsTies: true,
      tolerance: 0,
      isInDoubt: false,
      readings: guests.readings,
    };
    this.#stack = new StackEstimate(this.#stay);
    this.#recent = new RecentChoices(this.#stack, this.#stay);
  }

  /** Whether the nights so far are refused, whoever asks for them. */
  get isOffSale(): boolean {
    return this.#restricted.refusals !== 0;
  }

  /** The total of the quote is not below this many minor units. */
  get leastTotal(): number {
    return Math.floor(this.unrounded - MARGIN * this.#error + 0.5);
  }

  /** The stacks of promotions that may win. It is empty if the quote must search for them. */
  get shortlist(): Shortlist {
    return this.#hasWinner ? this.#stack.shortlist : [];
  }

  start(calendar: ProductCalendar, checkin: Day): void {
    this.#calendar = calendar;
    this.#checkin = checkin;
    this.#restricted.start(calendar, checkin);
    this.#stay.nights = 0;
  }

  addNight(): CalendarDay {
    this.#recent.forget();
    return this.#restricted.addNight(++this.#stay.nights);
  }

  /**
   * Returns false if only a quote can give the answer.
   * @param limit in minor units. If the total is higher, a strict estimate may give the limit instead.
   */
  price(party: Party, offered: Offered, withTotal: boolean, limit = Infinity): boolean {
    const stay = this.#stay;
    const { nights, undiscounted, readings } = stay;
    const guests = guestsOf(party);
    while (this.winners.length > 0) this.winners.pop();
    const rated = this.#calendar.nightsOf(party, this.#checkin, nights);
    this.#rated = rated;
    this.currency = rated.currency;
    this.rateMark = rated.rateMark;
    this.extrasMark = rated.extrasMark;
    this.refusals = this.#restricted.refusals | offered.refusals | rated.refusals;
    this.mayBeLower = this.#hasWinner = stay.isInDoubt = false;
    stay.tolerance = (rated.amount + 1) * TOLERANCE;
    const { hasLongEntry } = this.#calendar;
    stay.hasLongAmount = hasLongEntry || rated.hasLongAmount;
    // A search for changes would be too slow if it quoted each stay that repeats a long rate.
    stay.trustsTies = stay.isStrict ? !stay.hasLongAmount : !hasLongEntry && !rated.hasFalseTie;
    const multiplier = this.#modify(offered, guests);
    if (this.refusals) return !stay.isInDoubt;

    const amount = rated.amount * multiplier;
    stay.tolerance = (amount + 1) * TOLERANCE;
    const applying = this.#applyingOf(offered, guests, amount);
    const isFinal = !rated.lacksAfterTax && readings["tax-on-after-tax-rate"] === "included";
    const due = isFinal ? undefined : applying.dueFrom(party);
    this.eligible = applying.all;
    if (due?.lacksExchangeRate(this.currency)) this.refusals = REFUSED["currency-mismatch"];
    if (this.refusals || !withTotal) return !stay.isInDoubt;
    if (readings.rounding !== "total") return false;

    const rates = rated.lacksAfterTax ? rated.beforeTax : rated.afterTax;
    for (let night = 0; night < nights; night++)
      undiscounted[night] = at(rates, night) * multiplier;
    this.undiscounted = totalOf(undiscounted, nights);
    let paid = undiscounted;
    this.lowestRanked = undefined;
    if (applying.contestants) {
      const { slots, lowestRanked } = applying.contestants;
      if (!slots.areAllTried) return false;
      stay.tolerance += slots.highestPrice * nights * TOLERANCE;
      const choice = this.#choose(slots, due, limit / this.#unitsPerWhole());
      if (!choice) return this.#setTotal(limit / this.#unitsPerWhole());
      this.#hasWinner = true;
      this.promotionsTried += choice.tried;
      const mayCostOther = choice.hasRival && due && readings["promotion-choice"] !== "total";
      if (mayCostOther && !due.followsRoomTotal(nights, rated.lacksAfterTax)) return false;
      for (const step of choice.steps) for (const part of step) this.winners.push(part.promotion);
      this.lowestRanked = lowestRanked;
      paid = choice.prices;
    }
    this.roomTotal = paid === undiscounted ? this.undiscounted : totalOf(paid, nights);
    return this.#setTotal(this.roomTotal + (due ? this.#chargesOn(paid, due) : 0));
  }

  /** Returns whether it can be relied on. */
  #setTotal(total: number): boolean {
    const stay = this.#stay;
    const units = this.#unitsPerWhole();
    const error = (stay.tolerance + total * TOLERANCE) * units;
    this.#error = error;
    this.unrounded = total * units;
    this.total = Math.floor(this.unrounded + error + 0.5);
    this.mayBeLower = this.unrounded - error + 0.5 < this.total;
    return !stay.isInDoubt && error < MAX_ERROR;
  }

  /** Makes the total exact. Many stays have the same total, so each is quoted only once. */
  roundBy(quoteOf: () => Quote): void {
    if (!this.mayBeLower) return;
    // A total from a long amount says nothing about an equal float, before or after it.
    const roundings = this.#stay.hasLongAmount ? new Map<number, number>() : this.#roundings;
    if (roundings.size >= MAX_ROUNDINGS) roundings.clear();
    this.total = ensure(roundings, this.unrounded, () => {
      const quote = quoteOf();
      return quote.available ? quote.total.times(this.#unitsPerWhole()).toNumber() : this.total;
    });
    this.mayBeLower = false;
  }

  /** Takes the answer from a quote. */
  copy(quote: Quote): void {
    this.winners.length = 0;
    this.mayBeLower = false;
    this.refusals = quote.available
      ? 0
      : quote.reasons.reduce((bits, it) => bits | REFUSED[it.reason], 0) || REFUSED["no-rate"];
    if (!quote.available) return;
    this.currency = quote.currency;
    this.total = quote.total.times(this.#unitsPerWhole()).toNumber();
    if ("price" in quote) return;
    const { winner, undiscounted, lowestRanked } = quote.promotions;
    this.undiscounted = undiscounted.reduce((sum, price) => sum + price.toNumber(), 0);
    this.roomTotal = winner.total.toNumber();
    this.lowestRanked = lowestRanked;
    for (const promotion of promotionsOf(winner)) this.winners.push(promotion);
  }

  #unitsPerWhole(): number {
    const { currency } = this;
    if (this.#units.currency !== currency)
      this.#units = { currency, perWhole: 10 ** minorUnitPlaces(currency) };
    return this.#units.perWhole;
  }

  /** Applies the modifications, and returns the product of their multipliers. */
  #modify({ modifications, unmetRules }: Offered, guests: number): number {
    let multiplier = 1;
    let rule: string | undefined;
    this.eligible = this.#modifications =
      modifications.length === 0
        ? modifications
        : modifications.filter((it) => it.allows(guests, this.#rated.amount, this.#stay));
    for (const { entry } of this.#modifications) {
      const { unavailable, rateRule, multiplier: own } = entry;
      if (unavailable) this.refusals |= REFUSED["rate-modification"];
      if (rateRule !== undefined && (rule === undefined || compareText(rateRule, rule) < 0))
        rule = rateRule;
      if (own !== undefined) multiplier *= Number(own);
    }
    if (rule !== undefined && unmetRules.includes(rule)) this.refusals |= REFUSED["rate-rule"];
    return multiplier;
  }

  #applyingOf(offered: Offered, guests: number, amount: number): Applying {
    if (this.#prepared?.offered !== offered) this.#prepared = prepare(offered, this.guests);
    return (
      this.#prepared.always ??
      this.#prepared.applying(this.#modifications, (it) => it.allows(guests, amount, this.#stay))
    );
  }

  /** Undefined if no stack brings the total with charges down to the limit. */
  #choose(slots: Slots, due: DueCharges | undefined, limit: number): Choice | undefined {
    const { nights, readings, isStrict, hasLongAmount } = this.#stay;
    const countsCharges = due && readings["promotion-choice"] === "total";
    const stack = this.#stack;
    if (!isStrict && !hasLongAmount && !countsCharges) return this.#recent.choose(slots);
    let taxable = 1;
    for (let night = 0; !this.#rated.lacksAfterTax && night < nights; night++)
      taxable = Math.min(taxable, this.#taxableShareOf(night));
    const least = due?.least(nights, taxable, this.currency) ?? { flat: 0, share: 0 };
    const terms = countsCharges
      ? { charges: { on: (paid: Floats) => this.#chargesOn(paid, due), least }, limit }
      : { charges: undefined, limit: (limit - least.flat) / (1 + least.share) };
    return stack.choose(slots, terms) ? stack : undefined;
  }

  #chargesOn(paid: Floats, due: DueCharges): number {
    const stay = this.#stay;
    const prices = this.#beforeTax(paid, this.#taxable);
    const isByDiscounted = stay.readings["tax-brackets"] === "discounted";
    const forBrackets = isByDiscounted
      ? prices
      : this.#beforeTax(stay.undiscounted, this.#taxableBefore);
    return due.totalOn(prices, forBrackets, this.currency, stay, this.#byNight);
  }

  #beforeTax(paid: Floats, result: Floats): Floats {
    if (this.#rated.lacksAfterTax) return paid;
    for (let night = 0; night < this.#stay.nights; night++)
      result[night] = at(paid, night) * this.#taxableShareOf(night);
    return result;
  }

  #taxableShareOf(night: number): number {
    const share = at(this.#rated.beforeTax, night) / at(this.#rated.afterTax, night);
    return Number.isFinite(share) ? share : 1;
  }
}
