/** What a rule says to write instead, and the edits that a reader makes of it. */

import type { Position } from "../../values/source.js";
import { isRespellingOf } from "../../values/text/spelling.js";

/** A rule gives one only if what is written has exactly one meaning. */
export interface Fix {
  readonly from: string;
  readonly to: string;
  /**
   * What `from` is. The default is the whole value of the attribute, element or cell.
   * - `part`: each place where it occurs in that value.
   * - `name`: the name of the attribute or element.
   */
  readonly of?: "part" | "name";
  /** In XML: whether the fix collides with no sibling. The answer is final at the parent's end. */
  hasRoom?(): boolean;
}

/** Replaces text on one line. It never adds or removes a line. */
export interface Edit extends Position {
  readonly length: number;
  /** The text that is there now. */
  readonly replaces: string;
  readonly text: string;
}

/** The edits that repair one issue. They must be made together. */
export interface IssueFix {
  readonly edits: readonly Edit[];
}

/** A fix if `written` is exactly one of the known words, apart from letter case and separators. */
export function respelling(written: string, known: Iterable<string>, of?: Fix["of"]) {
  const [to, other] = new Set([...known].filter((word) => isRespellingOf(written, word)));
  const isSure = to !== undefined && to !== written && other === undefined;
  return isSure ? ({ from: written, to, of } satisfies Fix) : undefined;
}
