import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, PROJECT } from "../support/run.js";

const read = (path) => readFileSync(join(PROJECT, path), "utf8");

test("the published types compile on their own, from ESM and from CommonJS", () => {
  const published = ["package.json", "dist/index.d.ts", "dist/index.d.cts"];
  const consumer = read("test/released/consumer.ts");
  const cwd = folderWith({
    ...Object.fromEntries(published.map((path) => [`node_modules/feedlint/${path}`, read(path)])),
    "a.mts": consumer,
    "b.cts": consumer,
  });
  // Without the browser's library, a type such as `URL` cannot slip through.
  const flags = "--strict --noEmit --module node16 --lib es2020 a.mts b.cts".split(" ");
  const tsc = spawnSync(join(PROJECT, "node_modules/.bin/tsc"), flags, { cwd, encoding: "utf8" });
  expect(tsc).toMatchObject({ stdout: "", status: 0 });
});
