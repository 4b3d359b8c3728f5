import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { init } from "../../../src/commands/init/init.js";
import { promotion, promotions } from "../../support/feeds.js";
import { feedlint, folderWith } from "../../support/run.js";

const FEED = promotions(promotion("a", { percentage: 10 }));

test("the new config works, and names the folder `feeds` if there is one", () => {
  const cwd = folderWith({ "feeds/a.xml": FEED, "other.xml": "<Promotions" });
  expect(feedlint("init", { cwd }).status).toBe(0);
  expect(feedlint("check", { cwd })).toMatchObject({ status: 0, stderr: "" });
});

test("it stores the paths and the target, and refuses wrong ones", () => {
  const folder = folderWith({ "out/a.xml": FEED });
  expect(() => init(folder, ["in"])).toThrow("no such file or folder: in");
  expect(() => init(folder, [], "bing")).toThrow("--target");
  const config = JSON.parse(readFileSync(init(folder, ["out/"], "microsoft"), "utf8"));
  expect(config).toMatchObject({ feeds: ["out"], target: "microsoft" });
});

test("it overwrites no file, and writes through no link", () => {
  const folder = folderWith({ "feedlint.config.json": "mine" });
  expect(() => init(folder, [])).toThrow("already exists");
  expect(readFileSync(join(folder, "feedlint.config.json"), "utf8")).toBe("mine");
  const linked = folderWith({});
  symlinkSync(join(linked, "elsewhere"), join(linked, "feedlint.config.json"));
  expect(() => init(linked, [])).toThrow("already exists");
  expect(existsSync(join(linked, "elsewhere"))).toBe(false);
});
