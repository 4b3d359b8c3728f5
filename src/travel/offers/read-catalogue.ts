/** Reads a sheet with one package offer in each row, for `preview offers` to search. */

import { defineData } from "../../engine/files/data.js";
import type { TextFormat } from "../../engine/files/format.js";
import { SheetReader } from "../../engine/sheet/sheet-reader.js";
import type { SheetSpec } from "../../engine/sheet/sheet-spec.js";
import { MAX_STAY_NIGHTS } from "../../hotel/pricing/stay.js";
import { findHeader, type Row } from "../../input/sheet.js";
import { englishName, isCountry } from "../../values/codes.js";
import { parseDay } from "../../values/dates/days.js";
import { decimal } from "../../values/money.js";
import { clip } from "../../values/text/words.js";
import { placeCodeMalformed, urlInvalid } from "./rules/booking-rules.js";
import { CATALOGUE_RULES, onCatalogueRow } from "./rules/catalogue-rules.js";
import { priceZero, returnMissesNights } from "./rules/offer-rules.js";
import { type FilterType, filterOf, levelsOf, OFFER_TYPES } from "./search/filters.js";
import { type FlightTime, type Named, type PackageOffer, PLACE_COLUMNS } from "./search/offer.js";

const TYPES = Object.keys(OFFER_TYPES) as PackageOffer["type"][];
const TYPICAL_COLUMNS = ["offer_id", "supplier", "departure", "nights", "destination_country"];
const NOT_NEGATIVE = { type: "number", minimum: 0 } as const;
const NIGHTS = { type: "number", format: "integer", minimum: 1, maximum: MAX_STAY_NIGHTS } as const;

const SPEC: SheetSpec = {
  // One of these columns may be missing or misspelt, which is then reported.
  isHeader: (has) => TYPICAL_COLUMNS.filter(has).length >= TYPICAL_COLUMNS.length - 1,
  columns: {
    offer_id: { isRequired: true },
    supplier: { isRequired: true },
    price: { isRequired: true, type: "amount", minimum: 0, maximum: 1e12 },
    currency: { isRequired: true, format: "currency-any-case" },
    departure: { isRequired: true, type: "date-time" },
    nights: { isRequired: true, ...NIGHTS },
    ...Object.fromEntries([...PLACE_COLUMNS.values()].map((column) => [column, {}])),
    destination_country: { isRequired: true },
    offer_type: { values: TYPES },
    return: { type: "date-time" },
    destination_airport: {},
    hotel_id: {},
    hotel_name: {},
    hotel_description: {},
    room_type: {},
    stars: { ...NOT_NEGATIVE, maximum: 7 },
    facilities: {},
    distance_km: NOT_NEGATIVE,
    popularity: NOT_NEGATIVE,
    deal_score: NOT_NEGATIVE,
    url: {},
  },
  isUpload: false,
  identify(row) {
    const id = clip(row.get("offer_id") ?? "");
    return { at: `offer[${id}]`, subject: id && `offer ${id}` };
  },
};

export const CATALOGUE_OFFERS = defineData<PackageOffer>();

export const offersCatalogue: TextFormat = {
  kind: "offers-catalogue",
  rules: [...CATALOGUE_RULES, priceZero, returnMissesNights, placeCodeMalformed, urlInvalid],
  recognises: (head) => findHeader(head, SPEC.isHeader) !== undefined,
  async read(text, reading) {
    if (reading.request.dataOnly) return;
    const sheet = new SheetReader(SPEC, reading);
    const check = sheet.runner(onCatalogueRow, offersCatalogue.rules);
    const earlierRows = { rowsById: new Map(), parents: new Map() };
    await sheet.read(text, {
      row(row) {
        const offer = readOffer(row, sheet);
        check({ row, offer, ...earlierRows });
        const { id, supplier, currency, price, nights, departure } = offer;
        const isComplete = id && supplier && currency && price && nights && departure;
        if (isComplete && !sheet.hasError(row))
          reading.emit(CATALOGUE_OFFERS, offer as PackageOffer);
      },
    });
  },
};

function readOffer(row: Row, sheet: SheetReader): Partial<PackageOffer> {
  const read = <Value>(column: string, parse: (text: string) => Value, currency?: string) => {
    const text = sheet.value(row, column, currency);
    return text === undefined ? undefined : parse(text);
  };
  const place = (type: FilterType) => read(PLACE_COLUMNS.get(type) ?? "", placeParser(type));
  const places = (union: string) => levelsOf(union).flatMap((type) => place(type) ?? []);
  const currency = sheet.value(row, "currency")?.toUpperCase();
  const [name, description] = [row.get("hotel_name"), row.get("hotel_description")];
  const hotel = read("hotel_id", (id) => ({ id, name, description }));
  const type = read("offer_type", (text) => TYPES.find((it) => it === text));
  const facilities = row.get("facilities")?.split(/[|;,]/) ?? [];
  return {
    id: sheet.value(row, "offer_id"),
    type: type ?? (hotel ? "regular" : "lmsFlight"),
    supplier: read("supplier", namedOf),
    price: read("price", decimal, currency),
    currency,
    nights: read("nights", Number),
    departure: read("departure", flightTimeOf),
    return: read("return", flightTimeOf),
    origin: places("originLocations"),
    destination: places("destinationLocations"),
    destinationAirport: read("destination_airport", namedOf),
    hotel,
    roomType: row.get("room_type"),
    facilities: facilities.filter((text) => text.trim()).map(namedOf),
    stars: sheet.value(row, "stars"),
    distance: sheet.value(row, "distance_km"),
    popularity: sheet.value(row, "popularity"),
    dealScore: sheet.value(row, "deal_score"),
    url: row.get("url"),
  };
}

/** Reads `ID=Name`. If there is only a name, the id is that name without spaces. */
function namedOf(text: string): Named {
  const [, id = text, name = text] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  return { id: id.replace(/\s+/g, ""), name: name.trim() };
}

function flightTimeOf(dateTime: string): FlightTime {
  return { day: parseDay(dateTime.slice(0, 10)) ?? 0, time: dateTime.slice(11, 16) || undefined };
}

/** A country that is given only by its code gets its English name as the label. */
const placeParser = (type: FilterType) => (text: string) => {
  const { id, name } = namedOf(text);
  const isCode = (type === "origCoun" || type === "destRegTop") && id === name && isCountry(id);
  return filterOf(type, id, (isCode && englishName("region", id)) || name);
};
