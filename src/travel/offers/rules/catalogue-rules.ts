/** Faults of a catalogue, which is feedlint's own format. `read-catalogue.ts` reports them. */

import type { Example } from "../../../engine/rules/example.js";
import type { Rule } from "../../../engine/rules/rule.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { TRAVEL_TOPICS } from "../../topics.js";

const HEADER = "offer_id,supplier,price,currency,departure,nights,destination_country,resort";
const ROW = "A1,Quayside,640,EUR,2027-05-06,7,PT,Lagos";

function catalogue(...rows: string[]): Example {
  const content = [HEADER, ...rows].join("\n");
  return { shown: content, files: () => [{ path: "catalogue.csv", content }] };
}

export const offerIdRepeated = defineRule({
  code: 23241,
  name: "duplicate-offer-id",
  topic: TRAVEL_TOPICS.offers,
  status: "error",
  summary: "Each offer in a catalogue has an id of its own.",
  why: "A row that is there twice would be counted twice.",
  wrong: catalogue(ROW, ROW),
  right: catalogue(ROW, ROW.replace("A1", "A2")),
});

const elsewhere = (resort: string) => ROW.replace("A1", "A2").replace("PT,Lagos", `NG,${resort}`);

export const placeHasTwoParents = defineRule({
  code: 23242,
  name: "place-has-two-parents",
  topic: TRAVEL_TOPICS.offers,
  status: "error",
  summary: "A place in a catalogue lies in the same larger place in every row.",
  why: "Its filter has one parent. Two places with one name need an id each, written `ID=Name`.",
  wrong: catalogue(ROW, elsewhere("Lagos")),
  right: catalogue(ROW, elsewhere("LagosNG=Lagos")),
});

export const CATALOGUE_RULES: readonly Rule[] = [offerIdRepeated, placeHasTwoParents];
