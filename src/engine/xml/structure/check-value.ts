/** Judges a value that no schema has seen, by the same rules and in the same words. */

import type { Finding, Rule } from "../../rules/rule.js";
import { describeBadValue } from "./describe-value.js";
import type { ValueShape } from "./shape.js";
import { VALUE_FORMATS, type ValueFormat } from "./value-formats.js";

export type Fault = readonly [Rule, Finding];

export interface ExpectedValue extends Pick<ValueShape, "values" | "minimum" | "maximum"> {
  readonly format?: ValueFormat;
}

export function faultOfValue(name: string, text: string, shape: ExpectedValue): Fault | undefined {
  const keyword = failedKeyword(text, shape);
  if (keyword === undefined) return undefined;
  const [rule, { message, help }] = describeBadValue(name, text, shape, keyword);
  return [rule, { message, help }];
}

function failedKeyword(text: string, shape: ExpectedValue): string | undefined {
  const { format, values, minimum = -Infinity, maximum = Infinity } = shape;
  if (text === "") return "minLength";
  if (values && !values.includes(text)) return "enum";
  if (format && !VALUE_FORMATS[format](text)) return "format";
  return Number(text) < minimum || Number(text) > maximum ? "range" : undefined;
}
