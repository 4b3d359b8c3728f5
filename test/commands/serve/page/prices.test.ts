import { describe, expect, test } from "vitest";
import {
  findChromium,
  PHONE,
  sidewaysScrollOf,
  textIn,
  useServerPage,
} from "../../../support/chromium.js";
import {
  availability,
  charges,
  promotion,
  promotions,
  rate,
  rates,
  restrict,
  status,
  stayLimit,
  tag,
  tax,
} from "../../../support/feeds.js";
import { RATES, spawned, started } from "../../../support/server.js";

const MAY = { from: "2027-05-01", to: "2027-05-31" };
const BOOKED = "booked=2027-02-01";
const DAY = '[data-date="2027-05-03"]';
const ratesOf = (amount, options = {}) => rates(rate(amount, MAY), options);
const later = (amount, options = {}) =>
  ratesOf(amount, { sent: "2027-01-16T09:00:00Z", ...options });
const queryOf = (page) => Object.fromEntries(new URL(page.url()).searchParams);
const focusedDay = (page) => page.evaluate(() => document.activeElement.dataset.date);

describe.skipIf(!findChromium())("the price explorer", () => {
  const open = useServerPage();

  test("the hotel, party, length and booking date set the prices", async () => {
    const early = promotion("early", { percentage: 10 }, tag("BookingWindow", { min: 100 }));
    const server = await started([
      ratesOf(100),
      ratesOf({ 1: 150, 2: 200 }, { hotel: "H2" }),
      promotions(early, { hotel: "H2" }),
    ]);
    const page = await open(server, BOOKED);
    await textIn(page, `${DAY} b`).toBe("100.00");
    await page.getByRole("combobox", { name: "Hotel" }).selectOption("H2");
    await textIn(page, `${DAY} b`).toBe("200.00");
    await page.getByLabel("Adults", { exact: true }).fill("1");
    await page.getByLabel("Nights", { exact: true }).fill("2");
    await textIn(page, `${DAY} b`).toBe("300.00");
    await page.locator("[name=booked]").fill("2027-01-20");
    await textIn(page, `${DAY} b`).toBe("270.00");
    expect(queryOf(page)).toEqual({ hotel: "H2", adults: "1", nights: "2", booked: "2027-01-20" });
  });

  test("a day has its bill and history, and Back, Forward and a reload keep the view", async () => {
    const page = await open(await started([ratesOf(100), later(120)]), BOOKED);
    await page.locator("[name=nights]").fill("3");
    await textIn(page, `${DAY} b`).toBe("360.00");
    await page.click(DAY);
    await textIn(page, ".panel").toMatch(
      /from Mon 2027-05-03.*360.00 USD.*History.*was 100.00.*now 120.00/s,
    );
    await page.reload();
    await textIn(page, ".panel").toMatch(/3 nights from Mon 2027-05-03.*Night of Wed 2027-05-05/s);
    await page.goBack();
    await textIn(page, ".panel-head").toContain("3 nights from Sat 2027-05-01");
    await page.goBack();
    await textIn(page, `${DAY} b`).toBe("120.00");
    expect(await page.inputValue("[name=nights]")).toBe("1");
    await page.goForward();
    await page.goForward();
    await textIn(page, ".panel-head").toContain("3 nights from Mon 2027-05-03");
  });

  test("a day shows its other readings", async () => {
    // Google does not say whether a tax is added to a rate that includes tax already.
    const afterTax = ratesOf({ 2: { AmountAfterTax: 100 } });
    const server = await started([afterTax, charges(tax("percent room stay", 10))]);
    const page = await open(server, `${BOOKED}&day=2027-05-03`);
    await textIn(page, ".panel").toMatch(/110.00 USD.*Other readings.*100.00 if/s);
  });

  test("the keyboard reaches a day, and a new message does not take the focus", async () => {
    const server = await started([ratesOf(100)]);
    const page = await open(server, BOOKED);
    await textIn(page, `${DAY} b`).toBe("100.00");
    await page.focus("#stay [name=country]");
    for (const key of ["Tab", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
    expect(await focusedDay(page)).toBe("2027-05-03");
    await server.post(RATES, later(120));
    await textIn(page, `${DAY} b`).toBe("120.00");
    await textIn(page, ".panel").toMatch(/2027-05-03.*120.00 USD.*was 100.00/s);
    expect(await focusedDay(page)).toBe("2027-05-03");
    expect(await page.$eval(DAY, (day) => getComputedStyle(day).outlineWidth)).toBe("3px");
    await page.goBack();
    expect(queryOf(page).day).toBeUndefined();
  });

  test("bad input names its field, and shows no price", async () => {
    const server = await started([ratesOf(100)]);
    const page = await open(server, `${BOOKED}&nights=0`);
    await textIn(page, "[role=alert]").toMatch(/^“Nights” .*whole number from 1/);
    expect(await page.getAttribute("[name=nights]", "aria-invalid")).toBe("true");
    await page.fill("[name=nights]", "1");
    await textIn(page, `${DAY} b`).toBe("100.00");
    await page.fill("[name=child-ages]", "four");
    await textIn(page, "[role=alert]").toMatch(/^“Children's ages”/);
    expect(await page.locator(DAY).count()).toBe(0);
    await page.fill("[name=child-ages]", "");
    await page.locator("[name=from]").pressSequentially("05");
    await page.keyboard.press("Enter");
    await textIn(page, "[role=alert]").toBe("“First check-in” is not a complete date.");
    await page.goto(`${server.address}/?view=nothing&hotel=H9`);
    await textIn(page, "[role=alert]").toContain('No feed names the hotel "H9"');
  });

  test("a slow answer is announced, and never replaces a later one", async () => {
    const page = await open(await started([ratesOf(100)]), BOOKED);
    await textIn(page, `${DAY} b`).toBe("100.00");
    const held = new Promise((resolve) => page.route(/prices.*nights=2/, resolve));
    await page.fill("[name=nights]", "2");
    const slow = await held;
    const response = await slow.fetch();
    expect(await page.textContent("#calendar > .progress")).toBe("Working…");
    await page.fill("[name=nights]", "3");
    await textIn(page, `${DAY} b`).toBe("300.00");
    await slow.fulfill({ response });
    await page.waitForResponse(/page\/news/);
    await textIn(page, `${DAY} b`).toBe("300.00");
    expect(await page.textContent("#calendar > .progress")).toBe("");
  });

  test("an empty store says what to do, the first message ends that, and a stop is noticed", async () => {
    const server = await started();
    const page = await open(server, BOOKED);
    await textIn(page, "main").toMatch(new RegExp(`No prices yet.*${server.address}`, "s"));
    await server.post(RATES, ratesOf(100));
    await textIn(page, `${DAY} b`).toBe("100.00");
    await textIn(page, "#empty").toBe("");
    await server.close();
    await textIn(page, "#connection").toMatch(/does not answer.*out of date/);
  });

  test("a new hotel does not take the place of the one that is shown", async () => {
    const server = await started([ratesOf(100, { hotel: "H2" })]);
    const page = await open(server, BOOKED);
    await textIn(page, `${DAY} b`).toBe("100.00");
    await server.post(RATES, ratesOf(200));
    await expect.poll(() => queryOf(page).hotel, { timeout: 60_000 }).toBe("H2");
    await page.reload();
    await textIn(page, `${DAY} b`).toBe("100.00");
  });

  test("on a phone, a day opens a sheet that can be closed", async () => {
    const page = await open(await started([ratesOf(100)]), BOOKED, { viewport: PHONE });
    await page.click(DAY);
    await textIn(page, ".panel").toMatch(/100.00 USD.*History/s);
    expect(await sidewaysScrollOf(page)).toBe(0);
    await page.getByRole("button", { name: "Close" }).click();
    await textIn(page, ".panel").toBe("");
    expect([queryOf(page).day, await focusedDay(page)]).toEqual([undefined, "2027-05-03"]);
  });

  test("the built command serves the page behind a token, which leaves the URL", async () => {
    const server = await spawned(["examples/hotel", "--token", "a-long-enough-secret"]);
    expect((await server.get("/page/main.js")).status).toBe(401);
    const page = await open(server, `token=a-long-enough-secret&${BOOKED}&nights=3&day=2027-05-06`);
    await textIn(page, ".panel").toMatch(/360.38 EUR.*Other rooms and plans.*History/s);
    expect(page.url()).not.toContain("secret");
    await page.context().clearCookies();
    await textIn(page, "#connection").toContain("needs its token again");
  });
});

describe.skipIf(!findChromium())("an open page", () => {
  const open = useServerPage();

  test("asks for its prices again only after a message for its own hotel", async () => {
    const server = await started([ratesOf(100), ratesOf(200, { hotel: "H2" })]);
    const page = await open(server, BOOKED);
    await textIn(page, "#day").toContain("History");
    const asked = [];
    page.on("request", (it) => asked.push(new URL(it.url()).pathname));
    await server.post(RATES, later(220, { hotel: "H2" }));
    await server.post(RATES, "<broken");
    await textIn(page, "#count").toBe("2");
    await page.waitForResponse(/news\?known=2/);
    expect(new Set(asked)).toEqual(new Set(["/page/news"]));
    await server.post(RATES, later(120));
    await textIn(page, `${DAY} b`).toBe("120.00");
    await page.getByRole("combobox", { name: "Hotel" }).selectOption("H2");
    await textIn(page, `${DAY} b`).toBe("220.00");

    // The calendar goes out of date while it is hidden and another hotel is chosen.
    await page.getByRole("link", { name: "Paste a message" }).click();
    await page.getByRole("combobox", { name: "Hotel" }).selectOption("H1");
    await server.post(RATES, later(230, { hotel: "H2" }));
    await textIn(page, "#count").toBe("4");
    await page.getByRole("combobox", { name: "Hotel" }).selectOption("H2");
    await page.getByRole("link", { name: "Prices" }).click();
    await textIn(page, `${DAY} b`).toBe("230.00");
  });

  test("offers a length of stay that can be booked, and sets it by keyboard", async () => {
    const limits = [restrict(MAY, status("Open")), restrict(MAY, stayLimit("SetMinLOS", 3))];
    const page = await open(await started([ratesOf(100), availability(limits)]), BOOKED);
    await page.getByRole("button", { name: "3 nights", exact: true }).press("Enter");
    await textIn(page, `${DAY} b`).toBe("300.00");
    expect([await page.inputValue("[name=nights]"), queryOf(page).nights]).toEqual(["3", "3"]);
  });

  test("is reached by a link with the token from another site", async () => {
    const server = await started([ratesOf(100)], { token: "secret" });
    const page = await open(server, "token=secret");
    await page.goto("about:blank");
    await page.context().clearCookies();
    await page.setContent(`<a href="${server.address}/?token=secret&${BOOKED}">Prices</a>`);
    await page.click("a");
    await textIn(page, `${DAY} b`).toBe("100.00");
  });
});
