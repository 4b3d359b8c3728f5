import { expect, test } from "vitest";
import { IssueLog } from "../../../src/engine/issues/issue-log.js";

function logOf(size, messageOf) {
  const log = new IssueLog();
  for (let line = 1; line <= size; line++) {
    const message = messageOf(line);
    log.add({ code: 1, rule: "a", status: "warning", line, column: 1, at: "", message, help: "" });
  }
  return log;
}
const similar = (line) => `wrong ${line}`;
const different = (line) => "x".repeat(line);

test.each([
  [100, 100, similar, {}],
  [101, 100, similar, { a: 1 }],
  [200, 200, different, {}],
  [201, 200, different, { a: 1 }],
])("of %i issues, %i are kept", (size, kept, messageOf, expected) => {
  const log = logOf(size, messageOf);
  const { issues, omitted } = log.sample(false);
  expect([issues.length, omitted, log.counts.warning]).toEqual([kept, expected, size]);
});

test("hidden warnings count as omitted", () => {
  expect(logOf(101, similar).sample(true)).toEqual({ issues: [], omitted: { a: 101 } });
});

test("issues are in order of line, then of column, and then of code", () => {
  const inOrder = [
    [1, 9, 4],
    [2, 1, 3],
    [2, 5, 1],
    [2, 5, 2],
  ];
  const log = new IssueLog();
  for (const [line, column, code] of inOrder.toReversed()) {
    log.add({
      code,
      rule: `r${code}`,
      status: "error",
      line,
      column,
      at: "",
      message: "",
      help: "",
    });
  }
  expect(log.sample(false).issues.map((it) => [it.line, it.column, it.code])).toEqual(inOrder);
});
