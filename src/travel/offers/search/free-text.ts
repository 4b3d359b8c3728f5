/** Searches for whole words. Letter case and punctuation are ignored. */

import { formatDay } from "../../../values/dates/days.js";
import { type FilterType, type FreeTextId, splitId } from "./filters.js";
import type { PackageOffer } from "./offer.js";

export interface FreeText {
  readonly id: FreeTextId;
  readonly text: string;
}

const MONTH_NAMES =
  "January February March April May June July August September October November December";

function places({ destination }: PackageOffer, ...types: FilterType[]) {
  return destination.filter(({ type }) => types.includes(type));
}

const SEARCHED: Record<FreeTextId, (offer: PackageOffer) => (string | undefined)[]> = {
  "freeText.hotelDescription": ({ hotel }) => [hotel?.description],
  "freeText.hotelName": ({ hotel }) => [hotel?.name],
  "freeText.region": (offer) => places(offer, "destRegMid", "destRegBot").map((it) => it.label),
  "freeText.resort": (offer) => places(offer, "destRes").map(({ label }) => label),
  "freeText.country": (offer) =>
    places(offer, "destRegTop").flatMap(({ id, label }) => [label, splitId(id).value]),
  "freeText.month": ({ departure }) => {
    const [year, month] = formatDay(departure.day).split("-");
    return [`${MONTH_NAMES.split(" ")[Number(month) - 1]} ${year}`, `${year}-${month}`];
  },
};

/** Puts a space on both sides of each word, so that a part of a word cannot match. */
function spaced(text: string): string {
  const lowerCase = text.normalize("NFKC").toLowerCase();
  return ` ${lowerCase.match(/[\p{L}\p{M}\p{N}]+/gu)?.join(" ") ?? ""} `;
}

/** An offer passes if it matches at least one of the searches. */
export function matchesFreeText(offer: PackageOffer, searches: readonly FreeText[]): boolean {
  const matches = ({ id, text }: FreeText) => {
    const words = spaced(text);
    const hasWords = (field = "") => spaced(field).includes(words);
    return words.trim() !== "" && SEARCHED[id](offer).some(hasWords);
  };
  return searches.length === 0 || searches.some(matches);
}
