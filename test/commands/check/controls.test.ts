import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { schemaErrors } from "../../support/ad-sheets.js";
import { file, promotion, promotions, rate, rates } from "../../support/feeds.js";
import { feedlint, folderWith } from "../../support/run.js";

const feedOf = (hotel, ...values) =>
  promotions(
    values.map((percentage, n) => promotion(`p${n}`, { percentage })),
    { hotel },
  ).content;
const FEEDS = { "a.xml": feedOf("A", "1,5", "0.15"), "old/b.xml": feedOf("B", "2,5", "x") };
const found = ({ files }) =>
  files.flatMap(({ path, issues }) =>
    issues.map(({ rule }) => `${path.split("/").at(-1)} ${rule}`),
  );
const IN_A = ["a.xml invalid-number", "a.xml percentage-as-fraction"];
const IN_B = ["b.xml invalid-number", "b.xml invalid-number"];
const NARROWED = [{ rule: "percentage-as-fraction" }, { hotel: "A" }, { exclude: "old" }];

describe("narrowing", () => {
  test.each([
    [{ exclude: "old" }, IN_A],
    [{ exclude: "old/" }, IN_A],
    [{ exclude: "b.*" }, IN_A],
    [{ exclude: ["**/old/*.xml"] }, IN_A],
    [{ exclude: "ol" }, [...IN_A, ...IN_B]],
    [{ hotel: "B" }, IN_B],
    [{ hotel: ["A", "B"] }, [...IN_A, ...IN_B]],
    [{ rule: "percentage-as-fraction" }, [IN_A[1]]],
    [{ rule: ["20041"], hotel: "A" }, [IN_A[0]]],
  ])("%j", async (options, expected) => {
    expect(found(await check(folderWith(FEEDS), options))).toEqual(expected);
  });

  test.each([
    [{ rule: "invalid-numbr" }, 'did you mean "invalid-number"?'],
    [{ hotel: "C" }, 'no feed has the hotel "C"'],
    [{ exclude: "*.xml" }, "all of them are excluded"],
    [{ exclude: "!a.xml" }, "starts with `!`"],
    [{ rule: 5 }, "must be a string"],
  ])("%j is refused", async (options, message) => {
    await expect(check(folderWith(FEEDS), options)).rejects.toThrow(message);
  });

  test.each(NARROWED)("%j hides no unreadable file", async (options) => {
    const folder = folderWith({ ...FEEDS, "c.xml": feedOf("C", 10).slice(0, -5) });
    expect(found(await check(folder, options))).toContain("c.xml not-well-formed");
  });

  test.each(NARROWED)("%j calls no ignore comment unused", async (options) => {
    const unused = feedOf("A", 10).replace(
      "<Disc",
      "<!-- feedlint-ignore invalid-date: x --><Disc",
    );
    const folder = folderWith({ "a.xml": unused });
    expect(found(await check(folder))).toEqual(["a.xml unused-ignore"]);
    expect(found(await check(folder, options))).toEqual([]);
  });

  test.each(NARROWED)("%j calls no baseline entry stale, and drops none", async (options) => {
    const folder = folderWith(FEEDS);
    const baseline = join(folder, "known.json");
    await check(folder, { baseline, updateBaseline: true });
    const stored = readFileSync(baseline, "utf8");
    for (const action of [{}, { updateBaseline: true }, { pruneBaseline: true }]) {
      expect(found(await check(folder, { ...options, ...action, baseline }))).toEqual([]);
      expect(readFileSync(baseline, "utf8")).toBe(stored);
    }
  });

  test("only the chosen hotel is fixed", async () => {
    const { fixed } = await check(folderWith(FEEDS), { hotel: "B", fix: true });
    expect(fixed.files).toEqual([{ path: expect.stringMatching(/b\.xml$/), issues: 1 }]);
  });
});

describe("a job for one hotel", () => {
  const ratesOf = (hotel, amount) => rates([rate(100), rate(amount, { room: "twin" })], { hotel });
  const withOther = (change) => [
    file("a.xml", ratesOf("A", "x").content),
    file("b.xml", change(ratesOf("B", "x").content)),
  ];

  test("reports the rates of its own hotel only", async () => {
    const feeds = withOther((text) => text);
    expect(found(await check(feeds, { hotel: "A" }))).toEqual(["a.xml invalid-number"]);
    expect(found(await check(feeds, { hotel: "B" }))).toEqual(["b.xml invalid-number"]);
  });

  test.each([
    ["is cut short", (text) => text.slice(0, -60), 1],
    ["has a wrong end tag", (text) => text.replace("</Rates>", "</Rate>"), 1],
    ["is in another dialect", (text) => text.replace("InvTypeCode", "InvCode"), 1],
    ["has a foreign name later", (text) => text.replace('InvTypeCode="twin', 'InvCode="twin'), 0],
  ])("finds the same failures as a whole run if another's file %s", async (_, change, failures) => {
    for (const options of [{}, { hotel: "A" }]) {
      expect((await check(withOther(change), options)).summary.failures).toBe(failures);
    }
  });

  test("is not told that another hotel of the same file is unlisted", async () => {
    const other = /<HotelPromotions.*<\/HotelPromotions>/s.exec(feedOf("B", 10))[0];
    const both = feedOf("quay-house", 10).replace("</Promotions>", `${other}</Promotions>`);
    const feeds = ["examples/hotel/hotel-list.xml", file("a.xml", both)];
    expect(found(await check(feeds, { hotel: "quay-house" }))).toEqual([]);
    expect(found(await check(feeds, { hotel: "B" }))).toEqual(["a.xml undefined-hotel"]);
  });
});

