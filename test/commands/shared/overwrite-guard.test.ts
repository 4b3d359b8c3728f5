import { existsSync, linkSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { create } from "tar";
import { afterEach, expect, test } from "vitest";
import { prepareOutput } from "../../../src/commands/shared/cli/output.js";
import { check } from "../../../src/index.js";
import { guardInputs } from "../../../src/input/input-guard.js";
import { promotion, promotions } from "../../support/feeds.js";
import { folderWith, inShell } from "../../support/run.js";

const FEED = promotions(promotion("p", { percentage: 10 })).content;
const JUNIT = '<?xml version="1.0"?>\n<testsuites name="feedlint"/>';
const RENDERERS = { json: () => "new", junit: () => "new", xml: () => "new" };

afterEach(() => guardInputs(undefined));

function project(more = {}) {
  const folder = folderWith({
    "feeds/a.xml": FEED,
    "feeds/typo.xml": "<Promotoins/>",
    "feeds/page.xml": "<html>",
    "feeds/misread.csv": "x,y,z\n",
    "feeds/cut.zip": "PK",
    "old/b.xml": FEED,
    "old/push.log": `09:00:00 ${FEED}`,
    "old/f.zip": { content: zipSync({ "a.xml": Buffer.from(FEED) }) },
    "named.txt": "not a feed",
    "config.json": '{"baseline": "known.json"}',
    "known.json": '{"entries": [], "version": 1}',
    ...more,
  });
  const at = (name) => join(folder, name);
  create({ file: at("old/f.tgz"), cwd: folder, gzip: true, sync: true }, ["feeds/a.xml"]);
  symlinkSync("feeds/typo.xml", at("soft"));
  linkSync(at("feeds/typo.xml"), at("hard"));
  symlinkSync("feeds", at("linked"));
  symlinkSync("out", at("to-out"));
  const run = async (...reports) => {
    const format = reports.map((report) => report.replace("=", `=${folder}/`));
    const config = at("config.json");
    const write = prepareOutput(RENDERERS, { format, config });
    const result = await check([at("feeds"), at("named.txt")], { config });
    await write(result);
    return result;
  };
  return { at, run };
}

test.each([
  ...["feeds/a.xml", "feeds/typo.xml", "feeds/page.xml", "feeds/misread.csv", "feeds/cut.zip"],
  ...["old/b.xml", "old/push.log", "old/f.zip", "old/f.tgz"],
  ...["named.txt", "config.json", "known.json"],
  ...["soft", "hard", "linked/typo.xml", "old/../feeds/./typo.xml"],
])("a report does not overwrite %s", async (name) => {
  const { at, run } = project();
  const before = readFileSync(at(name));
  await expect(run("junit=first", `json=${name}`)).rejects.toThrow(/would overwrite/);
  expect(readFileSync(at(name))).toEqual(before);
  expect(existsSync(at("first"))).toBe(false);
});

test("a report does not go among the files that a server keeps for its store", async () => {
  const { at, run } = project({
    "sent/.feedlint/store.json": '{ "version": 1 }',
    "sent/.feedlint/journal.jsonl": '{"number":1}\n',
    "other/.feedlint/notes.txt": "",
  });
  symlinkSync("sent/.feedlint", at("own"));
  for (const name of ["sent/.feedlint/journal.jsonl", "own/store.json", "own/refused/new.json"]) {
    await expect(run(`json=${name}`)).rejects.toThrow(/keeps for its store/);
  }
  await run("json=other/.feedlint/report.json");
  expect(readFileSync(at("other/.feedlint/report.json"), "utf8")).toBe("new");
});

test.each([
  ["out", "./out"],
  ["out", "to-out"],
  ["feeds/new/out", "linked/new/out"],
])("two reports cannot go to %s and %s", async (one, other) => {
  await expect(project().run(`json=${one}`, `junit=${other}`)).rejects.toThrow(/one place/);
});

test.each([
  ["junit", "feeds/junit.xml", JUNIT],
  ["junit", "feeds/junit.xml", ""],
  ["xml", "feeds/reply.xml", "<PromotionsResponse><Success/></PromotionsResponse>"],
  ["json", "feeds/report.json", '{\n  "version": 1,\n  "files": []}'],
  ["json", "feeds/check.log", `error[20020] unknown-element: x\n 1 | ${FEED}`],
])("%s replaces its earlier report %s, and does not read it", async (format, name, content) => {
  const { at, run } = project({ [name]: content });
  const { files, skipped } = await run(`${format}=${name}`);
  expect([...files, ...skipped].map(({ path }) => path)).not.toContain(at(name));
  expect(readFileSync(at(name), "utf8")).toBe("new");
});

test("redirected output is not read, and may not be an input or another report", () => {
  const cwd = folderWith({ "a.xml": FEED });
  const junit = inShell("feedlint check --format junit > junit.xml", cwd);
  expect([junit.status, junit.stderr]).toEqual([0, ""]);
  expect(readFileSync(join(cwd, "junit.xml"), "utf8")).not.toContain("junit.xml");

  expect(inShell("feedlint check >> a.xml", cwd).stderr).toContain("redirected to a.xml");
  expect(readFileSync(join(cwd, "a.xml"), "utf8")).toBe(FEED);
  expect(inShell("feedlint check -f pretty -f json=out > out", cwd).stderr).toContain("one place");
  expect(inShell("feedlint check - -f json=junit.xml < junit.xml", cwd).status).toBe(2);
});

test("the other commands guard their inputs too", () => {
  const cwd = folderWith({ "a.xml": FEED, site: "hotel,checkin,nights,total\n", trip: "{}" });
  for (const line of [
    "feedlint compare a.xml --expected site -f json=./site",
    "feedlint preview link --itinerary trip -f json=./trip",
  ]) {
    expect(inShell(line, cwd).stderr).toContain("would overwrite");
  }
});
