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

/** Starts Chromium for the tests of one `describe`, and returns the function that opens a page. */
export function useChromium() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium() });
  }, 120_000);
  afterAll(() => browser?.close(), 120_000);

  /** No page may ask for anything else, or log anything, such as a breach of its own policy. */
  return async (markup, options = {}) => {
    const url = pathToFileURL(join(folderWith({ "report.html": markup }), "report.html")).href;
    const page = await browser.newPage({ offline: true, ...options });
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
