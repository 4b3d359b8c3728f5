import { describe, expect, test } from "vitest";
import { findChromium, useChromium } from "../../support/chromium.js";
import { promotion, promotions, rate, rates } from "../../support/feeds.js";
import { feedlint, folderWith, PROJECT } from "../../support/run.js";

const executablePath = findChromium();
if (!executablePath) {
  // Not through the console, which the test runner may keep to itself.
  process.stderr.write(
    "Skipped: the browser tests of the HTML reports (test/render/html). " +
      "Put chromium on PATH, or name it in $CHROMIUM.\n",
  );
}

describe.skipIf(!executablePath)("in Chromium", () => {
  const openMarkup = useChromium();

  function open(command, cwd = PROJECT) {
    const { stdout, stderr } = feedlint(`${command} --format html`, { cwd });
    expect(stderr).toBe("");
    return openMarkup(stdout);
  }

  const CALENDAR =
    "calendar examples/hotel --from 2027-05-01 --to 2027-06-30 --nights 3,7 --booked 2027-02-01";
  const day = (page, date) => page.getByRole("button", { name: date });
  const bill = (page) => page.locator(".panel").innerText();

  test("a click opens a day's bill, or says why there is none", async () => {
    const page = await open(CALENDAR);
    await day(page, "2027-05-06").click();
    // 380 less 15%, with 6% tax and 18 for the city.
    expect(await bill(page)).toMatch(/3 nights from Thu 2027-05-06.*spring.*Total\s+360\.38 EUR/s);
    await day(page, "2027-05-21").click();
    expect(await bill(page)).toContain("no-inventory");
  });

  test("the keyboard opens a day's bill, and the day is kept for another length", async () => {
    const page = await open(CALENDAR);
    for (const [keys, heading] of [
      ["Tab Tab Tab Tab Tab Enter", "3 nights from Sat 2027-05-01"],
      ["ArrowLeft ArrowRight", "3 nights from Sun 2027-05-02"],
      ["ArrowDown", "3 nights from Sun 2027-05-09"],
      ["Shift+Tab Shift+Tab Shift+Tab Shift+Tab ArrowDown", "7 nights from Sun 2027-05-09"],
      ["Tab Tab Tab Tab Tab ArrowUp", "7 nights from Sun 2027-05-02"],
    ]) {
      for (const key of keys.split(" ")) await page.keyboard.press(key);
      expect(await bill(page)).toContain(heading);
    }
  });

  test("a more expensive day is darker", async () => {
    const page = await open(CALENDAR);
    const redOf = (date) =>
      day(page, date).evaluate((it) => Number(getComputedStyle(it).backgroundColor.match(/\d+/)));
    expect(await redOf("2027-06-22")).toBeLessThan((await redOf("2027-05-03")) - 100);
  });

  test("the check report has counts, then issues with their source", async () => {
    const page = await open("check examples/hotel examples/broken");
    const headings = await page.locator("h2").allInnerTexts();
    expect(headings.slice(0, 3)).toEqual(["By rule", "By hotel", "Issues"]);
    const card = page.locator(".card", { hasText: "percentage-as-fraction" });
    expect(await card.locator("mark").innerText()).toBe('percentage="0.15"');
  });

  const HOSTILE = `</script><img src=x onerror=alert(1)>"'&amp;<!--`;
  const inXml = HOSTILE.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const sold = (amount) =>
    rates(rate(amount, { from: "2027-05-03", to: "2027-05-04", room: inXml }), { hotel: inXml });

  test.each([
    "check new",
    "simulate new --checkin 2027-05-03 --nights 1 --booked 2027-02-01",
    "calendar new --booked 2027-02-01",
    "diff old new",
    "history new --date 2027-05-03",
  ])("feed text stays text in %s", async (command) => {
    const cwd = folderWith({
      "old/rates.xml": sold("100"),
      "new/rates.xml": sold("110"),
      "new/<img src=x>.xml": promotions(promotion(inXml, { percentage: inXml }), { hotel: inXml }),
    });
    const page = await open(command, cwd);
    const hasDays = command.startsWith("calendar") || command.startsWith("diff");
    if (hasDays) await day(page, "2027-05-03").click();
    expect(await page.locator(hasDays ? ".panel" : "main").innerText()).toContain(HOSTILE);
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.locator("script:not([data-panels])").count()).toBeLessThan(2);
  });
});
