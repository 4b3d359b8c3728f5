/** What a reader must know before believing a price: checks skipped and assumptions made. */

import { isDefined } from "../values/collections.js";
import { compareText, list } from "../values/words.js";
import { coveredNights, unmetConditions } from "./conditions.js";
import { priceOf } from "./discounts.js";
import type { Conditions, Refundability } from "./model.js";
import { promotionsOf } from "./promotions.js";
import type { PricedQuote } from "./quote.js";
import { bestStack, isExactSearch, MOST_ANY_FOR_EXACT_SEARCH, stackOf } from "./stack-search.js";
import type { StoredHotel } from "./stored-hotel.js";

export interface Note {
  readonly note: string;
  readonly message: string;
}

export function missingFeedNotes(hotel: StoredHotel): Note[] {
  const feeds = [
    ["no-property-data", hotel.hasPropertyData, "property data", "rooms, plans and capacity"],
    ["no-availability-feed", hotel.received.has("availability"), "availability", "restrictions"],
    ["no-inventory-feed", hotel.received.has("inventory"), "inventory", "room counts"],
  ] as const;
  return feeds
    .filter(([, present]) => !present)
    .map(([note, , feed, checks]) => ({
      note,
      message: `The ${feed} is missing, so ${checks} were not checked. Google needs it to show a price.`,
    }));
}

/** The rate rule that modifications give the rate: the smallest id. */
export function rateRuleOf({ modifications }: PricedQuote): string | undefined {
  return modifications
    .map(({ rateRule }) => rateRule)
    .filter(isDefined)
    .sort(compareText)[0];
}

export function refundabilityOf(quote: PricedQuote, hotel: StoredHotel): Refundability | undefined {
  const modified = quote.modifications.find(({ refundable }) => refundable)?.refundable;
  return modified ?? hotel.plans.get(quote.product.plan ?? "")?.refundable;
}

/** Each gives its message if the quote rests on it, and otherwise nothing. */
type Caveat = (quote: PricedQuote, hotel: StoredHotel) => string | false | undefined;

const ADULT_AGE = 18;

