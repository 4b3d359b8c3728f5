import { describeIssues } from "../../../render/issues.js";
import {
  indent,
  joinParagraphs,
  type Style,
  safe,
  section,
  table,
} from "../../../render/terminal.js";
import type { OfferResult, OffersAnswer } from "../../../travel/offers/search/answer.js";
import type { FilterGroup } from "../../../travel/offers/search/filtering.js";
import { count, list } from "../../../values/text/words.js";
import { describeNotes } from "../../simulate/pretty.js";
import type { OffersPreview } from "./preview-offers.js";

export function offersAsText({ answer, issues, notes }: OffersPreview, style: Style): string {
  return joinParagraphs([
    ...(answer ? describeAnswer(answer, style) : []),
    describeIssues(issues, style),
    describeNotes(notes, style),
  ]);
}

function describeAnswer(answer: OffersAnswer, style: Style): string[][] {
  const descriptions = answer.hotelDescriptions?.map((it) => [it.supplier, it.description]) ?? [];
  const filters = table(answer.filters.flatMap(rowsOf), [{}, {}, { align: "right" }]);
  return [
    summarise(answer, style),
    describeResults(answer, style),
    section("Descriptions", table(descriptions), style),
    section("Filters (* selected), with the number of offers", filters, style),
  ];
}

function summarise(answer: OffersAnswer, style: Style): string[] {
  const { totalOffers, totalResults, grouping, page, pages } = answer;
  if (totalOffers === 0) return [style.red.bold("No offer matches.")];
  const by = grouping.replaceAll("-", " ");
  const groups = grouping === "none" ? "" : ` in ${count(totalResults, "group")} by ${by}`;
  const weights = Object.entries(answer.weights).map(([name, weight]) => `${name} ${weight}`);
  return [
    style.bold(`${count(totalOffers, "offer")}${groups}, page ${page} of ${pages}`),
    `prices for 2 adults, ranked by ${list(weights)}`,
  ];
}

function titleOf({ hotel, offers: [best] }: OfferResult): string {
  const stars = hotel?.stars && `${hotel.stars} stars`;
  const unnamed = best?.type === "lmsFlight" ? "Flight only" : hotel && "Hotel not named";
  return [hotel?.name ?? hotel?.id ?? unnamed, stars, best?.to].filter(Boolean).join(", ");
}

function describeResults({ results, currency, page, pageSize }: OffersAnswer, style: Style) {
  // All results share one table, so that their columns line up.
  const rows = results.flatMap(({ offers }) =>
    offers.map((offer) => [
      offer.id,
      offer.supplier,
      offer.origin ? `from ${offer.origin.code}` : "",
      offer.departure,
      count(offer.nights, "night"),
      `${offer.price} ${currency}`,
      `score ${offer.score}`,
    ]),
  );
  const right = { align: "right" } as const;
  const lines = table(rows, [{}, {}, {}, {}, right, right, { style: style.dim }]);
  let shown = 0;
  return results.flatMap((result, index) => {
    const own = lines.slice(shown, shown + result.offers.length);
    const more = result.totalOffers - own.length;
    shown += own.length;
    return [
      style.bold(safe(`${(page - 1) * pageSize + index + 1}. ${titleOf(result)}`)),
      ...indent(more > 0 ? [...own, `and ${more} more`] : own, 3),
    ];
  });
}

function rowsOf({ filters }: FilterGroup): string[][] {
  return filters.map(({ id, label, offers, selected }) => [
    `${selected ? "*" : " "} ${id}`,
    id.endsWith(`.${label}`) ? "" : label,
    String(offers),
  ]);
}
