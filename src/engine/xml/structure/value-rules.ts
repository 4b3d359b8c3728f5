/** Lists, ranges and lengths of values. The schemas and the columns of sheets declare them. */

import { toNumber } from "../../../values/numbers.js";
import { suggest, suggestByPart } from "../../../values/text/spelling.js";
import { code, codes, quoted } from "../../../values/text/words.js";
import { respelling } from "../../fix/fix.js";
import { checker, type RuleFinding } from "../../rules/hooks.js";
import { defineRule } from "../../rules/rule.js";
import { ENGINE_TOPICS } from "../../rules/topics.js";
import { FORMAT_RULES, onWrongFormat } from "./format-rules.js";
import { describeText, onInvalidValue, problemTypeOf } from "./invalid-value.js";
import { listedValues, type ValueShape } from "./shape.js";
import { characterCount, VALUE_FORMATS, type ValueFormat } from "./value-formats.js";

const topic = ENGINE_TOPICS.structure;

export const invalidValue = defineRule({
  code: 20040,
  name: "invalid-value",
  topic,
  status: "error",
  summary: "A value from a fixed list must be on that list, in the same letter case.",
  why: "The platform accepts no other values, and letter case matters.",
  check: [
    onInvalidValue("not-listed", ({ name, text, shape }) => {
      const values = listedValues(shape);
      const meant = suggest(text, values) ?? suggestByPart(text, values);
      const help = meant ? `did you mean ${code(meant)}?` : `write ${codes(values, "or")}`;
      const fix = respelling(text, values);
      return { message: `${code(name)} cannot be ${describeText(text)}`, help, fix };
    }),
    onWrongFormat(["stay-pattern"], {
      expected: "a stay pattern",
      help: "write 1 to 30 letters, Y or N, one for each length of stay",
    }),
  ],
});

function describeRange({ minimum, maximum, exclusiveMinimum }: ValueShape): string {
  if (exclusiveMinimum !== undefined) return `more than ${exclusiveMinimum}`;
  if (maximum === undefined) return `${minimum} or more`;
  return minimum === undefined ? `${maximum} or less` : `from ${minimum} to ${maximum}`;
}

export const numberOutOfRange = defineRule({
  code: 20042,
  name: "number-out-of-range",
  topic,
  status: "error",
  summary: "A number must be within its range.",
  why: "There is no special value, such as 0 or -1, for 'none' or for 'closed'.",
  check: onInvalidValue("out-of-range", ({ name, text, shape }) => ({
    message: `${code(name)} must be ${describeRange(shape)}, not ${quoted(text)}`,
    help: "write a number in that range",
  })),
});

export const valueTooLong = defineRule({
  code: 20053,
  name: "value-too-long",
  topic,
  status: "error",
  summary: "A value must not be longer than its limit.",
  why: "Entry and rate rule ids may have 40 characters, and references to rooms and plans 50.",
  check: onInvalidValue("too-long", ({ name, text, shape: { maxLength } }) => ({
    message: `${code(name)} has ${characterCount(text)} characters, and may have ${maxLength}`,
    help: "shorten it in every message that has it, and make sure that it stays unique",
  })),
});

export const emptyValue = defineRule({
  code: 20054,
  name: "empty-value",
  topic,
  status: "error",
  summary: "A value must not be empty.",
  why: "An empty attribute is not the same as a missing one. Templates often write it for a null.",
  check: onInvalidValue("empty", ({ name, mayBeLeftOut }) => ({
    message: `${code(name)} is empty`,
    help: mayBeLeftOut ? "give it a value, or leave it out" : "give it a value",
  })),
});

export const VALUE_RULES = [
  invalidValue,
  numberOutOfRange,
  valueTooLong,
  emptyValue,
  ...FORMAT_RULES,
];

export const describeInvalidValue = checker(onInvalidValue, VALUE_RULES);

export interface ExpectedValue extends Pick<ValueShape, "values" | "minimum" | "maximum"> {
  readonly format?: ValueFormat;
}

/** The first limit that a value breaks. An empty value is not on any list. */
export function failedKeywordOf(text: string, shape: ValueShape): string | undefined {
  const { format, values, isAnyCase, minLength = 0, maxLength = Infinity } = shape;
  const { minimum, maximum, exclusiveMinimum } = shape;
  const isListed = (value: string) =>
    isAnyCase ? value.toLowerCase() === text.toLowerCase() : value === text;
  const isTooShort = text.length < 2 * minLength && characterCount(text) < minLength;
  if (isTooShort || (values && !values.some(isListed))) return "enum";
  if (format && !VALUE_FORMATS[format as ValueFormat](text)) return "format";
  if (text.length > maxLength && characterCount(text) > maxLength) return "maxLength";
  if ((minimum ?? maximum ?? exclusiveMinimum) === undefined) return undefined;
  const number = toNumber(text);
  const isTooLow = number < (minimum ?? -Infinity) || number <= (exclusiveMinimum ?? -Infinity);
  return isTooLow || number > (maximum ?? Infinity) ? "range" : undefined;
}

/** Checks a value that no XML schema covers, with the same rules and the same messages. */
export function checkValue(
  name: string,
  text: string,
  shape: ExpectedValue | ValueShape,
): RuleFinding[] {
  const keyword = text === "" ? "enum" : failedKeywordOf(text, shape);
  if (keyword === undefined) return [];
  return describeInvalidValue({ type: problemTypeOf(text, shape, keyword), name, text, shape });
}
