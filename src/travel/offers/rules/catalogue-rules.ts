/** Faults of a catalogue, which is feedlint's own format. `read-catalogue.ts` reports them. */

import type { Example } from "../../../engine/rules/example.js";
import type { Rule } from "../../../engine/rules/rule.js";

const documentedError = { status: "error", evidence: "documented" } as const;
const HEADER = "offer_id,supplier,price,currency,departure,nights,destination_country,resort";
const ROW = "A1,Quayside,640,EUR,2027-05-06,7,PT,Lagos";

function catalogue(...rows: string[]): Example {
  const content = [HEADER, ...rows].join("\n");
  return { shown: content, files: () => [{ path: "catalogue.csv", content }] };
}

export const cellAmbiguous: Rule = {
  code: 23240,
  name: "catalogue-cell-ambiguous",
  ...documentedError,
  summary: "A date or a number in a catalogue can be read in only one way.",
  why: "`06/05/2027` may be in May or in June, and a guess would give a wrong answer.",
  wrong: catalogue(ROW.replace("2027-05-06", "06/05/2027")),
  right: catalogue(ROW),
};

export const offerIdRepeated: Rule = {
  code: 23241,
  name: "duplicate-offer-id",
  ...documentedError,
  summary: "Each offer in a catalogue has an id of its own.",
  why: "A row that is there twice would be counted twice.",
  wrong: catalogue(ROW, ROW),
  right: catalogue(ROW, ROW.replace("A1", "A2")),
};

const elsewhere = (resort: string) => ROW.replace("A1", "A2").replace("PT,Lagos", `NG,${resort}`);

export const placeHasTwoParents: Rule = {
  code: 23242,
  name: "place-has-two-parents",
  ...documentedError,
  summary: "A place in a catalogue lies in the same larger place in every row.",
  why: "Its filter has one parent. Two places with one name need an id each, written `ID=Name`.",
  wrong: catalogue(ROW, elsewhere("Lagos")),
  right: catalogue(ROW, elsewhere("LagosNG=Lagos")),
};

export const CATALOGUE_RULES: readonly Rule[] = [
  cellAmbiguous,
  offerIdRepeated,
  placeHasTwoParents,
];
