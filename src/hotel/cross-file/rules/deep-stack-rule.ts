/** Looks for a stay that promotions make far too cheap. Each finding comes from a real quote. */

import type { Finding } from "../../../engine/issues/issue.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { formatDay } from "../../../values/dates/days.js";
import { formatMoney, sum } from "../../../values/money.js";
import { count, list } from "../../../values/text/words.js";
import { inHotelPromotions } from "../../formats/shared/examples.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import { promotionsOf } from "../../pricing/promotions/promotions.js";
import type { PricedQuote } from "../../pricing/quote.js";
import type { Promotion } from "../../state/model.js";
import { DeepStays, shareOf } from "../deep-stays.js";
import { locateEntry } from "../entries.js";
import { promotionXml } from "../examples.js";
import { type HotelFeeds, onHotel } from "../feed-set.js";
import { lackOfRates } from "../rate-runs.js";

const MAX_FINDINGS = 5;

function describe(quote: PricedQuote, hotel: HotelFeeds): Finding {
  const { stay, currency, promotions } = quote;
  const ids = promotionsOf(promotions.winner).map(({ id }) => id);
  const [before, after] = [sum(promotions.undiscounted), promotions.winner.total].map((it) =>
    formatMoney(it, currency),
  );
  const percent = shareOf(quote).times(100).toDecimalPlaces(1).toFixed();
  const what = `${count(stay.nights, "night")} from ${formatDay(stay.checkin)}`;
  return {
    message:
      `${list(ids)} ${ids.length > 1 ? "bring" : "brings"} ${what} ` +
      `from ${before} down to ${after}, which is ${percent}% of the rate`,
    help: 'if that is not intended, add a `Floor`, or `<Stacking type="none"/>`',
    command: hotel.set.simulateCommand(hotel.id, stay, quote.product),
  };
}

const stacked = (second: number) =>
  inHotelPromotions(`${promotionXml("spring", '<Discount percentage="40"/>')}
${promotionXml("app", `<Discount percentage="${second}"/>`, '<Stacking type="any"/>')}`);

export const discountTooDeep = defineRule({
  code: 21114,
  name: "discount-too-deep",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "Promotions should not make a stay free, or cheaper than half of its rate.",
  why:
    "Google always applies the largest discount, even a combination that nobody planned. The " +
    "issue gives a `simulate` command for a stay that shows it. Without rates, only percentages " +
    "are checked. The search covers every user and booking time, and stays of up to 30 nights, " +
    "6 adults and 3 children that start within 1,100 days. It says so if it is cut short.",
  options: {
    share: {
      default: 0.5,
      minimum: 0,
      maximum: 1,
      description: "The smallest share of its rate that a stay may cost.",
    },
  },
  wrong: stacked(20),
  right: stacked(10),
  check: onHotel((hotel, { report, skip, option }) => {
    const all = [...hotel.stored.promotions.values()];
    if (all.length === 0) return;
    const stays = new DeepStays(hotel);
    if (stays.promotions.length < all.length)
      skip(`${lackOfRates(hotel)} to compare fixed amounts with`);
    const limitOf = ({ source }: Promotion) => option("share", source);
    if (!stays.mayBeBelow(all.reduce((most, it) => Math.max(most, limitOf(it)), 0))) return;

    const reported = new Set<Promotion>();
    let findings = 0;
    for (const deepest of stays.deepestFirst) {
      const today = hotel.set.today(deepest.source);
      if (today === undefined || reported.has(deepest)) continue;
      const quote = stays.find(deepest, limitOf(deepest), today);
      if (!quote) continue;
      const applied = promotionsOf(quote.promotions.winner);
      for (const promotion of applied) reported.add(promotion);
      report(
        locateEntry(hotel.id, "promotion", deepest),
        describe(quote, hotel),
        applied.map(({ source }) => source),
      );
      if (++findings >= MAX_FINDINGS) return;
    }
    if (stays.isCutShort) skip("too many stays to try them all");
  }),
});
