import { expect, test } from "vitest";
import {
  fillTemplate,
  parseTemplate,
} from "../../../../src/hotel/pricing/landing-pages/link-template.js";

const nested = (depth) => "(IF-A)".repeat(depth) + "(ENDIF)".repeat(depth);
const LOOP = "(FOR-EACH-CHILD-AGE)";

test.each([
  ["(IF-A)x(ELSE)y(ENDIF)", undefined],
  ["(IF-A)x", "IF-A"],
  ["x(ENDIF)", "ENDIF"],
  ["(IF-A)(ELSE)(ELSE)(ENDIF)", "ELSE"],
  ["(IF-A)(END-FOR-EACH)", "END-FOR-EACH"],
  [`${LOOP}(ELSE)(END-FOR-EACH)`, "ELSE"],
  [`${LOOP}${LOOP}(END-FOR-EACH)(END-FOR-EACH)`, "FOR-EACH-CHILD-AGE"],
  [nested(20), undefined],
  [nested(21), "IF-A"],
])("%#: the first unbalanced part is found", (url, part) => {
  expect(parseTemplate(url).unbalanced).toBe(part);
});

test.each([
  ["x?id=(ID) \r\n    &q=a b\n\t&r=(IF-A)\n 1\n(ENDIF)", "x?id=a%20b&q=a b&r=1"],
  ["(IF-A)x(ELSE)y(ENDIF)(IF-B)x(ELSE)y(ENDIF)(IF-B)z(ENDIF)", "xy"],
  [`${LOOP}(CHILD-INDEX)=(CHILD-AGE);(END-FOR-EACH)`, "0=4;1=9;"],
])("%s becomes %s", (url, expected) => {
  const values = {
    variables: new Map([["ID", "a b"]]),
    conditions: new Set(["IF-A"]),
    childAges: [4, 9],
  };
  expect(fillTemplate(parseTemplate(url).nodes, values)).toBe(expected);
});
