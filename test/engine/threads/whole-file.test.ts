import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { dayOfMessages } from "../../../scripts/bench/stream-workload.js";
import { USUAL_FORMATS } from "../../../src/commands/shared/reading/usual-formats.js";
import { lintFile } from "../../../src/engine/files/lint-file.js";
import { adoptFile, readIfClean } from "../../../src/engine/threads/whole-file.js";
import { CHANGES } from "../../../src/hotel/formats/shared/hotel-format.js";
import { plainData } from "../../../src/values/collections.js";
import { feedlint, folderWith, PROJECT } from "../../support/run.js";

const options = { formats: USUAL_FORMATS, settings: { target: "google", rules: new Map() } };
const EXAMPLES = join(PROJECT, "examples/hotel");
const fileOf = (content) => ({ path: "feed.xml", origin: Buffer.from(content), named: true });
const example = (name) => readFileSync(join(EXAMPLES, name), "utf8");

test.each(readdirSync(EXAMPLES))("%s is the same when another thread has read it", async (name) => {
  const file = fileOf(example(name));
  const handedOver = adoptFile(structuredClone(await readIfClean(file, options)), file, options);
  const [theirs, ours] = [handedOver, await lintFile(file, options)].map(({ data, ...rest }) => {
    return { ...rest, changes: plainData(data.of(CHANGES)) };
  });
  expect(theirs).toEqual(ours);
});

test("a change still shares its source with its entry", async () => {
  const file = fileOf(example("property-data.xml"));
  const { data } = adoptFile(structuredClone(await readIfClean(file, options)), file, options);
  const change = data.of(CHANGES).find(({ type }) => type === "room");
  expect(change.source).toBe(change.room.source);
});

test.each([
  ["a warning", (text) => text.replace(/ EchoToken="[^"]*"/, "")],
  ["an error", (text) => text.replace('"EUR"', '"EURO"')],
  ["a failure", (text) => text.slice(0, -20)],
  [
    "a comment that hides a rule",
    (text) => text.replace("<Rates>", "<!-- feedlint-ignore zero-rate --><Rates>"),
  ],
  ["another root", () => "<html/>"],
])("a file with %s is left to the main thread", async (_, change) => {
  expect(await readIfClean(fileOf(change(example("rates.xml"))), options)).toBeUndefined();
});

test("many files give the same report and prices with one thread and with three", () => {
  const cwd = folderWith({});
  const { sync, updates } = dayOfMessages({ hotels: 30, deltas: 8 });
  [...sync, ...updates].forEach(({ path, content }, index) => {
    const text = index % 7 === 0 ? content.replace(' Version="3.0"', "") : content;
    // The padding makes the input large enough for threads.
    const padded = `${text}${" ".repeat(45_000)}`;
    if (index % 5 === 0) writeFileSync(join(cwd, `${path}.gz`), gzipSync(padded));
    else writeFileSync(join(cwd, path), padded);
  });
  const run = (line) => feedlint(line, { cwd, env: { FEEDLINT_DEBUG: "1" } });
  const alone = run("check -f json --threads 1");
  expect(alone.stdout).toContain("ota-header-incomplete");
  expect(run("check -f json --threads 3")).toEqual(alone);
  const stay =
    "simulate --hotel hotel-9 --checkin 2027-03-03 --nights 7 --booked 2027-01-20 -f json";
  const quoted = run(`${stay} --threads 1`);
  expect(quoted.stdout).toContain('"total"');
  expect(run(`${stay} --threads 3`)).toEqual(quoted);
});
