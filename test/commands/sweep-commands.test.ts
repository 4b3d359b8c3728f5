import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { globSync } from "tinyglobby";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { withProgress } from "../../src/commands/shared/cli/progress.js";
import { calendar } from "../../src/index.js";
import { promotion, promotions, rate, rates, tag } from "../support/feeds.js";
import { feedlint, folderWith, inShell, PROJECT } from "../support/run.js";

const WEEK = { from: "2027-05-03", to: "2027-05-09" };
const mobile = tag("Devices", {}, tag("Device", { type: "mobile" }));

/** The new feeds take 10% off on mobile, and drop the suite. */
const project = () =>
  folderWith({
    "old/rates.xml": rates([rate("100", WEEK), rate("150", { ...WEEK, room: "it's a suite" })]),
    "new/rates.xml": rates(rate("100", WEEK)),
    "new/promotions.xml": promotions(promotion("app", { percentage: 10 }, mobile)),
    "faulty/rates.xml": rates([rate("100", WEEK), rate("lots", { ...WEEK, room: "suite" })]),
    "right.csv": "hotel,checkin,nights,total\nH1,2027-05-03,1,100\n",
    "wrong.csv":
      "hotel,checkin,nights,total\nH1,2027-05-03,1,90\nH1,2027-06-03,1,90\nH2,2027-05-03,1,90\n",
  });

test.each([
  [0, "diff old new"],
  [0, "diff old new --max-change 10"],
  [1, "diff old new --max-change 9.9%"],
  [1, "diff old faulty"],
  [2, "diff old missing"],
  [0, "calendar new --booked 2027-02-01"],
  [1, "calendar new --booked 2030-01-01"],
  [0, "compare new --expected right.csv --booked 2027-02-01"],
  [1, "compare new --expected wrong.csv --booked 2027-02-01"],
  [2, "compare new --expected new/rates.xml"],
])("exits %i on %s", (status, command) => {
  const result = feedlint(command, { cwd: project() });
  expect(result.status).toBe(status);
  expect(result.stderr === "").toBe(status !== 2);
});

test("the example commands of a diff give its new totals in a shell", () => {
  const cwd = project();
  const { changes } = JSON.parse(feedlint("diff new old -f json", { cwd }).stdout);
  const totals = changes.map(({ example }) => {
    const [offer] = JSON.parse(inShell(`${example.command} -f json`, cwd).stdout).offers;
    expect(`${offer.total} ${offer.currency}`).toBe(example.new);
    return offer.total;
  });
  expect(totals).toEqual(["150.00", "100.00"]);
});

test("a diff shows each cause with its effect", () => {
  // Seven nights have rates, which gives 7 + 6 + 5 + 4 + 3 + 2 + 1 stays.
  const { stdout } = feedlint("diff old new", { cwd: project() });
  expect(stdout).toContain("promotion app: 28 stays cheaper by 10%");
  expect(stdout).toMatch(/Stays compared\n.*check-in from 2027-05-03 to 2027-05-09/);
});

test.each([
  ["calendar", "calendar new faulty --booked 2027-02-01 --nights 1,8 --country PT"],
  ["compare", "compare new --expected wrong.csv --booked 2027-02-01"],
  ["diff", "diff old new --max-change 5 --country PT"],
])("the JSON of %s matches its schema, which names every field", (name, command) => {
  const closed = (_, value) =>
    value?.properties ? { ...value, additionalProperties: false } : value;
  const schemas = globSync("*.json", { cwd: join(PROJECT, "schemas/output") }).map((file) =>
    JSON.parse(
      readFileSync(join(PROJECT, "schemas/output", file), "utf8"),
      file === `${name}.json` ? closed : undefined,
    ),
  );
  const ajv = new Ajv({ schemas });
  const { stdout } = feedlint(`${command} --format json`, { cwd: project() });
  ajv.validate(`${name}.json`, JSON.parse(stdout));
  expect(ajv.errors).toBeNull();
});

describe("progress", () => {
  /** What a sweep of four days writes to stderr, if each step takes so many milliseconds. */
  async function written(isTTY, step) {
    let [now, text] = [0, ""];
    const stderr = { isTTY, write: (part) => (text += part) };
    vi.spyOn(process, "stderr", "get").mockReturnValue(stderr);
    vi.spyOn(performance, "now").mockImplementation(() => (now += step));
    onTestFinished(() => vi.restoreAllMocks());
    const request = { to: "2027-05-06", booked: "2027-02-01" };
    await withProgress(request, (it) => calendar(rates(rate("100", WEEK)), it));
    return text;
  }

  test("shows on a terminal, and is cleared at the end", async () => {
    const lines = [25, 50, 75, 100].map((share) => `Pricing stays: ${share}%`);
    expect((await written(true, 1000)).split("\r\u001b[K")).toEqual(["", ...lines, ""]);
  });

  test("does not show in a pipe", async () => {
    expect(await written(false, 1000)).toBe("");
  });

  test("does not show for a short sweep", async () => {
    expect(await written(true, 0)).toBe("");
  });
});
