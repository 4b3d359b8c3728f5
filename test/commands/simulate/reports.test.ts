import { Chalk } from "chalk";
import { expect, test } from "vitest";
import { simulationAsHtml } from "../../../src/commands/simulate/html.js";
import { simulationAsText } from "../../../src/commands/simulate/pretty.js";
import { ask } from "../../support/ask.js";
import { promotion, promotions, rate, rates } from "../../support/feeds.js";

const PLAIN = new Chalk({ level: 0 });
const FEEDS = [
  rates([
    rate("100"),
    rate("200", { room: "suite" }),
    ...["attic", "cellar"].map((room) => rate("50", { room, to: "2027-01-31" })),
  ]),
  promotions(promotion("spring", { percentage: 10 })),
];

test("the terminal shows one bill, lists other offers, and groups equal refusals", async () => {
  const text = simulationAsText(await ask(FEEDS, { country: "DE" }), PLAIN);
  expect(text.split("\n", 2)).toEqual([
    "Hotel H1, 1 night from Mon 2027-05-03 to Tue 2027-05-04",
    "2 adults, on desktop, in DE, booked 2027-02-01 12:00",
  ]);
  expect(text).toMatch(/^ {2}Total +90.00 USD$/m);
  expect(text).toMatch(/^Other offers\n {2}suite \/ flex {2}180.00 USD {2}with spring\n/m);
  expect(text).toMatch(/^Not bookable\n {2}attic \/ flex and cellar \/ flex\n {4}no-rate: /m);
  expect(text).not.toMatch(/incomplete/i);
});

test("the page opens the cheapest offer, or every offer if none can be booked", async () => {
  const opened = async (request) =>
    simulationAsHtml(await ask(FEEDS, request)).match(/class="card offer" open/g);
  expect(await opened({})).toHaveLength(1);
  expect(await opened({ checkin: "2028-05-03" })).toHaveLength(4);
});

test.each([
  [10, null],
  [11, ["and 1 more"]],
])("%i errors in one file make both reports incomplete", async (length, more) => {
  const wrong = Array.from({ length }, (_, index) => rate("lots", { room: `r${index}` }));
  const simulation = await ask(rates([rate("100"), ...wrong]));
  const [text, page] = [simulationAsText(simulation, PLAIN), simulationAsHtml(simulation)];
  for (const report of [text, page]) {
    expect(report).toContain(`Incomplete: ${length} errors in the feeds`);
    expect(report).toMatch(/100.00 USD.*INCOMPLETE/);
    expect(report.match(/and \d+ more/g)).toEqual(more);
  }
});
