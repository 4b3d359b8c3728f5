import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pageWording } from "../../../../src/commands/serve/page/wording.js";
import { html } from "../../../../src/render/html/page.js";
import { charges, promotion, promotions, rate, rates, tax } from "../../../support/feeds.js";
import { folderWith, PROJECT } from "../../../support/run.js";
import { RATES, rateOf, STAY, started } from "../../../support/server.js";

const FLAG = /--[a-z]/;
const MAY = { from: "2027-05-01", to: "2027-05-07" };
/** The page hides the commands. */
const textOf = (markup) => markup.replace(/<pre.*?<\/pre>|<[^>]*>/gs, "");
const reword = (text) => textOf(pageWording([])(html`<p>${text}</p>`));

test("no advice for a calendar without prices names a flag", () => {
  const source = readFileSync(join(PROJECT, "src/commands/calendar/nothing-bookable.ts"), "utf8");
  const advice = [...source.matchAll(/advice: "(.*?)"/g)].map(([, text]) => text);
  expect(advice.length).toBeGreaterThan(7);
  expect(advice.map(reword).filter((text) => FLAG.test(text))).toEqual([]);
  expect(reword("Try a later date with --booked.")).toBe("Try a later booking date.");
  expect(reword("Try --from 2027-05-01 --to 2027-05-07.")).toBe("Try check-in from 2027-05-01.");
});

test("the views name no flag", async () => {
  const offer = promotions(promotion("p", { percentage: 10 }), { hotel: "H2" });
  const afterTax = rates(rate({ 2: { AmountAfterTax: 100 } }, MAY));
  const server = await started([afterTax, charges(tax("percent room stay", 10)), offer]);
  for (const [path, query, words] of [
    ["prices", { hotel: "H1", booked: STAY.booked }, "100.00 if"],
    ["prices", { hotel: "H1", from: MAY.from, booked: "2027-05-04" }, "book on 2027-05-01"],
    ["prices", { hotel: "H1", booked: "2027-01-01" }, "was sent"],
    ["prices", { hotel: "H2", booked: STAY.booked }, "There are no rates for this hotel."],
    ["day", { hotel: "H2", ...STAY }, "History"],
    ["promotion", { hotel: "H2", name: "q", discount: 20 }, "is assumed to cost"],
  ]) {
    const text = textOf((await server.get(`/page/${path}`, query)).body);
    expect(text).toContain(words);
    expect(text).not.toMatch(FLAG);
  }
});

test("advice to run a command is left out", async () => {
  const server = await started([rates(rate(100, MAY)), charges(tax("percent room stay", "x"))]);
  const prices = textOf((await server.get("/page/prices", { booked: STAY.booked })).body);
  const pasted = textOf((await server.post("/page/pasted", "hello")).body);
  expect(prices).toContain("the real price may differ.");
  expect(prices).not.toContain("feedlint check");
  expect(pasted).toContain("Help: give one whole XML message");
});

test.each([false, true])("a source is a message, not a file name (store: %s)", async (has) => {
  const store = has ? join(folderWith({}), "R&D (1)") : undefined;
  const taxes = { ...charges(tax("percent room stay", 10)), path: "taxes.xml" };
  const server = await started([taxes], { store });
  await server.post(RATES, rates(rate(100, MAY)));
  const prices = textOf((await server.get("/page/prices", { booked: STAY.booked })).body);
  expect(prices).toMatch(/message 1, line \d/);
  expect(prices).toMatch(has ? /\staxes.xml, line \d/ : /\staxes.xml:\d/);
  const jump = rateOf(1000, { sent: "2027-01-16T09:00:00Z" });
  const pasted = textOf((await server.post("/page/pasted", jump)).body);
  expect(pasted).toMatch(/\(message 1, line \d+\).*the new message, line \d/s);
  expect(prices + pasted).not.toContain("to-google");
});

test("a message to copy stays exactly as it is", () => {
  const view = html`<pre data-xml>${"a (--rate)"}</pre>`;
  expect(pageWording([])(view)).toBe(view.markup);
});
