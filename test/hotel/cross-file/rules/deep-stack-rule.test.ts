import { describe, expect, test } from "vitest";
import { issues, rulesBroken } from "../../../support/ask.js";
import {
  freeNights,
  promotion,
  promotions,
  range,
  rate,
  rates,
  rooms,
  stacking,
  tag,
} from "../../../support/feeds.js";
import { feedlint, folderWith, inShell } from "../../../support/run.js";

const dates = (name, ...args) => tag(`${name}Dates`, {}, range(...args));
const length = (limits) => tag("LengthOfStay", limits);
const may = (from, to, rest = {}) => ({ from: `2027-05-${from}`, to: `2027-05-${to}`, ...rest });
const percent = (id, percentage, ...rest) => promotion(id, { percentage }, ...rest);

describe("a discount that is too deep", () => {
  const mobile = tag("Devices", {}, '<Device type="mobile"/>');
  const conditional = promotions([
    percent("long", 30, length({ min: 4 }), dates("Checkin", "2027-05-01", "2027-05-31", "S")),
    percent(
      "app",
      30,
      stacking("any"),
      mobile,
      tag("BookingWindow", { max: 10 }),
      rooms("king &amp; queen's"),
    ),
  ]);

  test.each([
    [
      "with rates",
      { "it's.xml": conditional, "r.xml": rates(rate(200, { room: "king &amp; queen's" })) },
      "392.00",
    ],
    ["without", { "it's.xml": conditional }, "196.00"],
    [
      "on the cheapest nights",
      {
        "p.xml": promotions(promotion("p", { fixed_amount: 60 })),
        "r.xml": rates([rate(200), rate(60, may(10, 12))]),
      },
      "0.00",
    ],
  ])("comes with a command that shows it: %s", (_, files, roomTotal) => {
    const cwd = folderWith(files);
    const found = JSON.parse(
      feedlint(["check", ...Object.keys(files), "-f", "json"], { cwd }).stdout,
    );
    const [issue, ...others] = found.files.flatMap((it) => it.issues);
    expect([issue.rule, others]).toEqual(["discount-too-deep", []]);
    expect(issue.message).toContain(`down to ${roomTotal}`);
    expect(JSON.parse(inShell(`${issue.command} -f json`, cwd).stdout).offers[0].roomTotal).toBe(
      roomTotal,
    );
  });

  test.each([
    ["exactly half", [promotion("p", freeNights(2, 1, 100, "last"))]],
    [
      "stacks that no stay meets",
      [percent("a", 40, length({ max: 2 })), percent("b", 40, stacking("any"), length({ min: 3 }))],
    ],
    [
      "promotions that do not stack",
      [percent("a", 40, mobile), percent("b", 40, length({ min: 3 }))],
    ],
    ["a floor", [percent("a", 90, tag("Floor", { amount_per_night: 60 }))]],
  ])("is not %s", async (_, entries) => {
    expect(await rulesBroken([promotions(entries), rates(rate(100))])).toEqual([]);
  });

  test("is not a fixed amount against a rate that nobody gave", async () => {
    expect(await rulesBroken(promotions(promotion("yen", { fixed_amount: 2000 })))).toEqual([]);
  });
});

test.each([
  ["50", []],
  ["50.01", ["discount-too-deep"]],
])("%s percent off gives %j", async (percentage, expected) => {
  const feed = promotions(percent("p", percentage));
  expect(await rulesBroken(feed)).toEqual(expected);
  expect(await rulesBroken([feed, rates(rate(100))])).toEqual(expected);
});

test("at most five stacks are reported, the largest discounts first", async () => {
  const all = [60, 65, 70, 75, 80, 85].map((off) => percent(`p${off}`, off, rooms(`r${off}`)));
  expect((await issues(promotions(all))).map(({ line }) => line)).toEqual([4, 5, 6, 7, 8]);
});
