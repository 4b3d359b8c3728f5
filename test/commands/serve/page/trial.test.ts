import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findChromium, PHONE, textIn, useServerPage } from "../../../support/chromium.js";
import { promotion, promotions, rate, rates } from "../../../support/feeds.js";
import { started, UPLOADS } from "../../../support/server.js";

const RATES = rates(rate(100, { from: "2027-05-01", to: "2027-05-14" }));
const FORM = { name: "offer", discount: 20 };

test("a promotion follows a stored overlay, whatever the clock says", async () => {
  const overlay = { action: "overlay", sent: "2099-01-01T00:00:00Z", partner: "ours" };
  const server = await started([RATES, promotions(promotion("offer", { percentage: 5 }), overlay)]);
  const { body } = await server.get("/page/promotion", FORM);
  expect(body).toMatch(/partner=&quot;ours&quot;.*timestamp=&quot;2099-01-01T00:00:01Z/);
  expect(body).toContain("Its timestamp is in the future");
  expect(body).toContain("this one replaces it");
});

test("without a partner key in the feeds, the form asks for one", async () => {
  const server = await started([RATES]);
  const view = async (form) => (await server.get("/page/promotion", form)).body;
  expect(await view(FORM)).toContain("No stored message names your partner key");
  expect(await view({ ...FORM, partner: "ours" })).not.toContain("partner key");
});

describe.skipIf(!findChromium())("trying a message", () => {
  const open = useServerPage();

  test("the form shows the changes, stores nothing, and gives a message with that effect", async () => {
    const server = await started([RATES]);
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await open(server, "view=promotion", { permissions });
    await page.getByLabel("Discount", { exact: true }).fill("20");
    await page.getByLabel("First date").fill("2027-05-03");
    await page.getByLabel("Last date").fill("2027-05-05");
    await page.getByLabel("The discount is for").selectOption("checkin");
    await page.getByRole("checkbox", { name: "Desktop" }).uncheck();
    await page.getByLabel("Partner key").fill('a&b <"c">');
    await page.keyboard.press("Enter");
    await textIn(page, "[data-xml]").toContain("a&amp;b &lt;&quot;c&quot;&gt;");
    await page.reload();
    await textIn(page, "#promotion [data-date]").toMatch(/^3\s+▼20%\s+4\s+▼20%\s+5\s+▼20%$/);
    expect(await page.getByRole("checkbox", { name: "Desktop" }).isChecked()).toBe(false);

    const downloaded = page.waitForEvent("download");
    await page.getByRole("button", { name: "Download" }).click();
    expect((await downloaded).suggestedFilename()).toBe("new-promotion.xml");
    const message = readFileSync(await (await downloaded).path(), "utf8");
    await page.getByRole("button", { name: "Copy the message" }).click();
    await textIn(page, "[data-copied]").toBe("Copied.");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(message);

    const mobile = { device: "mobile" };
    expect([await server.messages(), await server.total(mobile)]).toEqual([[], "100.00"]);
    expect((await server.post(`${UPLOADS}/promotions`, message)).body).toContain("<Success/>");
    expect([await server.total(mobile), await server.total()]).toEqual(["80.00", "100.00"]);
  });

  test("a warning is shown, and a wrong form gives no message", async () => {
    const page = await open(await started([RATES]), "view=promotion&discount=0.15");
    await textIn(page, "#promotion").toMatch(/1 warning.*Help:/s);
    await page.getByLabel("Discount", { exact: true }).fill("120");
    await textIn(page, "[role=alert]").toMatch(/^“Discount” .*at most 100%/);
    expect(await page.getByRole("button", { name: "Download" }).count()).toBe(0);
  });

  test("on a phone, the button leads to the answer, or else to the field that is wrong", async () => {
    const query = "view=promotion&discount=120";
    const page = await open(await started([RATES]), query, { viewport: PHONE });
    const focus = () =>
      page.evaluate(() => {
        const { name, id, validationMessage } = document.activeElement;
        const { top } = document.activeElement.getBoundingClientRect();
        return [name ?? id, top > -1 && top < innerHeight, validationMessage];
      });
    const button = page.getByRole("button", { name: "Show what it changes" });
    await button.click();
    const problem = expect.stringContaining("at most 100%");
    await expect.poll(focus, { timeout: 60_000 }).toEqual(["discount", true, problem]);
    await page.getByLabel("Discount", { exact: true }).fill("20");
    await button.click();
    await textIn(page, "#promotion").toContain("If you ran this promotion");
    expect(await focus()).toEqual(["promotion", true, undefined]);
  });

  test("a pasted message is tried too, and outlasts a reload", async () => {
    const server = await started([RATES]);
    const page = await open(server, "view=paste");
    async function paste(text) {
      await page.getByLabel("Any message").fill(text);
      await page.getByRole("button", { name: "Try this message" }).click();
    }
    await paste(" ");
    await textIn(page, "[role=alert]").toBe("Paste a message first.");
    await paste("<Promotions><script>");
    await textIn(page, "#pasted").toMatch(/failure.*It cannot be read/s);
    await paste(promotions(promotion("quarter", { percentage: 25 })).content);
    await textIn(page, "#pasted .figure").toBe("100.00 USD → 75.00 USD");
    await page.reload();
    await textIn(page, "#pasted .figure").toBe("100.00 USD → 75.00 USD");
    await page.getByRole("button", { name: "Compare every party" }).click();
    await textIn(page, "#pasted").toContain("These stays are for every party");
    expect([await server.messages(), await server.total()]).toEqual([[], "100.00"]);
  });

  test("a pasted message is tried again when its own hotel gets a message", async () => {
    const ofSecond = (amount, sent) =>
      rates(rate(amount, { from: "2027-05-01", to: "2027-05-14" }), { hotel: "H2", sent });
    const server = await started([RATES, ofSecond(100)]);
    const page = await open(server, "view=paste");
    const quarter = promotions(promotion("quarter", { percentage: 25 }), { hotel: "H2" });
    await page.getByLabel("Any message").fill(quarter.content);
    await page.getByRole("button", { name: "Try this message" }).click();
    await textIn(page, "#pasted .figure").toBe("100.00 USD → 75.00 USD");
    await server.post(
      `${UPLOADS}/ota/hotel_rate_amount_notif`,
      ofSecond(200, "2027-01-16T09:00:00Z"),
    );
    await textIn(page, "#pasted .figure").toBe("200.00 USD → 150.00 USD");
  });
});
