/** A sheet of package offers, one a row, for `preview offers` to search. */

import { defineData } from "../../engine/files/data.js";
import type { FileReading } from "../../engine/files/file-reading.js";
import { SheetReader } from "../../engine/sheet/sheet-reader.js";
import type { SheetSpec } from "../../engine/sheet/sheet-spec.js";
import { invalidValue } from "../../engine/xml/structure/value-rules.js";
import { MAX_STAY_NIGHTS } from "../../hotel/pricing/stay.js";
import type { Row } from "../../input/sheet.js";
import type { Text } from "../../input/text.js";
import { englishName, isCountry } from "../../values/codes.js";
import { ensure } from "../../values/collections.js";
import { parseDay } from "../../values/dates/days.js";
import { decimal } from "../../values/money.js";
import { clip, quoted } from "../../values/text/words.js";
import { isCatalogueHeader } from "./recognise.js";
import { offerIdRepeated, placeHasTwoParents } from "./rules/catalogue-rules.js";
import { FREE_OFFER, faultOfReturn, priceZero, returnMissesNights } from "./rules/offer-rules.js";
import {
  type Filter,
  type FilterType,
  filterOf,
  keyOf,
  OFFER_TYPES,
  type OfferType,
} from "./search/filters.js";
import type { FlightTime, Named, PackageOffer } from "./search/offer.js";

type Levels = readonly (readonly [column: string, type: FilterType])[];

const ORIGIN: Levels = [
  ["origin_country", "origCoun"],
  ["origin_city", "origCit"],
  ["origin_airport", "origApt"],
];
const DESTINATION: Levels = [
  ["destination_country", "destRegTop"],
  ["region", "destRegMid"],
  ["subregion", "destRegBot"],
  ["resort", "destRes"],
];
const TYPES = Object.keys(OFFER_TYPES) as OfferType[];
const NOT_NEGATIVE = { type: "number", minimum: 0 } as const;
const COLUMNS: SheetSpec["columns"] = {
  offer_id: { isRequired: true },
  supplier: { isRequired: true },
  price: { isRequired: true, type: "amount", minimum: 0, maximum: 1e12 },
  currency: { isRequired: true, format: "currency-any-case" },
  departure: { isRequired: true, type: "date-time" },
  nights: {
    isRequired: true,
    type: "number",
    format: "integer",
    minimum: 1,
    maximum: MAX_STAY_NIGHTS,
  },
  ...Object.fromEntries([...DESTINATION, ...ORIGIN].map(([column]) => [column, {}])),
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
};

export const CATALOGUE_OFFERS = defineData<PackageOffer>();

/** Reads `ID=Name`. A name alone is its own id, without its spaces. */
function namedOf(text: string): Named {
  const [, id = text, name = text] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  return { id: id.replace(/\s+/g, ""), name: name.trim() };
}

function flightTimeOf(dateTime: string | undefined): FlightTime | undefined {
  const day = parseDay(dateTime?.slice(0, 10));
  return day === undefined ? undefined : { day, time: dateTime?.slice(11, 16) || undefined };
}

/** A country that is given by its code alone is shown by its name. */
function labelOf({ id, name }: Named, column: string): string {
  if (!column.endsWith("_country") || id !== name || !isCountry(id)) return name;
  return englishName("region", id) ?? name;
}

class CatalogueReader {
  readonly #rowsById = new Map<string, number>();
  readonly #parents = new Map<string, { parent: Filter | undefined; row: number }>();

  constructor(private readonly sheet: SheetReader) {}

