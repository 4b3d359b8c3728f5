/** The rows of a catalogue, which is feedlint's own format. */

import type { Example } from "../../../engine/rules/example.js";
import { defineHook } from "../../../engine/rules/hooks.js";
import { defineRule, reuseRule } from "../../../engine/rules/rule.js";
import type { ReportCell } from "../../../engine/sheet/sheet-spec.js";
import { invalidDate } from "../../../engine/xml/structure/format-rules.js";
import { invalidValue } from "../../../engine/xml/structure/value-rules.js";
import type { Row } from "../../../input/sheet.js";
import { ensure } from "../../../values/collections.js";
import { quoted } from "../../../values/text/words.js";
import { TRAVEL_TOPICS } from "../../topics.js";
import { type Filter, keyOf } from "../search/filters.js";
import { type PackageOffer, PLACE_COLUMNS } from "../search/offer.js";

export interface CatalogueRow {
  readonly row: Row;
  /** The values of the row's valid cells. */
  readonly offer: Partial<PackageOffer>;
  /** These two last for the whole sheet, so that rules can compare a row with earlier rows. */
  readonly rowsById: Map<string, number>;
  readonly parents: Map<string, { parent?: Filter; row: number }>;
}

export const onCatalogueRow = defineHook<[CatalogueRow, ReportCell]>();

const HEADER = "offer_id,supplier,price,currency,departure,nights,destination_country,resort";

/** The example has two offers. Only the id and the place of the second one vary. */
function catalogue(id: string, place: string): Example {
  const rows = [
    "A1,Quayside,640,EUR,2027-05-06,7,PT,Lagos",
    `${id},Quayside,640,EUR,2027-05-06,7,${place}`,
  ];
  const content = [HEADER, ...rows].join("\n");
  return { shown: content, files: () => [{ path: "catalogue.csv", content }] };
}

const offerIdRepeated = defineRule({
  code: 23241,
  name: "duplicate-offer-id",
  topic: TRAVEL_TOPICS.offers,
  status: "error",
  summary: "Each offer in a catalogue must have a unique id.",
  why: "A repeated row would be counted twice.",
  wrong: catalogue("A1", "PT,Lagos"),
  right: catalogue("A2", "PT,Lagos"),
  check: onCatalogueRow(({ row, offer: { id }, rowsById }, report) => {
    const first = id && ensure(rowsById, id, () => row.number);
    if (!first || first === row.number) return;
    const message = `the id ${quoted(id)} is already used in row ${first}`;
    report(row, "offer_id", { message, help: "give each offer its own id" });
  }),
});

const labelOf = (place: Filter | undefined) => (place ? quoted(place.label) : "no larger place");

const placeHasTwoParents = defineRule({
  code: 23242,
  name: "place-has-two-parents",
  topic: TRAVEL_TOPICS.offers,
  status: "error",
  summary: "A place in a catalogue must be in the same larger place in every row.",
  why: "Its filter has one parent. If two places share a name, give each an id, as in `ID=Name`.",
  wrong: catalogue("A2", "NG,Lagos"),
  right: catalogue("A2", "NG,LagosNG=Lagos"),
  check: onCatalogueRow(({ row, offer: { origin = [], destination = [] }, parents }, report) => {
    // A missing country is reported already, and must not cause more issues in later rows.
    for (const path of destination[0]?.type === "destRegTop" ? [origin, destination] : [origin]) {
      for (const [index, place] of path.entries()) {
        const parent = path[index - 1];
        const first = ensure(parents, keyOf(place.id), () => ({ parent, row: row.number }));
        if (keyOf(first.parent?.id ?? "") === keyOf(parent?.id ?? "")) continue;
        const earlier = `in ${labelOf(first.parent)} in row ${first.row}`;
        const message = `${labelOf(place)} is in ${labelOf(parent)} here, but ${earlier}`;
        const help = "make the rows agree, or give one of the places its own id, as in `ID=Name`";
        report(row, PLACE_COLUMNS.get(place.type), { message, help });
        break;
      }
    }
  }),
});

const checkHotelMatchesType = onCatalogueRow(({ row, offer: { hotel, type } }, report) => {
  if (!hotel || (type !== "lmsUnSpec" && type !== "lmsFlight")) return;
  const message = `an offer of type \`${type}\` cannot name a hotel`;
  report(row, "hotel_id", { message, help: "empty the cell, or change the type" });
});

/** An answer shows times without an offset, so dropping one would change the meaning. */
const checkNoOffset = onCatalogueRow(({ row, offer }, report) => {
  for (const column of ["departure", "return"] as const) {
    const offset = offer[column]?.time && /[+-]\d\d:\d\d$/.exec(row.get(column) ?? "")?.[0];
    const help = "write the local time at the airport, with no offset";
    if (offset) report(row, column, { message: `\`${column}\` has the offset ${offset}`, help });
  }
});

export const CATALOGUE_RULES = [
  offerIdRepeated,
  placeHasTwoParents,
  reuseRule(invalidValue, checkHotelMatchesType),
  reuseRule(invalidDate, checkNoOffset),
];
