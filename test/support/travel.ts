import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import fc from "fast-check";
import { globSync } from "tinyglobby";
import { expect } from "vitest";
import { issues } from "./ask.js";
import { file } from "./feeds.js";
import { PROJECT } from "./run.js";

export const example = (name) => join(PROJECT, "examples/packages", name);
export const exampleText = (name) => readFileSync(example(name), "utf8");

const SALE =
  "Adult=2&PointOfSaleCountry=IE&UserCurrency=USD&UserLanguage=EN" +
  "&DisplayedPrice=900.50&DisplayedPriceCurrency=USD";

/** Each flight is "FROM TO DAY", in May 2027. The stay is from the 3rd to the 6th. */
export function link(flights = ["DUB LIS 03", "LIS DUB 06"], more = "") {
  const segments = flights.map((flight, index) => {
    const [from, to, day] = flight.split(" ");
    const route = `Origin#=${from}&Destination#=${to}&DepartureDate#=2027-05-${day}`;
    return `${route}&Cabin#=Economy&Carrier#=TP&FlightNumber#=7#`.replaceAll("#", `${index + 1}`);
  });
  const stay = "PropertyId=H1&CheckinDate=2027-05-03&LengthOfStay=3";
  return `https://book.example/p?${[SALE, ...segments, stay].join("&")}${more}`;
}

export const changedLink = (from, to) => link().replace(from, to);
export const verdicts = async (content, options = {}) =>
  (await issues(file("a.txt", content), options)).map((it) => `${it.status} ${it.rule}`);

export function expectToKeepSchema(name, data) {
  const files = globSync("schemas/output/*.json", { cwd: PROJECT, absolute: true });
  const ajv = new Ajv({ schemas: files.map((path) => JSON.parse(readFileSync(path, "utf8"))) });
  ajv.validate(`${name}.json`, data);
  expect(ajv.errors).toBeNull();
}

const DEBRIS = ["&", "=", "%", "?", "#", ",", ".", "-", '"', "<", "[", "{", "\n", "0", "9e99", " "];

/** A text with a few parts cut out or replaced. */
export function damaged(text) {
  const debris = fc.oneof(fc.constantFrom(...DEBRIS), fc.string({ unit: "binary", maxLength: 3 }));
  const edit = fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(12), debris);
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (result, [at, cut, put]) => result.slice(0, at) + put + result.slice(at + cut),
        text,
      ),
    );
}

export function expectLocated(issues, text) {
  const lines = text.split(/\r\n?|\n/);
  for (const { line, column, message, help } of issues) {
    expect(column).toBeGreaterThanOrEqual(1);
    expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
    expect(`${message} ${help}`).not.toMatch(/\bundefined\b|NaN|\[object/);
  }
}