const CAVEATS: Record<string, Caveat> = {
  "no-rate-rules": (quote) => {
    const rule = rateRuleOf(quote);
    return (
      rule !== undefined &&
      `Only users who meet rate rule ${rule} see this rate. No rate rules were given to check that.`
    );
  },

  "adult-ages-unknown": ({ product }, hotel) => {
    const minAge = hotel.rooms.get(product.room ?? "")?.minAge ?? 0;
    return (
      minAge > ADULT_AGE && `The adults are taken to be at least ${minAge}, as the room needs.`
    );
  },

  "country-not-given": (quote, hotel) =>
    quote.modified.stay.country === undefined &&
    hotel.conditions.some(
      (conditions) => conditions.countries && isMetApartFrom("countries", conditions, quote),
    ) &&
    "The price may differ by the user's country, and none was given (--country).",

  "inventory-count-unknown": (quote, hotel) =>
    !hotel.received.has("inventory") &&
    hotel.conditions.some(
      (conditions) => conditions.inventory && isMetApartFrom("inventory", conditions, quote),
    ) &&
    "Promotions with an InventoryCount were not applied, because there is no inventory to count.",

  "mixed-rate-models": ({ rates, product, modified: { stay } }, hotel) =>
    rates.nights[0]?.party.rate.nights !== undefined &&
    hotel
      .product(product)
      ?.rates.at(stay.checkin)
      ?.amounts.some(({ nights }) => nights === undefined) &&
    "There are per-date rates too. The length-of-stay rate is assumed to win.",

  "mixed-tax-basis": ({ rates }) =>
    rates.basis === "beforeTax" &&
    rates.nights.some(({ afterTax }) => afterTax) &&
    "Only some nights have an after-tax amount, so the before-tax amounts were used.",

  "extra-guests-assumed": ({ rates }) =>
    rates.nights.some(({ party }) => party.extras.length > 0) &&
    "How extra guest charges combine with the rate is assumed, not documented.",

  "promotion-search-limited": ({ promotions }) =>
    !isExactSearch(promotions.steps) &&
    `More than ${MOST_ANY_FOR_EXACT_SEARCH} promotions that stack with any other are eligible. ` +
      "Each was kept if it lowered the total at its turn, so a lower total may exist.",

  "any-order-assumed": ({ promotions: { steps, undiscounted, winner } }) => {
    const any = steps.filter(({ stacking }) => stacking === "any");
    if (any.length < 2) return false;
    const ids = any.map(({ id }) => id).sort(compareText);
    const reversed = steps.map((step) =>
      step.stacking === "any" ? { ...step, id: ids.at(-1 - ids.indexOf(step.id)) ?? "" } : step,
    );
    return (
      !bestStack(reversed, undiscounted).total.eq(winner.total) &&
      `Promotions ${list(ids)} are tried in id order. Google names no order, and it changes the total.`
    );
  },

  "second-without-base": ({ promotions: { winner } }) =>
    winner.steps[0]?.stacking === "second" &&
    `Promotion ${winner.steps[0].id} stacks second, and is assumed to apply with no base promotion.`,

  "rank-tied": ({ promotions: { eligible, lowestRanked } }) => {
    const tied = eligible.filter(({ promotion }) => promotion.rank === lowestRanked?.rank);
    return (
      lowestRanked &&
      tied.length > 1 &&
      `Promotions ${list(tied.map(({ promotion }) => promotion.id))} share rank ` +
        `${lowestRanked.rank}. Google picks any one of them; this quote takes ${lowestRanked.id}.`
    );
  },

  "ranked-with-unranked": ({ promotions: { lowestRanked, winner } }) =>
    lowestRanked &&
    promotionsOf(winner).some((promotion) => promotion !== lowestRanked) &&
    `Promotion ${lowestRanked.id} has a rank, and unranked promotions are assumed to apply even so.`,

  "percentage-of-base-assumed": ({ promotions: { winner } }) =>
    promotionsOf(winner).some(
      ({ discount }, index) => index > 0 && discount.kind === "percentage_of_base",
    ) && "percentage_of_base is assumed to mean a share of the price before any promotion.",

  "fixed-price-raises-night": ({ promotions: { winner, undiscounted } }) =>
    winner.steps.some((_, index) => {
      const before = stackOf(winner.steps.slice(0, index), undiscounted).prices;
      const after = winner.steps[index]?.apply(before) ?? before;
      return after.some((price, night) => price.gt(priceOf(night, before)));
    }) && "A fixed price is assumed to apply even to a night that was cheaper.",

  "tax-on-after-tax-rate": ({ rates, charges }) =>
    rates.basis === "afterTax" &&
    charges.some(({ status }) => status === "applied") &&
    "The rate already includes tax. Taxes and fees are assumed to be added on top, " +
      "so one may be charged twice.",

  "tax-order-assumed": ({ charges }) => {
    const applied = charges
      .filter(({ status }) => status === "applied")
      .map(({ charge }) => charge);
    const tied = applied.find(
      (charge) =>
        charge.type === "cumulative_percent" &&
        applied.some((other) => other !== charge && other.rank === charge.rank),
    );
    return (
      tied &&
      `A cumulative ${tied.kind} shares rank ${tied.rank}. Google applies such entries in any ` +
        "order; this quote takes taxes first, as in the file."
    );
  },

  "stay-dates-all-disputed": ({ charges, modified }) =>
    charges.some(({ status, charge: { type, perNight, conditions } }) => {
      if (status !== "unmet" || type === "amount" || perNight || !conditions.stayDates)
        return false;
      const stayDates = { ...conditions.stayDates, application: "any" as const };
      return coveredNights({ ...conditions, stayDates }, modified).length > 0;
    }) &&
    'A per-stay percentage with application="all" was left off, as Google\'s reference says. ' +
      'One of its guides reads "all" as "any" there.',
};

export function notesOn(quote: PricedQuote, hotel: StoredHotel): Note[] {
  return Object.entries(CAVEATS).flatMap(([note, caveat]) => {
    const message = caveat(quote, hotel);
    return message ? [{ note, message }] : [];
  });
}

function isMetApartFrom(
  name: keyof Conditions,
  conditions: Conditions,
  quote: PricedQuote,
): boolean {
  return unmetConditions(conditions, quote.modified).every((unmet) => unmet === name);
}
