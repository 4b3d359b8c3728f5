/** A value that its schema refused. `value-rules.ts` and `format-rules.ts` report it. */

import { describeOddCharacter, findOddCharacter } from "../../../values/text/characters.js";
import { quoted } from "../../../values/text/words.js";
import { defineProblemHook } from "../../rules/hooks.js";
import type { ValueShape } from "./shape.js";

export interface InvalidValue {
  readonly type: "empty" | "too-long" | "not-listed" | "out-of-range" | "wrong-format";
  /** The name of the attribute, element or column. */
  readonly name: string;
  readonly text: string;
  readonly shape: ValueShape;
  /** It is optional, and leaving it out changes no other data. */
  readonly mayBeLeftOut?: boolean;
}

export const onInvalidValue = defineProblemHook<InvalidValue>();

/** @param keyword the JSON Schema keyword that failed */
export function problemTypeOf(
  text: string,
  shape: ValueShape,
  keyword: string,
): InvalidValue["type"] {
  if (text === "") return "empty";
  if (keyword === "maxLength") return "too-long";
  if (shape.values || shape.format === undefined) return "not-listed";
  return keyword === "format" ? "wrong-format" : "out-of-range";
}

/** The value in quotes, with a remark if it holds a character that is hard to see. */
export function describeText(text: string): string {
  const odd = findOddCharacter(text);
  return odd ? `${quoted(text)}, which holds ${describeOddCharacter(odd)}` : quoted(text);
}