  /** Undefined for a row with an error. */
  read(row: Row): PackageOffer | undefined {
    const { sheet } = this;
    const id = this.#id(row);
    const supplier = this.#named(row, "supplier");
    const currency = sheet.value(row, "currency")?.toUpperCase();
    const price = sheet.value(row, "price", currency);
    const nights = sheet.value(row, "nights");
    const departure = flightTimeOf(sheet.value(row, "departure"));
    const back = flightTimeOf(sheet.value(row, "return"));
    const misfit = departure && back && faultOfReturn(departure.day, back.day, Number(nights));
    if (misfit) this.sheet.report(returnMissesNights, row, "return", misfit);
    if (price && decimal(price).isZero()) this.sheet.report(priceZero, row, "price", FREE_OFFER);

    const details = {
      ...hotelOf(row, sheet),
      return: back,
      origin: this.#places(ORIGIN, row),
      destination: this.#places(DESTINATION, row),
      destinationAirport: this.#named(row, "destination_airport"),
      popularity: sheet.value(row, "popularity"),
      dealScore: sheet.value(row, "deal_score"),
      url: row.get("url"),
    };
    if (sheet.hasError(row) || !id || !supplier || !currency || !price || !nights || !departure)
      return;
    const amounts = { price: decimal(price), nights: Number(nights) };
    return { id, supplier, currency, departure, ...amounts, ...details };
  }

  #id(row: Row): string | undefined {
    const id = this.sheet.value(row, "offer_id");
    const first = id && ensure(this.#rowsById, id, () => row.number);
    if (!first || first === row.number) return id;
    const message = `the id ${quoted(id)} is already used in row ${first}`;
    this.sheet.report(offerIdRepeated, row, "offer_id", { message, help: "give each its own id" });
    return undefined;
  }

  #named(row: Row, column: string): Named | undefined {
    const text = this.sheet.value(row, column);
    return text === undefined ? undefined : namedOf(text);
  }

  #places(levels: Levels, row: Row): Filter[] {
    const path: Filter[] = [];
    for (const [column, type] of levels) {
      const place = this.#named(row, column);
      if (!place) continue;
      const filter = filterOf(type, place.id, labelOf(place, column));
      const parent = path.at(-1);
      // A row without its country has been reported, and says nothing of where a place lies.
      if (!parent && levels === DESTINATION && type !== "destRegTop") break;
      const first = ensure(this.#parents, keyOf(filter.id), () => ({ parent, row: row.number }));
      if (keyOf(first.parent?.id ?? "") !== keyOf(parent?.id ?? "")) {
        const [here, there] = [parent, first.parent].map((it) =>
          it ? quoted(it.label) : "nothing",
        );
        const before = `in ${there} in row ${first.row}`;
        const message = `${quoted(place.name)} lies in ${here} here, but ${before}`;
        const help = "make the rows agree, or give one of the places its own id, as `ID=Name`";
        this.sheet.report(placeHasTwoParents, row, column, { message, help });
        break;
      }
      path.push(filter);
    }
    return path;
  }
}

function hotelOf(row: Row, sheet: SheetReader) {
  const id = row.get("hotel_id");
  const usual: OfferType = id === undefined ? "lmsFlight" : "regular";
  const type = sheet.value(row, "offer_type");
  if (id && (type === "lmsUnSpec" || type === "lmsFlight")) {
    const message = `an offer of type \`${type}\` names no hotel`;
    sheet.report(invalidValue, row, "hotel_id", {
      message,
      help: "empty the cell, or change the type",
    });
  }
  const facilities = row.get("facilities")?.split(/[|;,]/) ?? [];
  return {
    type: TYPES.find((it) => it === type) ?? usual,
    hotel: id
      ? { id, name: row.get("hotel_name"), description: row.get("hotel_description") }
      : undefined,
    roomType: row.get("room_type"),
    facilities: facilities.filter((text) => text.trim()).map(namedOf),
    stars: sheet.value(row, "stars"),
    distance: sheet.value(row, "distance_km"),
  };
}

export async function readCatalogue(text: Text, reading: FileReading): Promise<void> {
  const sheet = new SheetReader(
    {
      isHeader: isCatalogueHeader,
      columns: COLUMNS,
      isUpload: false,
      identify(row) {
        const id = clip(row.get("offer_id") ?? "");
        return { at: `offer[${id}]`, subject: id && `offer ${id}` };
      },
    },
    reading,
  );
  const reader = new CatalogueReader(sheet);
  await sheet.read(text, {
    row(row) {
      const offer = reader.read(row);
      if (offer) reading.emit(CATALOGUE_OFFERS, offer);
    },
  });
}
