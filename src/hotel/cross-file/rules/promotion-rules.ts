/** Promotions that always lose to another one, or whose winner cannot be predicted. */

import { defineRule } from "../../../engine/rules/rule.js";
import { groupBy } from "../../../values/collections.js";
import { formatSource } from "../../../values/source.js";
import { inHotelPromotions } from "../../formats/shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../../formats/topics.js";
import { findStay, isFound } from "../../pricing/find-stay.js";
import { alwaysBeats } from "../../pricing/promotions/dominance.js";
import type { Promotion } from "../../state/model.js";
import { fullConditionsOf, locateEntry } from "../entries.js";
import { promotionXml } from "../examples.js";
import { type HotelFeeds, onHotel } from "../feed-set.js";

/** Comparing every pair is slow. A hotel with more promotions gets `too-many-stored` anyway. */
const MAX_COMPARED = 500;

function promotionsToCompare(hotel: HotelFeeds): Promotion[] {
  return [...hotel.stored.promotions.values()].slice(0, MAX_COMPARED);
}

const weekly = (percentage: number) =>
  inHotelPromotions(`${promotionXml("always", '<Discount percentage="15"/>')}
${promotionXml("weekly", `<Discount percentage="${percentage}"/>`, '<LengthOfStay min="7"/>')}`);

const promotionNeverWins = defineRule({
  code: 21112,
  name: "promotion-never-wins",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "A promotion should not lose to the same other one on every stay.",
  why:
    "Promotions are combined only if they stack. Of ranked ones, only the lowest rank applies. " +
    "This rule compares a discount only with discounts of the same kind.",
  page: PAGES.promotions,
  wrong: weekly(10),
  right: weekly(20),
  check: onHotel((hotel, { report }) => {
    const all = promotionsToCompare(hotel).map((it) => {
      const conditions = fullConditionsOf(it);
      return conditions === it.conditions ? it : { ...it, conditions };
    });
    const { readings } = hotel.set;
    // A smaller discount can win if it leaves a night in a bracket with less tax.
    const mayTaxDecide =
      readings["promotion-choice"] === "total" &&
      hotel.stored.charges.some(({ value }) => value.by === "rate");
    const beats = (winner: Promotion, loser: Promotion) => {
      const how = alwaysBeats(winner, loser, readings);
      return !(how === "by price" && mayTaxDecide) && how;
    };
    for (const loser of all) {
      const winner = all.find((other) => beats(other, loser));
      if (!winner) continue;
      const isByRank = beats(winner, loser) === "by rank";
      const because = isByRank ? "has a lower rank" : "takes off as much or more";
      report(
        locateEntry(hotel.id, "promotion", loser),
        {
          message:
            `promotion ${winner.id} (${formatSource(winner.source)}) applies whenever this does, ` +
            `and ${because}`,
          help: isByRank
            ? "give this one the lower rank, or remove it"
            : "to combine the two, give this one a `Stacking` type; or remove it",
        },
        [winner.source],
      );
    }
  }),
});

const ranked = (rank: number) =>
  inHotelPromotions(`${promotionXml("long", '<Discount percentage="15" rank="1"/>', '<LengthOfStay min="4"/>')}
${promotionXml("early", `<Discount percentage="10" rank="${rank}"/>`, '<BookingWindow min="60"/>')}`);

const MAX_TIES_TRIED = 20;

const promotionRanksTied = defineRule({
  code: 21113,
  name: "promotion-ranks-tied",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "documented",
  summary: "Promotions that can apply to the same stay should not share a rank.",
  why: "Google picks any one of them, so the price cannot be predicted.",
  page: PAGES.promotions,
  wrong: ranked(1),
  right: ranked(2),
  check: onHotel((hotel, { report }) => {
    const withRank = promotionsToCompare(hotel).filter(({ rank }) => rank !== undefined);
    for (const tied of groupBy(withRank, ({ rank }) => rank).values()) {
      tied.forEach((promotion, index) => {
        const today = hotel.set.today(promotion.source) ?? 0;
        const rival = tied
          .slice(Math.max(0, index - MAX_TIES_TRIED), index)
          .find((other) => isFound(findStay([promotion, other].map(fullConditionsOf), today)));
        if (!rival) return;
        report(
          locateEntry(hotel.id, "promotion", promotion),
          {
            message: `promotion ${rival.id} has rank ${rival.rank} too, and some stays meet both`,
            help: "give each its own rank",
          },
          [rival.source],
        );
      });
    }
  }),
});

export const PROMOTION_RULES = [promotionNeverWins, promotionRanksTied];
