/** The page that a click on an offer would open. */

import { leastBy } from "../../../values/collections.js";
import { type Day, formatDay } from "../../../values/dates/days.js";
import { formatMoney } from "../../../values/money.js";
import type { Source } from "../../../values/source.js";
import { MATCH_CRITERIA, type MatchCriteria, type PointOfSale } from "../../state/partner-model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import type { BookableQuote } from "../offers.js";
import { speaks } from "../rate-rules.js";
import { checkoutOf, guestsOf, leadOf } from "../stay.js";
import { fillTemplate, parseTemplate } from "./link-template.js";
import { LINK_VARIABLES } from "./link-variables.js";

export interface BookingLink {
  readonly url: string;
  readonly pointOfSale: string;
  readonly source: Source;
}

/** The click is assumed to come from the results page of an ordinary search with dates. */
const SITE = "localuniversal";

export function bookingLinkOf(quote: BookableQuote, hotel: StoredHotel): BookingLink | undefined {
  const page = choosePointOfSale(quote, hotel);
  if (!page) return undefined;
  const values = valuesOf(quote, hotel);
  const variables = new Map(
    LINK_VARIABLES[page.platform].map((name) => [name, values[name] ?? ""]),
  );
  const conditions = new Set([quote.product.room ? "IF-CLICK-TYPE-ROOM" : "IF-CLICK-TYPE-HOTEL"]);
  for (const name of ["PROMO-CODE", "RATE-RULE-ID", "USER-LIST-ID"]) {
    if (values[name]) conditions.add(`IF-${name}`);
  }
  const { childAges } = quote.stay;
  const url = fillTemplate(parseTemplate(page.url).nodes, { variables, conditions, childAges });
  return { url, pointOfSale: page.id, source: page.source };
}

/** The point of sale whose match names the most criteria wins. On a tie, the first wins. */
function choosePointOfSale(quote: BookableQuote, hotel: StoredHotel): PointOfSale | undefined {
  const { country, language, device } = quote.stay;
  const { currency } = quote;
  const user = { country, device, currency, sitetype: SITE, brand: hotel.listing?.brand };
  const fits = (criteria: MatchCriteria) =>
    MATCH_CRITERIA.every((name) => {
      const wanted = criteria[name];
      if (wanted === undefined) return true;
      return name === "language" ? speaks(language, wanted) : user[name]?.toLowerCase() === wanted;
    });
  const allowed = "price" in quote ? quote.price.pointsOfSale : undefined;
  const candidates = hotel.partner.pointsOfSale.flatMap((page) => {
    const fitting = page.matches.filter(({ criteria }) => fits(criteria));
    if (allowed?.includes(page.id) === false || fitting.some(({ never }) => never)) return [];
    return fitting.map(({ criteria }) => ({ page, closeness: Object.keys(criteria).length }));
  });
  return leastBy(candidates, (a, b) => b.closeness - a.closeness)?.page;
}

function dateValues(prefix: string, day: Day): Record<string, string | undefined> {
  const [year, month, date] = formatDay(day).split("-");
  const weekday = new Date(formatDay(day)).toLocaleDateString("en", {
    weekday: "long",
    timeZone: "UTC",
  });
  return {
    [`${prefix}YEAR`]: year,
    [`${prefix}MONTH`]: month,
    [`${prefix}DAY`]: date,
    [`${prefix}DAY-OF-WEEK`]: weekday,
  };
}

function valuesOf(quote: BookableQuote, hotel: StoredHotel): Record<string, string | undefined> {
  const { stay, product, currency, rateRule } = quote;
  const custom = ("price" in quote && quote.price.custom) || [];
  return {
    ...dateValues("CHECKIN", stay.checkin),
    ...dateValues("CHECKOUT", checkoutOf(stay)),
    ...Object.fromEntries(custom.map((value, index) => [`CUSTOM${index + 1}`, value])),
    "PARTNER-HOTEL-ID": hotel.id,
    "ALTERNATE-HOTEL-ID": hotel.listing?.attributes.alternate_hotel_id,
    "PARTNER-ROOM-ID": product.room,
    "PACKAGE-ID": product.plan,
    "RATE-PLAN-ID": "price" in quote ? quote.price.ratePlanId : undefined,
    LENGTH: String(stay.nights),
    "ADVANCE-BOOKING-WINDOW": String(leadOf(stay, "days")),
    "NUM-ADULTS": String(stay.adults),
    "NUM-CHILDREN": String(stay.childAges.length),
    "NUM-GUESTS": String(guestsOf(stay)),
    "USER-LANGUAGE": stay.language,
    "USER-COUNTRY": stay.country,
    "USER-CURRENCY": currency,
    "USER-DEVICE": stay.device,
    "USER-LIST-ID": stay.userLists[0],
    "PARTNER-CURRENCY": currency,
    "PRICE-DISPLAYED-TOTAL": formatMoney(quote.total, currency),
    "PRICE-DISPLAYED-TAX": formatMoney(quote.total.minus(quote.roomTotal), currency),
    "RATE-RULE-ID": rateRule,
    "PROMO-CODE": hotel.partner.rateRules.get(rateRule ?? "")?.promoCode,
    "GOOGLE-SITE": SITE,
    "BING-SITE": SITE,
    "DATE-TYPE": "selected",
    "CLICK-TYPE": product.room ? "room" : "hotel",
    VERIFICATION: "false",
  };
}
