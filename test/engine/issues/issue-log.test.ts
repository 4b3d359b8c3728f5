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
