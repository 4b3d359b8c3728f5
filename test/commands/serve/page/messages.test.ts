import { describe, expect, test } from "vitest";
import {
  findChromium,
  PHONE,
  sidewaysScrollOf,
  textIn,
  useServerPage,
} from "../../../support/chromium.js";
import { promotion, promotions, rate, rates } from "../../../support/feeds.js";
import { RATES, started, UPLOADS } from "../../../support/server.js";

const WEEK = { from: "2027-05-03", to: "2027-05-09" };
const ratesOf = (amounts, day, options = {}) =>
  rates(rate(amounts, WEEK), { sent: `2027-01-${day}T09:00:00Z`, ...options });
const effectOf = async (server, query) => (await server.get("/page/effect", query)).body;

test("an effect is that on the state at the message's arrival", async () => {
  const server = await started([ratesOf(100, 15)]);
  for (const message of [ratesOf(110, 16), ratesOf(55, 17), ratesOf(999, 14)]) {
    await server.post(RATES, message);
  }
  const line = (message) => effectOf(server, { message, brief: true });
  expect(await line(1)).toContain("stays more expensive, up to 10%");
  expect(await line(2)).toContain("cheaper, up to 50%");
  // Its timestamp is older than the stored rates.
  expect(await line(3)).toContain("No price changed");
  expect((await server.get("/page/effect", { message: 4 })).json.error).toBe(
    "there is no message 4",
  );
});

test("a change that two adults do not see is still found", async () => {
  const server = await started([ratesOf({ 1: 80, 2: 100 }, 15)]);
  await server.post(RATES, ratesOf({ 1: 88, 2: 100 }, 16));
  expect(await effectOf(server, { message: 1 })).toMatch(/for every party.*up to 10%/s);
  await server.post(RATES, ratesOf({ 1: 132, 2: 105 }, 17));
  expect(await effectOf(server, { message: 2 })).toMatch(/for 2 adults.*up to 5(\.0)?%/s);
  expect(await effectOf(server, { message: 2, "every-party": 1 })).toContain("up to 50%");
});

test.each([
  [10, false],
  [11, true],
])("of a message for %i hotels, only the chosen one is compared: %s", async (size, isSample) => {
  const hotels = Array.from({ length: size }, (_, index) => `H${index + 1}`);
  const server = await started(hotels.map((hotel) => ratesOf(100, 15, { hotel })));
  const { content } = promotions(promotion("p", { percentage: 10 }));
  const forAll = (part) => hotels.map((hotel) => part.replace("H1", hotel)).join("");
  await server.post(`${UPLOADS}/promotions`, content.replace(/<HotelP.*HotelPromotions>/s, forAll));
  const view = await effectOf(server, { message: 1, hotel: "H7" });
  expect(view.includes("effect on H7 alone")).toBe(isSample);
  expect(view.match(/<h2>Hotel /g)).toHaveLength(isSample ? 1 : size);
});

describe.skipIf(!findChromium())("the list of messages", () => {
  const open = useServerPage();

  test("messages appear as they arrive, with their issues and effects", async () => {
    const server = await started([ratesOf(100, 15)]);
    const page = await open(server, "view=messages");
    await textIn(page, "#list").toContain("No messages yet");
    await server.post(RATES, ratesOf(110, 16));
    await textIn(page, "#list").toMatch(/1\. Rates.*more expensive, up to 10%/s);
    await textIn(page, "#effect .figure").toBe("100.00 USD → 110.00 USD");

    await page.focus('[data-message="1"]');
    await server.post(`${UPLOADS}/promotions`, promotions(promotion("tiny", { percentage: 0.15 })));
    await server.post(RATES, "<broken");
    await textIn(page, "#list").toMatch(/3\. Sent as rates\s+Refused.*2\. Promotions\s+1 warning/s);
    await textIn(page, "#message h2").toBe("Message 1: Rates");
    await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("Enter");
    await textIn(page, "#message").toMatch(/Message 2.*1 warning · H1 · .*0\.15/s);
    await page.click('[data-message="3"]');
    await textIn(page, "#effect").toContain("It was refused, so it changed no price.");
    await page.goBack();
    await page.reload();
    await textIn(page, "#message h2").toBe("Message 2: Promotions");
  });

  test("older messages are on further pages", async () => {
    const server = await started();
    for (let sent = 0; sent < 13; sent++) await server.post(RATES, "<broken");
    const page = await open(server, "view=messages");
    await textIn(page, "#list b:first-child:not(.error)").toMatch(/^13\. .*\n2\. Sent as rates$/s);
    await page.getByRole("link", { name: "Older messages" }).click();
    await textIn(page, "#list b:first-child:not(.error)").toBe("1. Sent as rates");
    await page.getByRole("link", { name: "Newer messages" }).click();
    await textIn(page, "#list").toMatch(/^13\. /);
  });

  test("the list can be limited to the chosen hotel", async () => {
    const server = await started(["H1", "H2", "H3"].map((hotel) => ratesOf(100, 15, { hotel })));
    for (const hotel of ["H1", "H2"]) await server.post(RATES, ratesOf(110, 16, { hotel }));
    const page = await open(server, "view=messages");
    await textIn(page, "#list b:first-child").toBe("2. Rates\n1. Rates");
    await page.getByLabel("Only the chosen hotel").press("Space");
    await textIn(page, "#list b:first-child").toBe("1. Rates");
    await textIn(page, "#message h2").toBe("Message 1: Rates");
    await page.reload();
    await page.getByRole("combobox", { name: "Hotel" }).selectOption("H2");
    await textIn(page, "#message h2").toBe("Message 2: Rates");
    await page.getByRole("combobox", { name: "Hotel" }).selectOption("H3");
    await textIn(page, "#list").toBe("No message names the hotel H3.");
    await textIn(page, "#message").toBe("");
  });

  test("feed text stays text, and fits a phone", async () => {
    const hotel = `<img src=x>"'&${"long".repeat(20)}`;
    const escaped = hotel.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;");
    const server = await started();
    await server.post(RATES, ratesOf(100, 15, { hotel: escaped }));
    const page = await open(server, "view=messages&booked=2027-02-01", { viewport: PHONE });
    for (const [tab, part, text] of [
      ["Messages", "#effect", hotel],
      ["Prices", "#day", "History"],
      ["Try a promotion", "[data-xml]", "&lt;img src=x&gt;&quot;&#39;&amp;"],
    ]) {
      await page.getByRole("navigation").getByRole("link", { name: tab }).click();
      if (tab === "Prices") await page.click('[data-date="2027-05-03"]');
      await textIn(page, part).toContain(text);
      expect([await page.locator("img").count(), await sidewaysScrollOf(page)]).toEqual([0, 0]);
    }
    expect(await page.inputValue("[name=hotel]")).toBe(hotel);
  });
});
