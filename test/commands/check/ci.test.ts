import {
  copyFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ask, rulesBroken } from "../../support/ask.js";
import {
  hotelList,
  listing,
  price,
  promotion,
  promotions,
  propertyData,
  rate,
  rates,
  result,
  room,
  rooms,
  transaction,
} from "../../support/feeds.js";
import { feedlint, folderWith, inShell, PROJECT } from "../../support/run.js";

const fraction = (id) => promotion(id, { percentage: "0.2" }, rooms(id));
const WARNED = promotions(fraction("a"));
const BROKEN = promotions(promotion("a", { percentage: 120 }));

function checked(command, cwd) {
  const { status, stdout } = feedlint(`check ${command} -f json`.replace("  ", " "), { cwd });
  const found = JSON.parse(stdout).files.flatMap(({ path, issues }) =>
    issues.map((it) => `${path} ${it.status} ${it.rule}`),
  );
  return { status, found };
}

describe("the config", () => {
  const withConfig = (config, files = {}) =>
    folderWith({ "feedlint.config.json": JSON.stringify(config, null, 2), ...files });

  test("gives feeds, levels and overrides, from a folder below it too", () => {
    const config = {
      feeds: ["feeds"],
      rules: { "percentage-as-fraction": "error" },
      overrides: [
        { paths: ["feeds/old"], rules: { 20215: "off" } },
        { paths: ["feeds/bing/*.xml"], target: "microsoft" },
      ],
    };
    const files = {
      "feeds/new.xml": WARNED,
      "feeds/old/p.xml": promotions(fraction("b")),
      "feeds/bing/t.xml": transaction(result(price(-1, 0, 0))),
      "other.xml": BROKEN,
    };
    expect(checked("", join(withConfig(config, files), "feeds/old"))).toEqual({
      status: 1,
      found: [
        "../../feeds/bing/t.xml error removal-inconsistent",
        "../../feeds/new.xml error percentage-as-fraction",
      ],
    });
  });

  test("gives a rule's options", () => {
    const files = { "p.xml": promotions(promotion("p", { percentage: 40 })) };
    const config = { rules: { "discount-too-deep": { options: { share: 0.7 } } } };
    expect(checked("", withConfig({}, files)).found).toEqual([]);
    expect(checked("", withConfig(config, files)).found).toEqual([
      "p.xml warning discount-too-deep",
    ]);
  });

  test("gives the zone, unless a flag does", () => {
    const cwd = withConfig({ zone: "Asia/Tokyo" }, { "r.xml": rates(rate(100)) });
    const command = "simulate --checkin 2027-05-03 --nights 1 --booked 2027-05-03T16:00Z";
    expect([
      feedlint(command, { cwd }).status,
      feedlint(`${command} --zone UTC`, { cwd }).status,
    ]).toEqual([1, 0]);
  });

  test.each([
    [{ feed: [] }, ':2: "feed" is not known; did you mean "feeds"?'],
    [{ target: "Google" }, ':2: `target` cannot be "Google"; did you mean "google"?'],
    [{ feeds: "a" }, ':2: `feeds` must be of type array, not "a"'],
    [{ zone: "Lisbon" }, ':2: "Lisbon" is not an IANA time zone'],
    [
      { rules: { "rate-gaps": "off" } },
      ':3: there is no rule "rate-gaps"; did you mean "rate-gap"?',
    ],
    [{ rules: { "rate-gap": "info" } }, '`rules.rate-gap` cannot be "info"'],
    [{ rules: { "not-well-formed": "off" } }, "is a failure, which cannot be changed"],
    [{ rules: { "discount-too-deep": { options: { share: 50 } } } }, '"share" must be from 0 to 1'],
    [{ version: 2 }, "needs a newer feedlint"],
  ])("%j is refused", (config, message) => {
    expect(feedlint("check", { cwd: withConfig(config, { "p.xml": WARNED }) })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("an ignore comment", () => {
  const ignore = (rule) => `<!-- feedlint-ignore ${rule}: on purpose -->`;

  test("covers the next element and its content, and nothing after", async () => {
    const feed = promotions([ignore("percentage-as-fraction") + fraction("a"), fraction("b")]);
    expect(await rulesBroken(feed)).toEqual(["percentage-as-fraction"]);
  });

  test("covers issues found across files, and is not unused when they cannot be looked for", async () => {
    const feed = promotions(ignore("undefined-room, 20215") + fraction("twin"));
    expect(await rulesBroken([feed, propertyData(room("king"))])).toEqual([]);
    expect(await rulesBroken([feed])).toEqual([]);
    expect(await rulesBroken([feed, propertyData(room("twin"))])).toEqual(["unused-ignore"]);
  });

  test("with a misspelt rule hides nothing, and is reported", async () => {
    expect(await rulesBroken(promotions(ignore("percentage-fraction") + fraction("a")))).toEqual([
      "unused-ignore",
      "percentage-as-fraction",
    ]);
  });

  test("does not make an entry with an error count towards a price", async () => {
    const feed = promotions(ignore("number-out-of-range") + promotion("a", { percentage: 120 }));
    expect(await rulesBroken(feed)).toEqual([]);
    expect(await ask([feed], { rate: 100 })).toMatchObject({
      complete: false,
      offers: [{ total: "100.00" }],
    });
  });
});

describe("the baseline", () => {
  const USE = "--baseline feedlint-baseline.json";
  function baselined(files) {
    const cwd = folderWith(files);
    expect(feedlint("check --update-baseline", { cwd }).status).toBe(0);
    return {
      cwd,
      stored: () => JSON.parse(readFileSync(join(cwd, "feedlint-baseline.json"), "utf8")),
    };
  }

  test("carries a version, and leaves no temporary file", () => {
    const { cwd, stored } = baselined({ "p.xml": BROKEN });
    const entry = {
      path: "p.xml",
      rule: "number-out-of-range",
      at: "HotelPromotions[H1]/Promotion[a]/Discount",
      count: 1,
    };
    expect(stored()).toEqual({ version: 1, entries: [entry] });
    expect(readdirSync(cwd).sort()).toEqual(["feedlint-baseline.json", "p.xml"]);
  });

  test("hides known issues when lines move and files are renamed, and shows new ones", () => {
    const { cwd } = baselined({ "p.xml": WARNED });
    renameSync(join(cwd, "p.xml"), join(cwd, "q.xml"));
    writeFileSync(join(cwd, "q.xml"), promotions([fraction("new"), fraction("a")]).content);
    expect(checked(USE, cwd).found).toEqual(["q.xml warning percentage-as-fraction"]);
  });

  test("reports stale entries, but only of the files that were read", () => {
    const { cwd, stored } = baselined({ "p.xml": WARNED, "q.xml": promotions(fraction("b")) });
    writeFileSync(join(cwd, "p.xml"), promotions([], { action: "overlay" }).content);
    expect(checked(`p.xml ${USE}`, cwd).found).toEqual([
      "feedlint-baseline.json warning stale-baseline-entry",
    ]);
    feedlint("check p.xml --update-baseline", { cwd });
    expect(stored().entries.map(({ path }) => path)).toEqual(["q.xml"]);
  });

  test("keeps the entries of a renamed file through a run on another", () => {
    const { cwd } = baselined({ "p.xml": WARNED, "q.xml": promotions(fraction("b")) });
    renameSync(join(cwd, "p.xml"), join(cwd, "r.xml"));
    expect(checked(`q.xml ${USE}`, cwd).found).toEqual([]);
    feedlint("check q.xml --update-baseline", { cwd });
    expect(checked(USE, cwd).found).toEqual([]);
    rmSync(join(cwd, "r.xml"));
    expect(checked(USE, cwd).found).toEqual([
      "feedlint-baseline.json warning stale-baseline-entry",
    ]);
  });

  test("is not overwritten if it cannot be read", () => {
    const cwd = folderWith({ "p.xml": WARNED, "feedlint-baseline.json": '{"version": 9}' });
    expect(feedlint("check --update-baseline", { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, "feedlint-baseline.json"), "utf8")).toBe('{"version": 9}');
  });
});

test("--max-warnings counts the warnings that --quiet does not list", () => {
  const cwd = folderWith({ "p.xml": WARNED });
  expect(checked("--max-warnings 1 --quiet", cwd)).toEqual({ status: 0, found: [] });
  expect(checked("--max-warnings 0 --quiet", cwd)).toEqual({ status: 1, found: [] });
});

test("one run writes SARIF and JUnit, and prints annotations", () => {
  const cwd = folderWith({
    "a, b.xml": promotions([fraction("a"), promotion("b", { percentage: "5%&#10;::x" })]),
  });
  const { stdout } = feedlint("check -f github -f sarif=out.sarif -f junit=out.xml", { cwd });
  const read = (name) => readFileSync(join(cwd, name), "utf8");

  expect(stdout.split("\n").filter((line) => line.startsWith("::"))).toEqual([
    expect.stringMatching(
      /^::warning file=a%2C b\.xml,line=3,col=29,endColumn=45,title=percentage-as-fraction \(20215\)::/,
    ),
    expect.stringMatching(/^::error .*"5%25\\n::x"/),
  ]);
  const { version, runs } = JSON.parse(read("out.sarif"));
  expect(version).toBe("2.1.0");
  expect(runs[0].results[1]).toMatchObject({
    ruleId: runs[0].tool.driver.rules[runs[0].results[1].ruleIndex].id,
    level: "error",
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: "a%2C%20b.xml" },
          region: { startLine: 4, startColumn: 29 },
        },
      },
    ],
  });
  expect(read("out.xml")).toMatch(
    /<testsuites name="feedlint" tests="2" failures="1".*<failure type="invalid-number"/s,
  );
});

test("the pre-push hook stops a bad feed, and lets a good one through", () => {
  const cwd = folderWith({ "work/p.xml": BROKEN, "good.xml": WARNED });
  const git = (line) =>
    inShell(
      line.replaceAll("git ", "git -c user.name=test -c user.email=test@example.com "),
      join(cwd, "work"),
    );
  git("git init -q --bare ../remote && git init -q . && git add . && git commit -qm feeds");
  copyFileSync(join(PROJECT, "examples/ci/pre-push"), join(cwd, "work/.git/hooks/pre-push"));
  const push = "git push -q ../remote HEAD:refs/heads/main";

  // Mending the working tree is not enough: it is the commit that would be pushed.
  const refused = git(`cp ../good.xml p.xml && ${push}`);
  expect([refused.status, refused.stdout]).toEqual([
    1,
    expect.stringContaining("number-out-of-range"),
  ]);
  expect(git("git ls-remote ../remote").stdout).toBe("");
  expect(git(`git commit -qam mend && ${push} && git ls-remote ../remote`).stdout).toContain(
    "refs/heads/main",
  );
});

test("one platform's files never affect the prices or the ids of the other's", () => {
  const overrides = [{ paths: ["bing"], target: "microsoft" }];
  const cwd = folderWith({
    "feedlint.config.json": JSON.stringify({ overrides }),
    "google.xml": transaction(result(price(200, 20, 0)), { sent: "2027-01-15T08:00:00Z" }),
    "bing/prices.xml": transaction(result(price(150, 15, 0)), { sent: "2027-01-15T09:00:00Z" }),
    "bing/hotels.xml": hotelList(listing("another")),
  });
  const stay = "simulate --checkin 2027-05-03 --nights 1 --booked 2027-01-15T10:00 -f json";
  const totalOf = (line) => JSON.parse(feedlint(line, { cwd }).stdout).offers[0].total;
  expect([totalOf(stay), totalOf(`${stay} --target microsoft`)]).toEqual(["220.00", "165.00"]);
  const { files } = JSON.parse(feedlint("check -f json", { cwd }).stdout);
  expect(files.find(({ path }) => path === "google.xml").issues).toEqual([]);
});
