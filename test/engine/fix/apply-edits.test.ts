import { expect, test } from "vitest";
import { applyFixes } from "../../../src/engine/fix/apply-edits.js";

const LINE = "abcdef";

/** An edit that writes these letters of the line as capitals. */
function capitals(letters) {
  const column = LINE.indexOf(letters) + 1;
  return {
    line: 1,
    column,
    length: letters.length,
    replaces: letters,
    text: letters.toUpperCase(),
  };
}

function apply(...editsOfEachFix) {
  const fixes = editsOfEachFix.map((edits) => ({ edits }));
  const { bytes, made } = applyFixes(Buffer.from(LINE), "UTF-8", fixes);
  return [bytes.toString(), made];
}

test.each([
  ["fixes with a gap between them are both made", [["ab"], ["de"]], "ABcDEf", 2],
  ["fixes that touch are both made", [["ab"], ["cd"]], "ABCDef", 2],
  ["edits of one fix that touch are both made", [["ab", "cd"]], "ABCDef", 1],
  ["of fixes that share a character, the first is made", [["abc"], ["cd"]], "ABCdef", 1],
  ["the first is the first in the text", [["cd"], ["abc"]], "ABCdef", 1],
  ["a fix that overlaps loses its later edits too", [["ab"], ["bc", "f"]], "ABcdef", 1],
  ["a fix that overlaps loses its earlier edits too", [["cd"], ["a", "de"]], "abCDef", 1],
  ["a fix that is left out does not block another", [["ab"], ["bc", "de"], ["ef"]], "ABcdEF", 2],
  ["a fix that names a place twice is made once", [["ab", "ab"]], "ABcdef", 1],
])("%s", (_, fixes, text, made) => {
  expect(apply(...fixes.map((parts) => parts.map(capitals)))).toEqual([text, made]);
});

test("a fix is left out whole if one of its edits expects other text", () => {
  const stale = { ...capitals("cd"), replaces: "xy" };
  expect(apply([capitals("a"), stale], [capitals("f")])).toEqual(["abcdeF", 1]);
});
