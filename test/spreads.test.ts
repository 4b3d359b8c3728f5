// A call takes only about 100,000 arguments, so `push(...items)` overflows the stack on a large feed.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseAst } from "rolldown/parseAst";
import { expect, test } from "vitest";
import { PROJECT } from "./support/run.js";

/** Every list that is spread into these is a tuple, or is written out in the source. */
const TAKE_SHORT_LISTS = [
  ...["super", "run", "ReadFailure", "HotelChanges", "reuseRule", "keyOf", "partAt", "words"],
  ...["transactionCodeOf", "googleCodeOf", "simulateIn", "historyIn", "calendarIn"],
  ...["calendarSteps", "partOf", "this.changes.causesOf"],
  // These build the examples of rules.
  ...["chain", "condition", "data", "elementXml", "hotelTree", "march", "propertiesXml"],
  ...["assets", "records", "taxXml"],
];

/** The calls in a source text that pass the items of a list as arguments. */
function unboundedCallsIn(source) {
  const found = [];
  const textOf = ({ start, end }) => source.slice(start, end);
  const visit = (node) => {
    if (node?.type === "CallExpression" || node?.type === "NewExpression") {
      const callee = textOf(node.callee);
      const spreads = node.arguments.some(({ type }) => type === "SpreadElement");
      // The project has methods named `apply` too, which belong to no built-in function.
      const applies =
        /^Reflect\.(apply|construct)$|(^Math\.\w+|\.(push|unshift|splice|concat|assign|from\w+))\.apply$/.test(
          callee,
        );
      if (applies || (spreads && !TAKE_SHORT_LISTS.includes(callee))) found.push(textOf(node));
    }
    if (node && typeof node === "object") Object.values(node).forEach(visit);
  };
  visit(parseAst(source, { lang: "ts" }));
  return found;
}

test.each([
  ["a.push(1, ...b)", 1],
  ["f(Math.max(\n...b))", 1],
  ["new Thing(...b)", 1],
  ["Math.min.apply(null, b); [].push.apply(a, b); Reflect.apply(f, a, b)", 3],
  ["f([...b], { ...c }); step.apply(prices); (...rest) => rest", 0],
])("%j has %i unbounded calls", (source, count) => {
  expect(unboundedCallsIn(source)).toHaveLength(count);
});

test("no list is spread into a call; use `append`, `maxOf`, `minOf` or pass the list", () => {
  const calls = readdirSync(join(PROJECT, "src"), { recursive: true })
    .filter((name) => name.endsWith(".ts") && !name.startsWith("generated"))
    .flatMap((name) =>
      unboundedCallsIn(readFileSync(join(PROJECT, "src", name), "utf8")).map(
        (call) => `${name}: ${call}`,
      ),
    );
  expect(calls).toEqual([]);
});