describe("the baseline", () => {
  async function afterOneFix(...values) {
    const cwd = folderWith({ "a.xml": feedOf("A", "x", "y") });
    const baseline = join(cwd, "known.json");
    await check(cwd, { baseline, updateBaseline: true });
    writeFileSync(join(cwd, "a.xml"), feedOf("A", ...values));
    return { cwd, baseline };
  }

  test("pruning removes what is gone, and adds nothing", async () => {
    const { cwd, baseline } = await afterOneFix(10, "y", "z");
    const result = await check(cwd, { baseline, pruneBaseline: true });
    expect([found(result), result.baseline.pruned]).toEqual([["a.xml invalid-number"], 1]);
    expect(JSON.parse(readFileSync(baseline, "utf8")).entries).toEqual([
      {
        path: "a.xml",
        rule: "invalid-number",
        at: "HotelPromotions[A]/Promotion[p1]/Discount",
        count: 1,
      },
    ]);
  });

  test.each([
    [10, 0],
    ["0.15", 1],
  ])(
    "a fixed issue does not count for --max-warnings, but a new warning does: %s",
    async (value, status) => {
      const { cwd } = await afterOneFix(value, "y");
      const result = feedlint("check --baseline known.json --max-warnings 0", { cwd });
      expect([result.status, result.stdout]).toEqual([
        status,
        expect.stringContaining("--prune-baseline"),
      ]);
    },
  );
});

describe("the config", () => {
  function withConfig(text) {
    const folder = folderWith({ ...FEEDS, "c.json": text });
    return { folder, config: join(folder, "c.json") };
  }

  test("`exclude` skips what a folder finds, but not a named file", async () => {
    const { folder, config } = withConfig('{ "exclude": ["old/*.xml"] }');
    expect(found(await check(folder, { config }))).toEqual(IN_A);
    expect(found(await check(join(folder, "old/b.xml"), { config }))).toEqual(IN_B);
  });

  test.each(['"warn"', '{ "level": "warn" }'])("it may have comments and %s", async (level) => {
    const { folder, config } = withConfig(
      `// Our rules\n{ "$schema": "https://a.example/*", /* soft */ "rules": { "invalid-number": ${level} } }`,
    );
    expect((await check(folder, { config })).summary).toMatchObject({ errors: 0, warnings: 4 });
  });

  test("the last item may be commented out, although that leaves a comma", async () => {
    const { folder, config } = withConfig(
      '{ "exclude": ["old", "a,]",],\n"rules": { "invalid-number": "off",\n// "rate-gap": "off"\n}, }',
    );
    expect(found(await check(folder, { config }))).toEqual([IN_A[1]]);
  });

  test.each([
    ['{\n"exclude": ["a",,] }', "c.json:2: this is not JSON"],
    ['/* "zone"\n*/\n{ "zone": "Nowhere" }', "c.json:3:"],
    ["{}\n/* never closed", "c.json:2: this is not JSON"],
  ])("a mistake after a comment has its line: %j", async (text, message) => {
    const { folder, config } = withConfig(text);
    await expect(check(folder, { config })).rejects.toThrow(message);
  });

  test("an override gets a notice only if no file on disk matches it", async () => {
    const { folder, config } = withConfig(
      '{ "overrides": [\n{ "paths": ["old"] },\n{ "paths": ["odl"] }] }',
    );
    const { notices } = await check(join(folder, "a.xml"), { config });
    expect(notices).toEqual([`${config}:3: the override for "odl" matches no file`]);
  });
});

describe("short reports", () => {
  test("statistics count the issues that are not listed too", async () => {
    const folder = folderWith({
      ...FEEDS,
      "c.xml": feedOf("C", ...Array(90).fill("x")),
      "d.xml": feedOf("D", ...Array(150).fill("1,5")),
    });
    const result = await check(folder, { statistics: true, rule: "invalid-number" });
    expect(result.statistics).toEqual([
      { code: 20041, rule: "invalid-number", status: "error", count: 243, fixable: 152 },
    ]);
    expect(schemaErrors("check", result)).toBeNull();
  });

  test("--statistics prints a line for each rule, the most frequent first", () => {
    const lines = feedlint("check --statistics", { cwd: folderWith(FEEDS) }).stdout.split("\n");
    expect(lines.slice(0, 2)).toEqual([
      "3  error[20041]    invalid-number (2 fixable)",
      expect.stringMatching(/^1 {2}warning\[\d+\] {2}percentage-as-fraction$/),
    ]);
  });

  test("concise prints a line for each issue, and a report file is announced", () => {
    const { stdout, stderr } = feedlint("check old -f concise -f json=r.json", {
      cwd: folderWith(FEEDS),
    });
    expect(stdout.split("\n").slice(0, 3)).toEqual([
      'old/b.xml:3:30: error[20041] invalid-number: `percentage` must be a number, not "2,5" (hotel B, promotion p0) [fixable]',
      'old/b.xml:4:30: error[20041] invalid-number: `percentage` must be a number, not "x" (hotel B, promotion p1)',
      "",
    ]);
    expect(stderr).toBe("feedlint: wrote the json report to r.json\n");
  });
});
