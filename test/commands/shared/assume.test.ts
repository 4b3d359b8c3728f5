import { join } from "node:path";
import { Chalk } from "chalk";
import { describe, expect, test } from "vitest";
import { comparisonAsText } from "../../../src/commands/compare/pretty.js";
import { simulationAsHtml } from "../../../src/commands/simulate/html.js";
import { simulationAsText } from "../../../src/commands/simulate/pretty.js";
import { calendar, compare, diff, loadFeeds } from "../../../src/index.js";
import { ask, issues, rulesBroken, STAY, total } from "../../support/ask.js";
import {
  availability,
  charges,
  file,
  open,
  promotion,
  promotions,
  rate,
  rates,
  tag,
  tax,
} from "../../support/feeds.js";
import { feedlint, folderWith } from "../../support/run.js";

const plain = new Chalk({ level: 0 });

function configWith(assumptions) {
  const name = "feedlint.config.json";
  return join(folderWith({ [name]: JSON.stringify({ version: 1, assumptions }, null, 2) }), name);
}

// Two nights from the 3rd cost 60 + 100, or 80 + 100 if the floor lifts.
const nightly = rates([rate(200), rate(60, { from: "2027-05-03", to: "2027-05-03" })]);
const FEEDS = [
  nightly,
  promotions(promotion("p", { percentage: 50 }, tag("Floor", { amount_per_night: 80 }))),
];
const assume = { floor: "lifts" };
const oneStay = { from: STAY.checkin, to: STAY.checkin, nights: 2, adults: 2, booked: STAY.booked };

test("a request overrides the readings of loadFeeds, which override the config", async () => {
  const config = configWith(assume);
  expect(await total(FEEDS, { nights: 2, config })).toBe("180.00");
  const feeds = await loadFeeds(FEEDS, { config, assume: { floor: "never-lifts" } });
  const totals = [undefined, assume].map(
    (it) => feeds.simulate({ ...STAY, nights: 2, assume: it }).offers[0].total,
  );
  expect(totals).toEqual(["160.00", "180.00"]);
});

test.each([
  [{ flor: "lifts" }, '--assume: there is no assumption "flor"; did you mean "floor"?'],
  [{ availability: "open" }, 'did you mean "default-availability"?'],
  [{ constructor: "x" }, "choose default-availability, promotion-choice,"],
  [{ floor: "lift" }, 'floor takes never-lifts or lifts, not "lift"; did you mean "lifts"?'],
  [{ floor: true }, 'floor takes never-lifts or lifts, not "true"'],
  ["floor=lifts", "the option assume must be an object"],
])("%j is refused", async (wrong, message) => {
  await expect(ask(FEEDS, { assume: wrong })).rejects.toThrow(message);
});

test("a wrong reading in the config is located", async () => {
  const config = configWith({ floor: "up" });
  await expect(ask(FEEDS, { config })).rejects.toThrow(`${config}:4: floor takes`);
});

