import { expect, test } from "vitest";
import { check } from "../../../../src/index.js";
import { issues } from "../../../support/ask.js";
import * as feeds from "../../../support/feeds.js";

const RULE = { rule: "same-timestamp-conflict" };

test("each of many messages with one timestamp is compared with the last value before it", async () => {
  // Ten ids take turns, and each changes its value on every second turn.
  const messages = Array.from({ length: 1000 }, (_, n) =>
    feeds.promotions(feeds.promotion(`p${n % 10}`, { percentage: 10 + (Math.floor(n / 20) % 2) })),
  );
  expect((await check(messages, RULE)).summary.warnings).toBe(49 * 10);
});

test("availability for a whole room meets only the plans that were sent for its days", async () => {
  const send = (status, plan, month) =>
    feeds.availability(
      feeds.restrict(
        { plan, from: `2027-${month}-01`, to: `2027-${month}-02` },
        feeds.status(status, "Master"),
      ),
    );
  const messages = [send("Open", "saver", "03"), send("Open", "flex", "04")];
  expect(await issues([...messages, send("Close", null, "05")], RULE)).toEqual([]);
  const [issue, other] = await issues([...messages, send("Close", null, "04")], RULE);
  expect([issue.message, other]).toEqual([expect.stringContaining("king/flex"), undefined]);
  expect(issue.message).not.toContain("such values");
});
