/** The notes on a price from nightly rates: checks that were skipped, and assumptions. */

import { list } from "../../../values/text/words.js";
import type { Charge, Conditions } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { coveredNights, unmetConditions } from "../conditions.js";
import { priceOf } from "../promotions/discounts.js";
import { promotionsOf } from "../promotions/promotions.js";
import { stackOf } from "../promotions/stack-search.js";
import type { PricedQuote } from "../quote.js";
import { quickBestStack } from "../search/estimate/shortlist.js";
import type { Hinted } from "../stay.js";
import { refundConflictAmong } from "./refunds.js";

/** By note name. Each function returns its message if the note applies to the quote. */
export type Caveats<Quote> = Record<
  string,
  (quote: Quote, hotel: StoredHotel) => string | Hinted | false | undefined
>;

const ADULT_AGE = 18;

export const NIGHTLY_CAVEATS: Caveats<PricedQuote> = {
  "restrictions-not-checked": ({ stay, product }, { received }) =>
    stay.standInRates &&
    ((received.has("inventory") && product.room === undefined) ||
      (received.has("availability") && [product.room, product.plan].includes(undefined))) && {
      message: "To check availability and inventory, give a room and a plan.",
      inputs: ["room", "plan"],
    },

  "adult-ages-unknown": ({ product }, hotel) => {
    const minAge = hotel.rooms.get(product.room ?? "")?.minAge ?? 0;
    return (
      minAge > ADULT_AGE && `The adults are assumed to be at least ${minAge}, as the room requires.`
    );
  },

  "country-not-given": (quote, hotel) =>
    quote.stay.country === undefined &&
    mayDecide("countries", quote, hotel) && {
      message: "The price may differ by the user's country, and none was given.",
      inputs: ["country"],
    },

  "inventory-count-unknown": (quote, hotel) =>
    !hotel.received.has("inventory") &&
    mayDecide("inventory", quote, hotel) &&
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
    promotions.winner.mayBeBeaten &&
    "Too many promotions are eligible to try every combination. Those of type `any` were tried " +
      "one by one and kept if they lowered the total, so a lower total may exist.",

  "any-order-assumed": ({ promotions }) => {
    const { steps, undiscounted, goal, winner, readings } = promotions;
    const any = steps.filter(({ stacking }) => stacking === "any");
    const others = steps.filter(({ stacking }) => stacking !== "any");
    const costIn = (order: typeof steps) =>
      goal.costOf(quickBestStack({ undiscounted, readings, goal, steps: [...others, ...order] }));
    const how = readings["any-order"] === "id" ? "id order" : "the order in which they were sent";
    return (
      otherOrdersOf(any).some((order) => !costIn(order).eq(goal.costOf(winner))) &&
      `Promotions ${list(any.map(({ id }) => id))} are tried in ${how}. ` +
        "Google names no order, and it changes the total."
    );
  },

  "refund-terms-conflict": ({ modifications, stay }) => {
    const ids = refundConflictAmong(modifications, stay).map(({ id }) => id);
    return (
      ids.length > 0 &&
      `Modifications ${list(ids)} set different refund terms. Google applies them in any order, ` +
        `so each of them may win; this quote takes ${ids[0]}.`
    );
  },

  "member-rate": ({ promotions: { winner } }) => {
    const promotion = promotionsOf(winner).find(({ membershipRateRule }) => membershipRateRule);
    return (
      promotion &&
      `Promotion ${promotion.id} is a member rate, and is assumed to be shown to all users.`
    );
  },

  "limit-reach-assumed": ({ promotions: { winner } }) => {
    const promotion = promotionsOf(winner).find(
      ({ ceiling, discount }) =>
        ceiling && (discount.kind === "free_nights" || discount.appliedNights),
    );
    return (
      promotion &&
      `The ceiling of ${promotion.id} is assumed to also limit nights that it does not discount.`
    );
  },

  "minimum-amount-assumed": ({ modified, unmodified }, hotel) =>
    [...hotel.promotions.values()].some(
      ({ conditions }) =>
        coveredNights(conditions, modified).length !== coveredNights(conditions, unmodified).length,
    ) && "A promotion's MinimumAmount is assumed to be compared with the rate after modifications.",

  "second-without-base": ({ promotions: { winner } }) =>
    winner.steps[0]?.stacking === "second" &&
    `Promotion ${winner.steps[0].id} stacks second, ` +
      "and is assumed to apply with no base promotion.",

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
    `Promotion ${lowestRanked.id} has a rank, ` +
      "and unranked promotions are assumed to apply even so.",

  "percentage-of-base-assumed": ({ promotions: { winner } }) =>
    promotionsOf(winner).some(
      ({ discount }, index) => index > 0 && discount.kind === "percentage_of_base",
    ) && "percentage_of_base is assumed to mean a share of the price before any promotion.",

  "fixed-price-raises-night": ({ promotions: { winner, undiscounted } }) =>
    winner.steps.some(({ parts }, index) => {
      if (!parts.some(({ promotion }) => promotion.discount.kind.startsWith("fixed_price")))
        return false;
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
    const applied = charges.flatMap(({ status, charge }) => (status === "applied" ? charge : []));
    const dependsOnOrder = (charge: Charge, index: number) =>
      applied.some(
        (other, at) =>
          other.rank === charge.rank &&
          (charge.type === "cumulative_percent"
            ? at !== index
            : charge.exclusive && at < index && other.kind === charge.kind),
      );
    const tied = applied.find(dependsOnOrder);
    return (
      tied &&
      `Several entries share rank ${tied.rank}, and their order changes the total. Google names ` +
        "no order; this quote takes taxes first, and otherwise follows the file."
    );
  },

  "stay-dates-all-disputed": ({ charges, modified }) =>
    charges.some(({ status, charge: { type, perNight, conditions } }) => {
      if (status !== "unmet" || type === "amount" || perNight || !conditions.stayDates)
        return false;
      const stayDates = { ...conditions.stayDates, application: "any" as const };
      return coveredNights({ ...conditions, stayDates }, modified).length > 0;
    }) &&
    'A per-stay percentage with application="all" was not applied, as Google\'s reference says. ' +
      'One of its guides reads "all" as "any" there.',
};

/** Whether some entry has this condition, and the stay meets all its other conditions. */
function mayDecide(name: keyof Conditions, { modified }: PricedQuote, hotel: StoredHotel) {
  return hotel.conditions.some(
    (it) => it[name] && unmetConditions(it, modified).every((unmet) => unmet === name),
  );
}

const MAX_ROTATED = 8;

/** Trying every order is too slow. This tries each rotation, forwards and backwards. */
function otherOrdersOf<T>(items: readonly T[]): T[][] {
  if (items.length < 2) return [];
  const starts = items.length <= MAX_ROTATED ? items.keys() : [0];
  const rotations = [...starts].map((start) => [...items.slice(start), ...items.slice(0, start)]);
  return [...rotations.slice(1), ...rotations.map((order) => order.toReversed())];
}
