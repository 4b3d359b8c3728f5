/** The kinds of filter in a search for package offers, and the meaning of their ids. */

import { lookUp } from "../../../values/collections.js";
import { type Day, formatDay, parseDay } from "../../../values/dates/days.js";
import { weekdayOf } from "../../../values/dates/weekdays.js";
import { type Decimal, decimal } from "../../../values/money.js";

/** A union is a hierarchy of filter types. The top level comes first. */
const UNIONS = {
  destinationLocations: ["destRegTop", "destRegMid", "destRegBot", "destRes"],
  originLocations: ["origCoun", "origCit", "origApt"],
  departureDates: ["depMon", "depWk", "depDay"],
  tripDurations: ["trpWks", "trpDays"],
} as const;

/** In the order in which a response lists them. It never lists `hotel`. */
export const FILTER_TYPES = [
  ...Object.values(UNIONS).flat(),
  ...(["prcRan", "supp", "star", "facil", "offerType", "hotel"] as const),
];
export type FilterType = (typeof FILTER_TYPES)[number];

export const OFFER_TYPES = {
  regular: "Package holiday",
  lmsSpec: "Last minute, named hotel",
  lmsUnSpec: "Last minute, hotel not named",
  lmsFlight: "Last minute, flight only",
} as const;
export type OfferType = keyof typeof OFFER_TYPES;

export const FREE_TEXT_FILTERS = {
  "freeText.hotelDescription": "Hotel description",
  "freeText.hotelName": "Hotel name",
  "freeText.region": "Region",
  "freeText.resort": "Resort",
  "freeText.country": "Country",
  "freeText.month": "Month",
} as const;
export type FreeTextId = keyof typeof FREE_TEXT_FILTERS;

export interface Filter {
  readonly type: FilterType;
  readonly id: string;
  readonly label: string;
}

export function filterOf(type: FilterType, value: string | number, label = String(value)): Filter {
  return { type, id: `${type}.${value}`, label };
}

/** Travelfusion's sample request says `destCoun` for what its response calls `destRegTop`. */
export function filterTypeOf(name: string | undefined): FilterType | undefined {
  return name === "destCoun" ? "destRegTop" : FILTER_TYPES.find((type) => type === name);
}

export function splitId(id: string): { prefix: string; type?: FilterType; value: string } {
  const [prefix = ""] = id.split(".", 1);
  return { prefix, type: filterTypeOf(prefix), value: id.slice(prefix.length + 1) };
}

/** Two spellings of one filter have the same key. Letter case matters only in a hotel's id. */
export function keyOf(id: string): string {
  const { type, value } = splitId(id);
  return `${type}.${type === "hotel" ? value : value.normalize().toLowerCase()}`;
}

const UNION_NAMES = Object.keys(UNIONS);

export function unionOf(type: FilterType): string | undefined {
  return UNION_NAMES.find((union) => levelsOf(union).includes(type));
}

export function levelsOf(union = ""): readonly FilterType[] {
  return lookUp<readonly FilterType[]>(UNIONS, union) ?? [];
}

/** The filters for the month, for the part of the ISO week in that month, and for the day. */
export function departureFilters(day: Day): Filter[] {
  const date = formatDay(day);
  const thursday = day - weekdayOf(day) + 3;
  const weekYear = formatDay(thursday).slice(0, 4);
  const week = Math.floor((thursday - (parseDay(`${weekYear}-01-01`) ?? thursday)) / 7) + 1;
  const weekId = `${date.slice(0, 4)}-${Number(date.slice(5, 7))}-${week}w`;
  return [
    filterOf("depMon", date.slice(0, 7)),
    filterOf("depWk", weekId, `${weekYear}-${week}`),
    filterOf("depDay", date),
  ];
}

export function durationFilters(nights: number): Filter[] {
  return [filterOf("trpWks", Math.ceil(nights / 7)), filterOf("trpDays", nights)];
}

/** The path from the top of the hierarchy down to a date or duration filter, if the id is valid. */
export function calendarPathOf(id: string): Filter[] | undefined {
  const { type, value } = splitId(id);
  const departures = (date: string) => {
    const day = parseDay(date);
    return day === undefined ? undefined : departureFilters(day);
  };
  if (type === "depDay") return departures(value);
  if (type === "depMon") return departures(`${value}-01`)?.slice(0, 1);
  if (type === "depWk") {
    const [year, month = ""] = value.split("-");
    const dates = Array.from({ length: 31 }, (_, index) => String(index + 1).padStart(2, "0"));
    return dates
      .map((date) => departures(`${year}-${month.padStart(2, "0")}-${date}`)?.slice(0, 2))
      .find((path) => path?.[1]?.id === id);
  }
  if (!/^[1-9]\d{0,2}$/.test(value)) return undefined;
  if (type === "trpWks") return [filterOf(type, value)];
  return type === "trpDays" ? durationFilters(Number(value)) : undefined;
}

/** It includes `from`, but not `to`. */
export interface PriceRange {
  readonly from: Decimal;
  readonly to: Decimal;
}

export function parsePriceRange(value: string): PriceRange | undefined {
  const [, from, to] = /^(\d{1,15}(?:\.\d{1,4})?)-(\d{1,15}(?:\.\d{1,4})?)$/.exec(value) ?? [];
  if (from === undefined || to === undefined || decimal(to).lte(from)) return undefined;
  return { from: decimal(from), to: decimal(to) };
}

export function priceFilter({ from, to }: PriceRange, currency: string): Filter {
  const bounds = [from.toFixed(), to.toFixed()];
  return filterOf("prcRan", bounds.join("-"), `${bounds.join(" - ")} ${currency}`);
}
