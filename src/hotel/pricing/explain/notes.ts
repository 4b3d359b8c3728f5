/** What a reader must know before trusting a price: skipped checks and assumptions. */

import { formatMoney } from "../../../values/money.js";
import { list } from "../../../values/text/words.js";
import { isOnSale } from "../../state/stay-prices.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import type { ItineraryQuote } from "../itinerary-quote.js";
import type { BookableQuote } from "../offers.js";
import { dependsOnCountry, testsOf } from "../rate-rules.js";
import type { Reason } from "../reasons.js";
import type { Hinted, Stay } from "../stay.js";
import { type Caveats, NIGHTLY_CAVEATS } from "./caveats.js";

export interface Note {
  readonly note: string;
  readonly message: string;
}

/** @param unread by kind, the path of a file that has an error and whose hotel is not known */
export function missingFeedNotes(
  hotel: StoredHotel,
  unread: (kind: string) => string | undefined,
): Note[] {
  const feeds = [
    ["no-property-data", hotel.hasPropertyData, "property data", "rooms, plans and capacity"],
    ["no-availability-feed", hotel.received.has("availability"), "availability", "restrictions"],
    ["no-inventory-feed", hotel.received.has("inventory"), "inventory", "room counts"],
  ] as const;
  return feeds
    .filter(([, present]) => !present)
    .map(([note, , feed, checks]) => {
      const path = unread(feed.replace(" ", "-"));
      if (path !== undefined) {
        const lost = `The ${feed} in ${path} was left out for an error, and its hotel is not known.`;
        return { note, message: `${lost} So ${checks} were not checked.` };
      }
      const skipped = `The ${feed} is missing, so ${checks} were not checked.`;
      return { note, message: `${skipped} Google needs it to show a price.` };
    });
}

export function deletedPriceNotes({ mayBeDeletedBy }: StoredHotel): Note[] {
  if (mayBeDeletedBy === undefined) return [];
  const message =
    `${mayBeDeletedBy} has delete_missing_prices, whose effect is not documented. ` +
    "Earlier prices that it leaves out are kept here, and Google may have deleted them.";
  return [{ note: "missing-prices-kept", message }];
}

const HIDDEN_BY_COUNTRY: Hinted = {
  message: "A private rate depends on the user's country, and none was given.",
  inputs: ["country"],
};

/** Says that a refused rate depends on the country, unless the cheapest offer says so. */
export function hiddenRateNotes(
  hotel: StoredHotel,
  stay: Stay,
  offers: readonly { reasons: readonly Reason[]; notes?: readonly Note[] }[],
): (Note & Hinted)[] {
  const note = "country-not-given";
  const prices = hotel.itinerary(stay.checkin, stay.nights)?.prices ?? [];
  const isNeeded =
    !offers[0]?.notes?.some((it) => it.note === note) &&
    offers.some(({ reasons }) => reasons.some(({ reason }) => reason === "rate-rule")) &&
    [...prices, ...hotel.modifications.values()].some(({ rateRule }) =>
      dependsOnCountry(rateRule, hotel.partner, stay),
    );
  return isNeeded ? [{ note, ...HIDDEN_BY_COUNTRY }] : [];
}

/** @param isWanted lets a caller skip the work for notes that it has already */
export function notesOn(
  quote: BookableQuote,
  hotel: StoredHotel,
  isWanted = (_note: string) => true,
): (Note & Hinted)[] {
  const apply = <Q>(caveats: Caveats<Q>, subject: Q) =>
    Object.entries(caveats).flatMap(([note, caveat]) => {
      const found = isWanted(note) && caveat(subject, hotel);
      if (!found) return [];
      return typeof found === "string" ? { note, message: found } : { note, ...found };
    });
  const own = "price" in quote ? apply(ITINERARY_CAVEATS, quote) : apply(NIGHTLY_CAVEATS, quote);
  return [...apply(RATE_RULE_CAVEATS, quote), ...own];
}

const RATE_RULE_CAVEATS: Caveats<BookableQuote> = {
  "no-rate-rules": ({ rateRule }, { partner }) =>
    rateRule !== undefined &&
    !partner.hasRateRules &&
    `Only users who meet rate rule ${rateRule} see this rate. ` +
      "No rate rules were given to check that.",

  "rate-rule-sampled": ({ rateRule }, { partner }) => {
    const rule = partner.rateRules.get(rateRule ?? "");
    const tests = rule ? testsOf(rule.condition, partner.conditions) : [];
    return (
      tests.some(({ of, value }) => of === "share of users" && value < 100) &&
      `Rate rule ${rateRule} is for a random share of users, ` +
        "and this one is assumed to be among them."
    );
  },

  "rate-rule-modification-ignored": ({ rateRule }, { partner }) =>
    partner.rateRules.get(rateRule ?? "")?.modifiesRate &&
    `Rate rule ${rateRule} has a RateModification, ` +
      "which is not applied here. The price may differ.",
};

const ITINERARY_CAVEATS: Caveats<ItineraryQuote> = {
  "no-rate-rules": ({ unchecked = [] }) => {
    const prices = unchecked.map(
      ({ total, currency, rateRule }) =>
        `${formatMoney(total, currency)} ${currency} under rate rule ${rateRule}`,
    );
    return (
      prices.length > 0 &&
      `This is the public rate. Some users pay ${list(prices, "or")}. ` +
        "No rate rules were given to check who they are."
    );
  },

  "country-not-given": ({ stay }, hotel) =>
    hotel
      .itinerary(stay.checkin, stay.nights)
      ?.prices.some(
        (price) => isOnSale(price) && dependsOnCountry(price.rateRule, hotel.partner, stay),
      ) && HIDDEN_BY_COUNTRY,

  "sold-within-removal": ({ price }) =>
    price.isWithinRemoval &&
    "The enclosing result or bundle has a rate of -1. This price is assumed to stay on sale, " +
      "and a tax or fee of -1 is read as 0.",

  "inline-data-not-read": ({ price }) =>
    price.inline &&
    "This bundle describes its own room or package. A capacity, occupancy or refund terms " +
      "inside that description were not applied.",

  "ari-not-applied": (_, hotel) =>
    hotel.conditions.length > 0 &&
    "This price was sent for the whole stay, so promotions, " +
      "modifications and TaxFeeInfo do not apply to it.",
};
