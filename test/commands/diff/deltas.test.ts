import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Chalk } from "chalk";
import { describe, expect, test } from "vitest";
import { diffAsMarkdown } from "../../../src/commands/diff/markdown.js";
import { diffAsText } from "../../../src/commands/diff/pretty.js";
import { diff, loadFeeds } from "../../../src/index.js";
import * as feeds from "../../support/feeds.js";
import { folderWith } from "../../support/run.js";

const { availability, open, promotion, promotions, rate, rates, restrict, status, tag } = feeds;
const PLAIN = new Chalk({ level: 0 });
const LATER = { sent: "2027-01-15T10:00:00Z" };
const may = (from, to = from) => ({ from: `2027-05-0${from}`, to: `2027-05-0${to}` });
const base = [rates(rate("100", may(1, 2))), availability(open())];
const closed = (days) => availability(restrict(days, status("Close", "Master")), LATER);
const raised = (amount, options = LATER) => rates(rate(amount, may(2)), options);
const notesOf = ({ notes }) => notes.map(({ note }) => note);

describe("a delta", () => {
  test("is sent on top of the old feeds, and only what it touches is compared", async () => {
    const delta = raised("120");
    const other = rates(rate("80", may(1)), { hotel: "H2" });
    const result = await diff([...base, other], delta, { apply: true });
    const entry = {
      action: "changed",
      source: { path: delta.path, line: 3 },
      old: { path: base[0].path },
    };
    // Two nights from the 1st go from 200 to 220.
    expect(result).toMatchObject({
      changes: [{ stays: 2, percent: { min: "10", max: "20" }, entries: [entry] }],
      unchangedHotels: 1,
      notes: [],
    });
  });

  test("is suggested first, but not where a whole file was deleted", async () => {
    expect(diffAsText(await diff(base, raised("120")), PLAIN)).toMatch(/^Notes?\b.{0,260}--apply/s);
    expect(notesOf(await diff(base, base[0]))).toEqual([]);
  });

  test.each([
    [feeds.SENT, 1, "same-timestamp"],
    ["2027-01-15T08:00:00Z", 0, "older-message"],
  ])("sent at %s has %i effects, and a note", async (sent, effects, note) => {
    const result = await diff(base, { ...raised("120", { sent }), path: "A.xml" }, { apply: true });
    expect([result.changes.length, notesOf(result)]).toEqual([effects, [note]]);
  });

  test("does not replace a stored message without a timestamp, which prices apply last", async () => {
    const undated = promotions(promotion("p", { percentage: 10 }), { sent: "unknown" });
    const delta = promotions(promotion("p", { percentage: 20 }), LATER);
    const result = await diff([...base, undated], delta, { apply: true });
    expect(result.changes).toEqual([]);
    expect(notesOf(result)).toContain("older-message");
  });

  test("that deletes a promotion is named with its line", async () => {
    const delta = promotions(tag("Promotion", { id: "p", action: "delete" }), LATER);
    const result = await diff([...base, promotions(promotion("p", { percentage: 10 }))], delta, {
      apply: true,
    });
    expect(diffAsText(result, PLAIN)).toContain(`deleted: promotion p (${delta.path}:3)`);
  });

  test("that changes no stay has its entries named", async () => {
    const delta = feeds.inventory(feeds.roomsLeft(4, may(1)), LATER);
    const result = await diff([...base, feeds.inventory(feeds.roomsLeft(5))], delta, {
      apply: true,
    });
    expect(result.changes).toEqual([]);
    expect(diffAsText(result, PLAIN)).toContain(`changed: inventory of king (${delta.path}:3)`);
  });

  test("can be tried on loaded feeds, which store nothing", async () => {
    const loaded = await loadFeeds(base);
    const { content } = raised("120");
    const expected = { changes: [{ example: { old: "100.00 USD", new: "120.00 USD" } }] };
    expect(await loaded.diff(content)).toMatchObject(expected);
    expect(await loaded.diff(content)).toMatchObject(expected);
    await expect(loaded.diff(content, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
  });

  test("for many hotels starts with a summary, the largest move first", async () => {
    const each = (amounts, options) =>
      amounts.map((amount, index) =>
        rates(rate(amount, may(1)), { hotel: `H${index}`, ...options }),
      );
    const result = await diff(each(["100", "100", "100"], {}), each(["105", "70", "110"], LATER), {
      apply: true,
    });
    expect(diffAsText(result, PLAIN)).toMatch(
      /^Summary\n.*\n +H1 +1 +-30%.*\n +H2 +1 +\+10%.*\n +H0 /,
    );
    expect(diffAsMarkdown(result)).toContain("| H1 | 1 | -30% |  | rates of king/flex |\n| H2 ");
  });
});

describe("the gates", () => {
  const noLateBooking = availability(
    restrict({}, tag("RestrictionStatus", { MinAdvancedBookingOffset: 106 })),
    LATER,
  );

  test.each([
    // One night from either date counts 1, and two nights count 1/2.
    [closed(may(2)), 60, "60", undefined],
    [closed(may(2)), 59.9, "60", ["max-lost"]],
    [closed(may(1, 2)), 99, "100", ["max-lost"]],
    [raised("300"), 0, "0", undefined],
    // Of 107 days to book the 1st, 106 go, and of 108 for the 2nd: (1.5 × 106/107 + 106/108) / 2.5.
    [noLateBooking, 99, "98.7", undefined],
  ])("change %# against --max-lost %d", async (delta, maxLost, lost, failed) => {
    const result = await diff(base, delta, { apply: true, maxLost });
    expect([result.swept[0].lost, result.failed, result.exceeded]).toEqual([
      lost,
      failed,
      !!failed,
    ]);
  });

  test("fail if the search was cut short, and only if one was asked for", async () => {
    const versions = [rates(rate("100")), rates(rate("101"))];
    const cut = { swept: [{ cutShort: true }], notes: [{ note: "sweep-sampled" }] };
    expect(await diff(...versions, { effort: 1e-6 })).toMatchObject({ ...cut, exceeded: false });
    expect(await diff(...versions, { effort: 1e-6, maxChange: 5 })).toMatchObject({
      failed: ["cut-short"],
    });
    expect(await diff(...versions, { maxChange: 5 })).toMatchObject({ exceeded: false });
  });
});

describe("git:REF", () => {
  /** A repository whose rates went from 100 to 110 since its last commit. */
  function repository() {
    const folder = folderWith({
      "rates.xml": base[0].content,
      "open.xml": base[1].content,
      "notes.txt": "x",
    });
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], {
        cwd: folder,
        stdio: "pipe",
      });
    git("init");
    git("add", ".");
    git("commit", "-m", "Add feeds");
    writeFileSync(join(folder, "rates.xml"), rates(rate("110", may(1, 2))).content);
    rmSync(join(folder, "notes.txt"));
    return folder;
  }

  test.each([".", "rates.xml"])("is %s at that revision", async (name) => {
    const { changes } = await diff("git:HEAD", join(repository(), name));
    const old = { path: expect.stringMatching(/^git:HEAD:.*rates\.xml$/) };
    expect(changes).toMatchObject([{ percent: { max: "10" }, entries: [{ old }] }]);
  });

  test.each([
    ["git:--output=x", /needs a branch, a tag or a commit/],
    ["git:", /needs a branch/],
    ["git:nowhere", /git does not know it/],
  ])("%s is refused", async (old, message) => {
    await expect(diff(old, repository())).rejects.toThrow(message);
  });
});
