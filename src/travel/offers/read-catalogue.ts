/** A sheet of package offers, one a row, for `preview offers` to search. */

import type { FileReading } from "../../engine/files/file-reading.js";
import { SheetLinter } from "../../engine/sheet/sheet-reader.js";
import { invalidValue } from "../../engine/xml/structure/value-rules.js";
import { LONGEST_STAY } from "../../hotel/pricing/stay.js";
import type { Row } from "../../input/sheet.js";
import type { Text } from "../../input/text.js";
import { numberReadings } from "../../values/cells.js";
import { englishName, isCountry } from "../../values/codes.js";
import { ensure } from "../../values/collections.js";
import { decimal, minorUnitPlaces } from "../../values/money.js";
import { clip, quoted } from "../../values/text/words.js";
import { Cells, namedOf } from "./catalogue-cells.js";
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
import type { Named, PackageOffer } from "./search/offer.js";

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
const REQUIRED = "offer_id supplier price currency departure nights destination_country".split(" ");
const COLUMNS = [
  ...REQUIRED,
  ...[...ORIGIN, ...DESTINATION.slice(1)].map(([column]) => column),
  ...["offer_type", "return", "destination_airport", "hotel_id", "hotel_name", "hotel_description"],
  ...["room_type", "stars", "facilities", "distance_km", "popularity", "deal_score", "url"],
];
const TYPES = Object.keys(OFFER_TYPES) as OfferType[];
const NOT_NEGATIVE = { format: "decimal", minimum: 0 } as const;
const PRICE = { ...NOT_NEGATIVE, maximum: 1e12 };

/** A country that is given by its code alone is shown by its name. */
function labelOf({ id, name }: Named, column: string): string {
  if (!column.endsWith("_country") || id !== name || !isCountry(id)) return name;
  return englishName("region", id) ?? name;
}

/** Where no price has three decimals, `1.250` may be a thousand and more. */
function priceReadings(text: string, currency: string | undefined) {
  const mayBeGrouped =
    currency && /^[1-9]\d{0,2}\.\d{3}$/.test(text) && minorUnitPlaces(currency) < 3;
  return mayBeGrouped ? [text.replace(".", ""), decimal(text).toFixed(2)] : numberReadings(text);
}

class CatalogueReader {
  readonly #rowsById = new Map<string, number>();
  readonly #parents = new Map<string, { parent: Filter | undefined; row: number }>();

  /** Undefined for a row with an error. */
  read(row: Row, cells: Cells): PackageOffer | undefined {
    for (const column of REQUIRED.filter((name) => row.columns.has(name) && !row.get(name))) {
      cells.text(column, {}, "");
    }
    const id = this.#id(row, cells);
    const supplier = cells.named("supplier");
    const currency = cells.text("currency", { format: "currency-any-case" })?.toUpperCase();
    const price = cells.number("price", PRICE, (text) => priceReadings(text, currency));
    const nights = cells.number("nights", { format: "integer", minimum: 1, maximum: LONGEST_STAY });
    const [departure, back] = [cells.flightTime("departure"), cells.flightTime("return")];
    const misfit = departure && back && faultOfReturn(departure.day, back.day, Number(nights));
    if (misfit) cells.report("return", [returnMissesNights, misfit]);
    if (price && decimal(price).isZero()) cells.report("price", [priceZero, FREE_OFFER]);

    const details = {
      ...hotelOf(row, cells),
      return: back,
      origin: this.#places(ORIGIN, row, cells),
      destination: this.#places(DESTINATION, row, cells),
      destinationAirport: cells.named("destination_airport"),
      popularity: cells.number("popularity", NOT_NEGATIVE),
      dealScore: cells.number("deal_score", NOT_NEGATIVE),
      url: row.get("url"),
    };
    if (cells.hasError || !id || !supplier || !currency || !price || !nights || !departure) return;
    const amounts = { price: decimal(price), nights: Number(nights) };
    return { id, supplier, currency, departure, ...amounts, ...details };
  }

  #id(row: Row, cells: Cells): string | undefined {
    const id = row.get("offer_id");
    const first = id && ensure(this.#rowsById, id, () => row.number);
    if (!first || first === row.number) return id;
    const message = `the id ${quoted(id)} is already used in row ${first}`;
    return cells.report("offer_id", [offerIdRepeated, { message, help: "give each its own id" }]);
  }

  #places(levels: Levels, row: Row, cells: Cells): Filter[] {
    const path: Filter[] = [];
    for (const [column, type] of levels) {
      const place = cells.named(column);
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
        cells.report(column, [placeHasTwoParents, { message, help }]);
        break;
      }
      path.push(filter);
    }
    return path;
  }
}

function hotelOf(row: Row, cells: Cells) {
  const id = row.get("hotel_id");
  const usual: OfferType = id === undefined ? "lmsFlight" : "regular";
  const type = cells.text("offer_type", { values: TYPES });
  if (id && (type === "lmsUnSpec" || type === "lmsFlight")) {
    const message = `an offer of type \`${type}\` names no hotel`;
    cells.report("hotel_id", [
      invalidValue,
      { message, help: "empty the cell, or change the type" },
    ]);
  }
  const facilities = row.get("facilities")?.split(/[|;,]/) ?? [];
  return {
    type: TYPES.find((it) => it === type) ?? usual,
    hotel: id
      ? { id, name: row.get("hotel_name"), description: row.get("hotel_description") }
      : undefined,
    roomType: row.get("room_type"),
    facilities: facilities.filter((text) => text.trim()).map(namedOf),
    stars: cells.number("stars", { ...NOT_NEGATIVE, maximum: 7 }),
    distance: cells.number("distance_km", NOT_NEGATIVE),
  };
}

export async function readCatalogue(
  text: Text,
  reading: FileReading,
  take?: (offer: PackageOffer) => void,
): Promise<void> {
  const reader = new CatalogueReader();
  const sheet = new SheetLinter(
    {
      isHeader: isCatalogueHeader,
      columns: COLUMNS,
      required: REQUIRED,
      isUpload: false,
      identify(row) {
        const id = clip(row.get("offer_id") ?? "");
        return { at: `offer[${id}]`, subject: id && `offer ${id}` };
      },
      row(row) {
        const offer = reader.read(row, new Cells(row, sheet));
        if (offer) take?.(offer);
      },
    },
    reading,
  );
  await sheet.read(text);
}
