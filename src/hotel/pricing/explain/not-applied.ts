/** Why a promotion, modification, tax or fee is not on the bill. */

import { formatMoney } from "../../../values/money.js";
import { formatSource, type Source } from "../../../values/source.js";
import { compareText, count, list } from "../../../values/text/words.js";
import type { Promotion } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { coveredNights } from "../conditions.js";
import { nightsNeededBy, promotionsOf } from "../promotions/promotions.js";
import { LOWEST_ROOM_TOTAL, stackOf } from "../promotions/stack-search.js";
import type { PricedQuote } from "../quote.js";
import { quickBestStack } from "../search/estimate/shortlist.js";
import type { Hinted } from "../stay.js";
import type { ChargeOutcome } from "../taxes/charges.js";
import { describeUnmet } from "./describe-conditions.js";

export interface NotApplied {
  readonly kind: "promotion" | "modification" | "tax" | "fee";
  readonly id?: string;
  readonly message: string;
  readonly source: Source;
}

/** With more competing promotions than this, finding the best stack for each is too slow. */
const MAX_RIVALS_SEARCHED = 24;

export function notAppliedTo(quote: PricedQuote, hotel: StoredHotel): (NotApplied & Hinted)[] {
  const used = new Set<unknown>([...promotionsOf(quote.promotions.winner), ...quote.modifications]);
  const unused = <T extends { id: string }>(entries: ReadonlyMap<string, T>) =>
    [...entries.values()].filter((it) => !used.has(it)).sort((a, b) => compareText(a.id, b.id));
  const all: (NotApplied & Hinted)[] = [];
  for (const promotion of unused(hotel.promotions)) {
    const { id, conditions, source } = promotion;
    const covered = coveredNights(conditions, quote.modified).length;
    const why =
      covered === 0
        ? describeUnmet(conditions, quote.modified)
        : { message: whyPromotionLost(promotion, covered, quote) };
    all.push({ kind: "promotion", id, ...why, source });
  }
  for (const { id, conditions, source } of unused(hotel.modifications)) {
    all.push({ kind: "modification", id, ...describeUnmet(conditions, quote.unmodified), source });
  }
  for (const removed of removedEntries(quote, hotel)) all.push(removed);
  for (const outcome of quote.charges) {
    const { kind, source } = outcome.charge;
    if (outcome.status !== "applied") all.push({ kind, ...whyNotCharged(outcome, quote), source });
  }
  return all;
}

/** Only those whose conditions the stay meets are listed, because a long history has many. */
function* removedEntries(quote: PricedQuote, hotel: StoredHotel): Iterable<NotApplied> {
  for (const kind of ["promotion", "modification"] as const) {
    const situation = kind === "promotion" ? quote.modified : quote.unmodified;
    for (const [id, { entry, source }] of hotel.removed[`${kind}s`]) {
      if (hotel[`${kind}s`].has(id) || coveredNights(entry.conditions, situation).length === 0)
        continue;
      const message = `was sent at ${formatSource(entry.source)}, and then removed`;
      yield { kind, id, message, source };
    }
  }
}

/** @param covered how many nights meet the promotion's conditions */
function whyPromotionLost(promotion: Promotion, covered: number, quote: PricedQuote): string {
  const { lowestRanked, onlyBase, steps, undiscounted, goal, winner, readings } = quote.promotions;
  const needed = nightsNeededBy(promotion);
  if (covered < needed) {
    const which = covered < undiscounted.length ? " that it covers" : "";
    return `needs ${count(needed, "night")}, this stay has ${covered}${which}`;
  }
  if (promotion.rank !== undefined && lowestRanked && lowestRanked !== promotion) {
    return promotion.rank === lowestRanked.rank
      ? `eligible, but shares rank ${promotion.rank} with ${lowestRanked.id}, ` +
          "which has the smaller id"
      : `eligible, but its rank ${promotion.rank} loses ` +
          `to rank ${lowestRanked.rank} of ${lowestRanked.id}`;
  }
  if (lowestRanked && lowestRanked !== promotion && readings["ranked-promotions"] === "alone") {
    return `eligible, but has no rank, and the ranked ${lowestRanked.id} shuts it out`;
  }

  const step = steps.find(({ parts }) => parts.some((part) => part.promotion === promotion));
  if (!step && onlyBase && !(promotion.bestDaily && onlyBase.parts[0]?.promotion.bestDaily)) {
    return `eligible, but ${onlyBase.id} is the best base promotion on its own`;
  }
  if (!step) return "eligible, but is not the best daily discount on any night";
  const searched = steps.length <= MAX_RIVALS_SEARCHED;
  const rival = searched ? quickBestStack(quote.promotions, step) : stackOf([step], undiscounted);
  const partners = promotionsOf(rival).filter((other) => other !== promotion);
  const ids = list(partners.map(({ id }) => id));
  const how = partners.length > 0 ? ` (with ${ids})` : searched ? "" : " (on its own)";
  const totals = [goal.costOf(rival), goal.costOf(winner)] as const;
  const isTied = totals[0].eq(totals[1]);
  const taxed = goal === LOWEST_ROOM_TOTAL ? "" : " after taxes and fees";
  const rounded = totals.map((total) => formatMoney(total, quote.currency));
  // A promotion can lose by less than the minor unit.
  const isClose = rounded[0] === rounded[1] && !isTied;
  const [its, best] = isClose ? totals.map((total) => total.toDecimalPlaces(8).toFixed()) : rounded;
  if (!isTied) return `eligible, but gives ${its} against ${best}${taxed}${how}`;
  const tie = rival.steps.length > winner.steps.length ? "fewer promotions" : "the smaller id";
  return `eligible, and gives the same ${best}${taxed}${how}; the tie goes to ${tie}`;
}

function whyNotCharged(outcome: ChargeOutcome, quote: PricedQuote): Hinted {
  const { rank, conditions, firstNights, exceptFirstNights = 0 } = outcome.charge;
  if (outcome.status === "stopped") {
    const { kind, exclusive, source } = outcome.by;
    const taker = exclusive
      ? "is taken by the exclusive"
      : "is exclusive, and is taken by its first";
    return { message: `rank ${rank} ${taker} ${kind} at ${formatSource(source)}` };
  }
  if (outcome.status === "included") return { message: "is assumed to be in the after-tax rate" };
  if (outcome.status !== "no-night") return describeUnmet(conditions, quote.modified);
  const verb = firstNights === undefined ? "starts" : "ends";
  return { message: `${verb} after the first ${count(firstNights ?? exceptFirstNights, "night")}` };
}
