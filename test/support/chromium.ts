import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { folderWith } from "./run.js";

const NAMES = ["chromium", "chromium-browser"];

/** `$CHROMIUM`, or else the first on the path. */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = folders.flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.CHROMIUM || candidates.find((path) => existsSync(path));
}

export const PHONE = { width: 375, height: 700 };

/** Starts Chromium for the tests of one `describe`, and returns the function that makes a tab. */
function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium() });
  }, 120_000);
  afterAll(() => browser?.close(), 120_000);
  return (options) => browser.newPage(options);
}

/** Returns the function that opens the page of a server. It may ask no other for anything. */
export function useServerPage() {
  const newPage = useBrowser();
  return async ({ address }, query = "", options = {}) => {
    const page = await newPage(options);
    page.setDefaultTimeout(60_000);
    const faults = [];
    page.on("request", (it) => it.url().startsWith(`${address}/`) || faults.push(it.url()));
    // Chromium logs each answer with an error status, and some tests ask for one.
    page.on(
      "console",
      (it) => /^Failed to load resource/.test(it.text()) || faults.push(it.text()),
    );
    page.on("pageerror", (error) => faults.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(`${address}/?${query}`);
    return page;
  };
}

/** Waits until the visible text of an element is as expected. */
export const textIn = (page, selector) =>
  expect.poll(
    async () => (await page.locator(selector).filter({ visible: true }).allInnerTexts()).join("\n"),
    { timeout: 60_000 },
  );

/** Returns the function that opens a report from a file. */
export function useChromium() {
  const newPage = useBrowser();

  /** No page may ask for anything else, or log anything, such as a breach of its own policy. */
  return async (markup, options = {}) => {
    const url = pathToFileURL(join(folderWith({ "report.html": markup }), "report.html")).href;
    const page = await newPage({ offline: true, ...options });
    const events = [];
    page.on("request", (request) => events.push(request.url()));
    page.on("console", (message) => events.push(message.text()));
    page.on("pageerror", (error) => events.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(events).toEqual([url]);
    });
    await page.goto(url);
    return page;
  };
}

export const sidewaysScrollOf = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
