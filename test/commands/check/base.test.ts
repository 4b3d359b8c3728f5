import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { issues, rulesBroken } from "../../support/ask.js";
import {
  availability,
  charges,
  file,
  modification,
  modifications,
  open,
  plan,
  promotion,
  promotions,
  propertyData,
  rate,
  rateRule,
  rateRules,
  rates,
  room,
  stacking,
  tag,
  tax,
  userCondition,
} from "../../support/feeds.js";
import { feedlint, folderWith } from "../../support/run.js";

const later = { sent: "2027-01-16T09:00:00Z" };
const june = (from, to, rest = {}) => ({ from: `2027-06-${from}`, to: `2027-06-${to}`, ...rest });
const percent = (id, percentage, ...rest) => promotion(id, { percentage }, ...rest);
const data = propertyData([room("king"), plan("flex")], { action: "overlay" });

describe("the base's own issues", () => {
  test("are not shown or counted", async () => {
    const base = [
      data,
      rates([rate(100), rate(100, { room: "kign" })]),
      promotions(percent("free", 90)),
      rates(rate("x")),
      file("cut.xml", "<Promotions"),
    ];
    const result = await check(rates(rate(110, june(10, 12)), later), { base });
    expect(result.summary).toEqual({ files: 1, failures: 0, errors: 0, warnings: 0 });
    expect(result.base).toEqual({ files: 5, unreadable: 1 });
  });

  test("do not come back when a delta moves them", async () => {
    const forFour = (amount, days, header) => rates(rate({ 4: amount }, days), header);
    const base = forFour(200, {});
    expect(await rulesBroken(base)).toEqual(["only-large-parties-priced"]);
    expect(await issues(forFour(210, { to: "2027-01-20" }, later), { base })).toEqual([]);
  });

  test("do not hide the same kind of mistake in a new message", async () => {
    const base = [data, rates([rate({ 1: 100, 2: 60 }), rate(100, { room: "kign" })])];
    const message = rates(
      [rate({ 1: 110, 2: 70 }, june(10, 12)), rate(100, { room: "kign" })],
      later,
    );
    expect(await rulesBroken(message, { base })).toEqual([
      "price-falls-with-guests",
      "undefined-room",
    ]);
  });
});

describe("a problem across files is shown in the new message", () => {
  test("when an overlay orphans stored rates", async () => {
    const overlay = propertyData([room("twin"), plan("flex")], { ...later, action: "overlay" });
    expect(await rulesBroken(overlay, { base: [data, rates(rate(100))] })).toEqual([
      "overlay-orphans-rates",
      "wipes-stored-entries",
    ]);
  });

  test.each([
    [20, [{ rule: "discount-too-deep", line: 3, at: "HotelPromotions[H1]/Promotion[app]" }]],
    [10, []],
  ])("when %i percent stacks on a stored 40", async (percentage, expected) => {
    const base = [rates(rate(100)), promotions(percent("spring", 40))];
    const found = await issues(promotions(percent("app", percentage, stacking("any")), later), {
      base,
    });
    expect(found).toMatchObject(expected);
    for (const { command } of found) expect(command).toContain(base[0].path);
  });

  test("when new rates already include a stored tax", async () => {
    const base = [rates(rate(100)), charges(tax("percent room stay", 10))];
    const message = rates(rate({ 2: { AmountAfterTax: 110 } }, june(10, 12)), later);
    expect(await issues(message, { base })).toMatchObject([
      { rule: "tax-charged-twice", line: 3, message: expect.stringContaining(`${base[1].path}:3`) },
    ]);
  });

  test("when it has another partner key, even if the new messages are the majority", async () => {
    const fresh = ["b", "c"].map((id) =>
      modifications(modification(id, "1.1"), { ...later, partner: "q" }),
    );
    const base = modifications(modification("a", "1.1"));
    expect(await rulesBroken(fresh, { base })).toEqual([
      "partner-keys-differ",
      "partner-keys-differ",
    ]);
  });

  test.each([
    ["phones", []],
    ["tablets", ["undefined-rate-rule"]],
  ])("when it names the rate rule %s", async (id, expected) => {
    const base = rateRules(
      rateRule("phones", userCondition({}, tag("UserDeviceType", {}, "mobile"))),
    );
    const message = modifications(modification("m", tag("RateRule", { id })), later);
    expect(await rulesBroken(message, { base })).toEqual(expected);
  });

  test("when a whole sync leaves days out, but not when its availability is still to come", async () => {
    const [sent, opened] = [
      rates(rate(100), later),
      availability(open({ to: "2027-06-30" }), later),
    ];
    const base = [data, availability(open({ to: "2027-03-31" }))];
    expect(await rulesBroken([sent, opened], { base })).toEqual(["rates-never-opened"]);
    expect(await rulesBroken(sent, { base })).toEqual([]);
  });
});

test("an ignore comment for a rule that needs a base is not unused without one", async () => {
  const message = rates(["<!-- feedlint-ignore rate-jump: a festival -->", rate(400)], later);
  expect(await issues(message)).toEqual([]);
  expect(await issues(message, { base: rates(rate(100)) })).toEqual([]);
});

describe("the files", () => {
  const jump = rates(rate(400), later);
  const folder = (more = {}) =>
    folderWith({ "sent/1.xml": rates(rate(100)), "new/2.xml": jump, ...more });

  test.each([
    ["a file inside the base", ".", "new/2.xml"],
    ["a folder inside the base", ".", "new"],
    ["the base inside the new folder", "sent", "."],
  ])("may overlap, as %s", async (_, base, fresh) => {
    const root = folder();
    const result = await check(join(root, fresh), { base: join(root, base) });
    expect(result).toMatchObject({ base: { files: 1 }, summary: { files: 1, warnings: 1 } });
  });

  test("in memory may have one name", async () => {
    const base = file("m.xml", rates(rate(100)).content);
    expect(await rulesBroken(file("m.xml", jump.content), { base })).toEqual(["rate-jump"]);
  });

  test("of the base may be none, but its folder must exist", async () => {
    const root = folder();
    mkdirSync(join(root, "empty"));
    const result = await check(jump, { base: join(root, "empty") });
    expect(result).toMatchObject({ base: { files: 0 }, summary: { warnings: 0 } });
    await expect(check(jump, { base: join(root, "lost") })).rejects.toThrow("no such file");
  });

  test("of the base come from the config, unless an option says otherwise", async () => {
    const root = folder({ "config.json": '{ "version": 1, "base": ["sent"] }' });
    const config = join(root, "config.json");
    expect(await rulesBroken(jump, { config })).toEqual(["rate-jump"]);
    expect(await rulesBroken(jump, { config, base: false })).toEqual([]);
  });

  test("may come from several flags and from standard input", async () => {
    const cwd = folder({ "more/data.xml": data });
    const { status, stdout } = feedlint("check --base sent --base more - --max-warnings 0", {
      cwd,
      input: jump.content,
    });
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining("against 2 stored messages: 1 warning"),
    ]);
    await expect(check("-", { base: "-" })).rejects.toThrow("but not both");
  });
});
