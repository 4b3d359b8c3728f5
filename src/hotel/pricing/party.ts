/** Which rate a party takes, and what each guest adds to it. */

import { leastBy } from "../../values/collections.js";
import { atLeastZero, type Decimal, decimal, fraction } from "../../values/money.js";
import type { ChildBracket, GuestCharge, GuestCharges, RateAmount } from "../state/model.js";
import type { Party } from "./stay.js";

export interface ExtraGuest {
  /** Undefined for an adult. */
  readonly age?: number;
  readonly charge: GuestCharge;
}

export interface PartyRate {
  readonly rate: RateAmount;
  /** The rate is divided into this many equal shares. */
  readonly shares: number;
  /** The adults within the rate, who pay one share each. */
  readonly adults: number;
  readonly extras: readonly ExtraGuest[];
}

export function bracketFor(age: number, charges?: GuestCharges): ChildBracket | undefined {
  return charges?.children.find((bracket) => bracket.maxAge >= age);
}

/** Undefined if none of the amounts covers the party. */
export function ratePartyOf(
  stay: Party,
  amounts: readonly RateAmount[],
  charges: GuestCharges | undefined,
): PartyRate | undefined {
  const children = stay.childAges.flatMap((age) => {
    const charge = bracketFor(age, charges);
    return charge ? [{ age, charge }] : [];
  });
  const counting = (as: ChildBracket["baseOccupant"]) =>
    children.filter(({ charge }) => charge.baseOccupant === as).length;

  const adults = stay.adults + stay.childAges.length - children.length;
  const mustFit = counting("always");
  const wanted = adults + mustFit + counting("preferred");
  const largeEnough = amounts.filter(({ guests }) => guests >= wanted);
  const rate =
    leastBy(largeEnough, (a, b) => a.guests - b.guests) ??
    leastBy(amounts, (a, b) => b.guests - a.guests);
  if (!rate || (mustFit > 0 && adults + mustFit > rate.guests)) return undefined;

  const extras: ExtraGuest[] = [];
  for (let adult = rate.guests; adult < adults; adult++) {
    if (!charges?.adult) return undefined;
    extras.push({ charge: charges.adult });
  }
  return {
    rate,
    shares: Math.min(wanted, rate.guests),
    adults: Math.min(adults, rate.guests),
    extras: [...extras, ...children],
  };
}

/** The part of a before-tax or after-tax amount that the adults within the rate pay. */
export function adultsPart({ shares, adults }: PartyRate, amount: Decimal): Decimal {
  return adults === shares ? amount : amount.times(adults).div(shares);
}

export function extraPart({ charge }: ExtraGuest, { shares }: PartyRate, amount: Decimal): Decimal {
  switch (charge.kind) {
    case "amount":
      return decimal(charge.value);
    case "percentage":
      return amount.times(fraction(charge.value)).div(shares);
    case "discount_amount":
      return atLeastZero(amount.div(shares).minus(decimal(charge.value)));
  }
}

export function partyPrice(party: PartyRate, amount: Decimal): Decimal {
  let price = adultsPart(party, amount);
  for (const extra of party.extras) price = price.plus(extraPart(extra, party, amount));
  return price;
}
