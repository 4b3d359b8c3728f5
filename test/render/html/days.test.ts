import { describe, expect, test } from "vitest";
import { runCalendar } from "../../../src/commands/calendar/calendar.js";
import { calendarAsHtml, calendarView } from "../../../src/commands/calendar/html.js";
import { findChromium, PHONE, sidewaysScrollOf, useChromium } from "../../support/chromium.js";
import * as feed from "../../support/feeds.js";

const FIRST_WEEK = feed.stayDates("all", feed.range("2027-05-01", "2027-05-07"));
const FEEDS = [
  feed.propertyData([feed.room("king"), feed.plan("flex")]),
  feed.rates(feed.rate("100", { to: "2027-07-30" })),
  feed.promotions(feed.promotion("spring", { percentage: 10 }, FIRST_WEEK)),
];
const run = (request = {}) =>
  runCalendar(FEEDS, { from: "2027-05-01", to: "2027-07-31", booked: "2027-02-01", ...request });
const day = (page, date) => page.getByRole("button", { name: date });

describe.skipIf(!findChromium())("a calendar in Chromium", () => {
  const open = useChromium();
  const openCalendar = async (request = {}, options = {}) =>
    open(calendarAsHtml(await run(request)), options);

  test("a day names its promotion or its reason, and a chip fades the other days", async () => {
    const page = await openCalendar();
    expect(await day(page, "2027-05-07").innerText()).toMatch(/^7\s+90\.00\s+spring$/);
    expect(await day(page, "2027-07-31").innerText()).toMatch(/^31\s+×\s+no rate$/);
    const bright = () =>
      page.$$eval(
        ".day",
        (days) => days.filter((it) => getComputedStyle(it).opacity === "1").length,
      );
    const chip = page.getByRole("button", { name: "spring 7" });
    await chip.click();
    expect(await bright()).toBe(7);
    await chip.click();
    expect(await bright()).toBe(31 + 30 + 31);
  });

  test("a bill keeps the spaces between its lines", async () => {
    const page = await openCalendar();
    await day(page, "2027-05-03").click();
    const bill = await page.locator(".panel").innerText();
    expect(bill).toContain("1 night from Mon 2027-05-03, 2 adults");
    expect(bill).toContain("king / flex king, flex");
    expect(bill).toContain("promotion spring 10% off");
  });

  test.each(["2027-05-01", "2027-06-15", "2027-07-16"])(
    "on a phone, the total of a long bill and the day %s are both in view",
    async (date) => {
      const page = await openCalendar({ nights: 14 }, { viewport: PHONE });
      const total = page.locator(".figure");
      expect(await total.isVisible()).toBe(false);
      await day(page, date).click();
      await page.locator(".panel-body").evaluate((it) => it.scrollTo(0, 200));
      const [cell, figure] = [await day(page, date).boundingBox(), await total.boundingBox()];
      expect(await total.innerText()).toBe("1400.00 USD");
      expect(cell.y).toBeGreaterThanOrEqual(0);
      expect(cell.y + cell.height).toBeLessThan((await page.locator(".panel").boundingBox()).y);
      expect(figure.y).toBeGreaterThan(cell.y);
      expect(figure.y + figure.height).toBeLessThan(PHONE.height);
      expect(await sidewaysScrollOf(page)).toBe(0);
      await page.keyboard.press("Escape");
      expect(await total.isVisible()).toBe(false);
    },
  );

  test("the page follows a dark colour scheme", async () => {
    const page = await openCalendar({}, { colorScheme: "dark" });
    const red = await page.$eval("body", (it) => getComputedStyle(it).backgroundColor.match(/\d+/));
    expect(Number(red)).toBeLessThan(50);
  });

  test("a view that replaces another opens its own bills, or asks the page for them", async () => {
    const page = await openCalendar();
    const swap = ({ markup }) =>
      page
        .locator("main")
        .evaluate((main, it) => void Object.assign(main, { innerHTML: it }), markup);
    await day(page, "2027-05-10").click();
    const { result, explain } = await run({ nights: 2 });
    await swap(calendarView(result, explain));
    await day(page, "2027-05-10").click();
    expect(await page.locator(".figure").innerText()).toBe("200.00 USD");

    await swap(calendarView(result));
    await page.evaluate(() =>
      document.addEventListener("feedlint:day", ({ detail }) => {
        detail.panel.textContent = `asked for ${detail.date}`;
      }),
    );
    await day(page, "2027-05-11").click();
    expect(await page.locator(".panel-body").innerText()).toBe("asked for 2027-05-11");
  });
});