test("--assume can be repeated, and overrides the nearest config", () => {
  const config = JSON.stringify({ assumptions: { floor: "never-lifts" } });
  const cwd = folderWith({ "a.xml": FEEDS[0], "b.xml": FEEDS[1], "feedlint.config.json": config });
  const stay = "simulate --checkin 2027-05-03 --nights 2 --booked 2027-02-01 --format json";
  const { stdout } = feedlint(`${stay} --assume floor=lifts --assume any-order=message`, { cwd });
  expect(JSON.parse(stdout).offers[0].total).toBe("180.00");
  expect(feedlint("check --assume floor", { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("NAME=READING"),
  });
});

test("the bill shows the other total under its own", async () => {
  const simulation = await ask(FEEDS, { nights: 2 });
  const line = "180.00 if a floor also lifts cheaper nights (--assume floor=lifts)";
  expect(simulationAsText(simulation, plain)).toContain(`160.00 USD\n  ${line}\n`);
  expect(simulationAsHtml(simulation).split("</table>")[1]).toContain(`<li>${line}</li>`);
});

test("a refusal shows the total that another reading would give", async () => {
  const simulation = await ask([nightly, availability(open({ to: "2027-05-02" }))]);
  for (const output of [simulationAsText(simulation, plain), simulationAsHtml(simulation)]) {
    expect(output).toMatch(/Bookable at 60.00 USD if .* \(--assume default-availability=open\)/);
  }
});

test("calendar prices with the readings, and names one that changes a stay", async () => {
  const usual = await calendar(FEEDS, oneStay);
  expect(usual.stays[0].total).toBe("160.00");
  expect(usual.notes.at(-1).message).toMatch(/2 nights from 2027-05-03.*--assume floor=lifts/);
  expect((await calendar(FEEDS, { ...oneStay, config: configWith(assume) })).stays[0].total).toBe(
    "180.00",
  );
});

test("diff prices with the readings, and keeps them in its commands", async () => {
  const { changes } = await diff(nightly, FEEDS, { ...oneStay, assume });
  // 260 falls to 180.
  expect(changes[0].percent.max).toBe("30.8");
  expect(changes[0].example.command).toMatch(/ --assume floor=lifts$/);
});

describe("check", () => {
  test.each([
    [
      "rates-never-opened",
      [nightly, availability(open({ to: "2027-05-02" }))],
      { "default-availability": "open" },
    ],
    [
      "tax-charged-twice",
      [rates(rate({ 2: { AmountAfterTax: 110 } })), charges(tax("percent room stay", 10))],
      { "tax-on-after-tax-rate": "included" },
    ],
    [
      "promotion-never-wins",
      [
        promotions([
          promotion("a", { percentage: 20 }),
          promotion("b", { percentage: 10, rank: 1 }),
        ]),
      ],
      { "ranked-promotions": "alone" },
    ],
    [
      "discount-too-deep",
      [
        nightly,
        promotions([
          promotion("a", { percentage: 60 }),
          promotion("b", { percentage: 10, rank: 1 }),
        ]),
      ],
      { "ranked-promotions": "alone" },
    ],
  ])("%s follows the readings", async (rule, feeds, readings) => {
    expect(await rulesBroken(feeds)).toContain(rule);
    expect(await rulesBroken(feeds, { assume: readings })).not.toContain(rule);
  });

  test("its commands keep the readings", async () => {
    const feeds = [nightly, promotions(promotion("a", { percentage: 60 }))];
    const found = await issues(feeds, { assume: { floor: "lifts", rounding: "each-line" } });
    expect(found.find(({ command }) => command).command).toMatch(
      / --assume floor=lifts --assume rounding=each-line$/,
    );
  });
});

describe("compare", () => {
  const against = (rows, feeds = FEEDS, options = {}) => {
    const lines = rows.map(([nights, total]) => `H1,2027-05-03,${nights},${total}`);
    const expected = file("site.csv", ["hotel,checkin,nights,total", ...lines].join("\n"));
    return compare(feeds, { expected, booked: STAY.booked, ...options });
  };
  const lifted = [
    [2, 180],
    [3, 280],
  ];

  test("one miss gets a clue, but no line in the summary", async () => {
    const { misses, summary } = await against([[2, 180]]);
    expect(misses[0].clues).toMatchObject([
      { kind: "reading", assumption: "floor", reading: "lifts" },
    ]);
    expect(summary.settings).toBeUndefined();
  });

  test("the summary names a reading that explains several, and what it would break", async () => {
    const comparison = await against([...lifted, [4, 360], [5, 999]]);
    expect(comparison.summary.settings).toEqual([
      { assumption: "floor", reading: "lifts", explains: 2, breaks: 1 },
    ]);
    expect(comparisonAsText(comparison, plain)).toMatch(
      /2 of the 3 misses would match if .*floor=lifts\)\. 1 other price would then miss/,
    );
    expect((await against(lifted, FEEDS, { assume })).misses).toEqual([]);
  });

  test("a reading that breaks as many rows as it explains is not named", async () => {
    expect((await against([...lifted, [4, 360], [5, 460]])).summary.settings).toBeUndefined();
  });

  test("a stay that the feed does not sell gets a clue too", async () => {
    const { misses } = await against(
      [[1, 60]],
      [nightly, availability(open({ to: "2027-05-02" }))],
    );
    expect(misses[0].clues).toMatchObject([{ assumption: "default-availability" }]);
  });
});
