/** Search by whole words, whatever their case and the punctuation between them. */

import { formatDay } from "../../../values/dates/days.js";
import { type FilterType, type FreeTextId, splitId } from "./filters.js";
import type { PackageOffer } from "./offer.js";

export interface FreeText {
  readonly id: FreeTextId;
  readonly text: string;
}

const MONTHS = [
  ...["January", "February", "March", "April", "May", "June"],
  ...["July", "August", "September", "October", "November", "December"],
];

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
    return [`${MONTHS[Number(month) - 1]} ${year}`, `${year}-${month}`];
  },
};

/** With a space on both sides of each word, so that no part of a word can match. */
function spaced(text: string): string {
  const words = text
    .normalize("NFKC")
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return ` ${words?.join(" ") ?? ""} `;
}

/** One match is enough. */
export function matchesFreeText(offer: PackageOffer, searches: readonly FreeText[]): boolean {
  const matches = ({ id, text }: FreeText) => {
    const words = spaced(text);
    return (
      words.trim() !== "" && SEARCHED[id](offer).some((it) => spaced(it ?? "").includes(words))
    );
  };
  return searches.length === 0 || searches.some(matches);
}
