/** Turns an itinerary in JSON into the parameters of a link, so that the same rules check it. */

import type { JsonValue } from "../../input/json.js";
import { ReadFailure } from "../../input/read-failure.js";
import { nearest } from "../../values/text/spelling.js";
import { code } from "../../values/text/words.js";
import { fieldOf } from "./itinerary.js";
import type { WrittenParameter } from "./parameters.js";
import { HOTEL_PARAMETERS, SALE_PARAMETERS, SEGMENT_PARAMETERS } from "./parameters.js";
import { isWebAddress } from "./query.js";
import type { WrittenLink } from "./read-link.js";

const OTHER_FIELDS = ["baseUrl", "segments", "slices"];

function failure(value: JsonValue, problem: string, help: string): ReadFailure {
  const name = value.path ? code(value.path) : "the itinerary";
  return new ReadFailure("malformed", `${name} ${problem}`, help, value.mark());
}

function textOf(value: JsonValue): string {
  if (value.text !== undefined || value.type === "null") return value.text ?? "";
  throw failure(value, "must be a string or a number", "give it one value");
}

function itemsOf(value: JsonValue | undefined): JsonValue[] {
  if (!value || value.type === "array") return value?.items ?? [];
  throw failure(value, "must be a list", "put it in `[` and `]`");
}

function fieldsOf(object: JsonValue, names: readonly string[], others: readonly string[] = []) {
  if (object.type !== "object") throw failure(object, "must be an object", "put it in `{` and `}`");
  return object.members.flatMap(({ key, name: field, value }): WrittenParameter[] => {
    const name = names.find((candidate) => fieldOf(candidate) === field);
    if (name) return [{ name, value: textOf(value), mark: value.mark() }];
    if (others.includes(field)) return [];
    const meant = nearest(field, [...names.map(fieldOf), ...others]) ?? "";
    throw failure(key, "is not known", `the most similar field is ${code(meant)}`);
  });
}

function baseUrlOf(value: JsonValue | undefined): string | undefined {
  const text = value && textOf(value);
  if (!value || !text) return undefined;
  if (isWebAddress(text) && !/[?#=&%\\]/.test(text.replace(/%[\da-f]{2}/gi, ""))) return text;
  throw failure(value, "must be a web address without a query", "start with https:// and a host");
}

/** Throws a `ReadFailure` if the JSON does not have the shape of an itinerary. */
export function writtenLinkOf(json: JsonValue): WrittenLink {
  // The output of `preview link --format json` is accepted too.
  const top = json.get("itinerary") ?? json;
  const parameters = [
    ...fieldsOf(top, [...SALE_PARAMETERS, ...HOTEL_PARAMETERS], OTHER_FIELDS),
    ...itemsOf(top.get("segments")).flatMap((segment, index) => {
      const fields = fieldsOf(segment, SEGMENT_PARAMETERS);
      if (fields.length === 0) throw failure(segment, "is empty", "describe the flight");
      return fields.map((field) => ({ ...field, name: `${field.name}${index + 1}` }));
    }),
    ...itemsOf(top.get("slices")).map((slice, index) => {
      const value = itemsOf(slice).map(textOf).join(",");
      return { name: `Slice${index + 1}`, value, mark: slice.mark() };
    }),
  ];
  return { baseUrl: baseUrlOf(top.get("baseUrl")), parameters, mark: top.mark() };
}
