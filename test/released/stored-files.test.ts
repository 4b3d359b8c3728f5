// The last release wrote the baseline in project/, with the config beside it. Never write it again:
// users have such files. The feeds are the examples, with mistakes put in.

import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { PROJECT } from "../support/run.js";

const FOLDER = join(PROJECT, "test/released/project");

test("a released config opens, and each entry of its baseline still matches", async () => {
  const { files, baseline } = await check([], { config: join(FOLDER, "feedlint.config.json") });
  expect(baseline.known).toBe(16);
  expect(files.flatMap(({ issues }) => issues)).toEqual([]);
});
