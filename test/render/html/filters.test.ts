import { describe, expect, test } from "vitest";
import { runCheck } from "../../../src/commands/check/check.js";
import { checkAsHtml } from "../../../src/commands/check/reports/html.js";
import { issuesView } from "../../../src/commands/check/reports/issues-html.js";
import { diffAsHtml } from "../../../src/commands/diff/html.js";
import { check, diff } from "../../../src/index.js";
import { findChromium, PHONE, sidewaysScrollOf, useChromium } from "../../support/chromium.js";
import { inventory, promotion, promotions, rate, rates, roomsLeft } from "../../support/feeds.js";

const shown = (page, selector) => page.locator(selector).filter({ visible: true }).allInnerTexts();
const status = (page) => page.getByRole("status").innerText();
const choose = (page, name, label) => page.getByRole("combobox", { name }).selectOption({ label });

describe.skipIf(!findChromium())("in Chromium", () => {
  const open = useChromium();

  describe("the check page", () => {
    const HOTELS = Array.from({ length: 50 }, (_, index) => `H${index + 1}`);
    /** Each hotel has 8 files with one warning each, and every tenth hotel has an error too. */
    const feeds = HOTELS.flatMap((hotel, index) =>
      Array.from({ length: 8 }, (_, number) => {
        const wrong =
          number === 0 && index % 10 === 9 ? promotion("huge", { percentage: 120 }) : [];
        const entries = [promotion("spring", { percentage: 0.15 }), wrong].flat();
        return {
          ...promotions(entries, { hotel, sent: `2027-01-1${number}T09:00:00Z` }),
          path: `${hotel}/sent-${number}.xml`,
        };
      }),
    );
    let markup: Promise<string>;
    const openCheck = async (options = {}) => {
      markup ??= runCheck(feeds, {}).then(checkAsHtml);
      return open(await markup, options);
    };

    test("400 files are two blocks, under counts by rule and by hotel", async () => {
      const page = await openCheck();
      expect(await shown(page, ".counts section:first-child tbody tr")).toEqual([
        expect.stringMatching(/^number-out-of-range.*error\s+5\s+5\s+5$/s),
        expect.stringMatching(/^percentage-as-fraction.*warning\s+400\s+400\s+50$/s),
      ]);
      expect((await shown(page, ".counts section:last-child tbody tr"))[0]).toMatch(
        /^H10\s+1\s+8$/,
      );
      expect(await shown(page, ".issue summary")).toEqual([
        "5 times in 5 files, for 5 hotels",
        "400 times in 400 files, for 50 hotels",
      ]);
      expect((await page.locator(".issue").first().boundingBox()).y).toBeLessThan(800);
    });

    test("a hotel shows its own files and no other's, also where its id starts another", async () => {
      const page = await openCheck();
      await page.getByRole("button", { name: "H2", exact: true }).click();
      expect(await status(page)).toBe("8 of 405 issues");
      const folders = (await shown(page, ".issue .source")).map((path) => path.split("/")[0]);
      expect(folders).toEqual(Array(8).fill("H2"));
    });

    test("filters combine, say when nothing matches, and are cleared", async () => {
      const page = await openCheck();
      await choose(page, "Status", "error");
      expect(await status(page)).toBe("5 of 405 issues");
      await page.getByRole("searchbox").fill("HUGE h30/");
      expect(await status(page)).toBe("1 of 405 issues");
      await choose(page, "Rule", "percentage-as-fraction");
      expect(await shown(page, "[data-no-match], .issue")).toEqual([
        "No issue matches these filters.",
      ]);
      await page.getByRole("button", { name: "Clear the filters" }).press("Enter");
      expect(await status(page)).toBe("405 issues");
      expect(await shown(page, ".places")).toEqual([]);
    });

    test("on a phone, nothing is wider than the screen", async () => {
      const page = await openCheck({ viewport: PHONE });
      await page.getByText("400 files", { exact: true }).click();
      await choose(page, "Hotel", "H10");
      expect(await sidewaysScrollOf(page)).toBe(0);
    });

    test("a view that is put in the page later is filtered too", async () => {
      const page = await openCheck();
      const later = promotions([
        promotion("a", { percentage: 0.1 }),
        promotion("b", { percentage: 120 }),
      ]);
      const view = issuesView(await check(later)).markup;
      await page
        .locator("main")
        .evaluate((main, it) => void Object.assign(main, { innerHTML: it }), view);
      await choose(page, "Status", "warning");
      expect(await status(page)).toBe("1 of 2 issues");
    });
  });

  describe("the diff page", () => {
    const on = (day, amount, room = "king") =>
      rate(amount, { from: `2027-05-${day}`, to: `2027-05-${day}`, room });
    const usual = [on(10, "100"), on(11, "100"), on(20, "100"), on(10, "200", "suite")];
    const changed = [on(10, "120"), on(11, "100"), on(20, "100"), on(10, "196", "suite")];
    const stock = (left) =>
      inventory([
        roomsLeft(1),
        roomsLeft(1, { room: "suite" }),
        roomsLeft(left, { from: "2027-05-20" }),
      ]);
    const request = { nights: 1, adults: 2, details: true };
    async function openDiff(options = {}) {
      const before = [rates(usual), stock(1), rates(on(10, "100"), { hotel: "H2" })];
      const after = [rates(changed), stock(0), rates(on(10, "50"), { hotel: "H2" })];
      return open(diffAsHtml(await diff(before, after, request)), options);
    }
    const hotel = (page, id) => page.locator(".hotel", { hasText: `Hotel ${id}` });
    const faces = (page) => shown(hotel(page, "H1"), ".day .face b");

    test("a day has the sign of its largest change, or of the cause that is chosen", async () => {
      const page = await openDiff();
      expect(await faces(page)).toEqual(["▲20%", "× 1"]);
      await choose(page, "Cause", "rates of suite/flex");
      expect(await faces(page)).toEqual(["▼2%"]);
      expect(await status(page)).toBe("1 of 4 changed stays");
      expect(await hotel(page, "H2").isVisible()).toBe(false);
      await hotel(page, "H1").getByRole("button", { name: "2027-05-10" }).click();
      expect(await shown(page, ".figure")).toEqual(["200.00 USD → 196.00 USD"]);
    });

    test("a filter that leaves out the open day opens another", async () => {
      const page = await openDiff();
      await choose(page, "Effect", "more expensive");
      expect(await shown(page, ".figure")).toEqual(["100.00 USD → 120.00 USD"]);
      await choose(page, "Effect", "All");
      await choose(page, "Hotel", "H2");
      expect(await status(page)).toBe("1 of 4 changed stays");
    });

    test("a day opens both bills, and the arrow keys skip days without a change", async () => {
      const page = await openDiff();
      const panel = hotel(page, "H1").locator(".panel");
      await hotel(page, "H1").getByRole("button", { name: "2027-05-10" }).click();
      expect(await panel.innerText()).toMatch(/Before USD\s+After USD.*Total\s+100\.00\s+120\.00/s);
      await page.keyboard.press("ArrowRight");
      expect(await panel.innerText()).toMatch(/2027-05-20.*After: no-inventory/s);
    });

    test("on a phone, both totals are in view and nothing is wider than the screen", async () => {
      const page = await openDiff({ viewport: PHONE });
      await page.getByRole("button", { name: "H2", exact: true }).click();
      await page.getByRole("button", { name: "2027-05-10" }).click();
      const { y, height } = await page.locator(".figure").filter({ visible: true }).boundingBox();
      expect(y).toBeGreaterThan(0);
      expect(y + height).toBeLessThan(PHONE.height);
      expect(await sidewaysScrollOf(page)).toBe(0);
    });
  });
});
