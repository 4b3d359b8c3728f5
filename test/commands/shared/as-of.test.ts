import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { calendar, check, compare, loadFeeds, simulate } from "../../../src/index.js";
import { ask, notes, offer } from "../../support/ask.js";
import * as f from "../../support/feeds.js";
import { folderWith } from "../../support/run.js";
import { sentAt, streamWithErrors } from "../../support/streams.js";

const [FIRST, SECOND] = ["2027-01-15T09:00:00Z", "2027-01-20T09:00:00Z"];
const early = f.rates(f.rate(100), { sent: FIRST });
const late = f.rates(f.rate(120), { sent: SECOND });
const STAY = { checkin: "2027-05-03", nights: 1 };
const expected = f.file("site.csv", "hotel,checkin,nights,total\nH1,2027-05-03,1,50\n");

test("--as-of equals leaving the later files out", async () => {
  const property = fc.asyncProperty(streamWithErrors, fc.nat(10), async (stream, last) => {
    const [asOf, earlier] = [sentAt(last), stream.slice(0, last + 1)];
    const range = { from: "2027-05-01", to: "2027-05-06" };
    const quote = await simulate(earlier, { ...STAY, booked: asOf });
    const days = await calendar(earlier, { ...range, booked: asOf });
    expect(await simulate(stream, { ...STAY, asOf })).toEqual(quote);
    expect(await calendar(stream, { ...range, asOf })).toEqual(days);
    const feeds = await loadFeeds(stream);
    expect(feeds.simulate({ ...STAY, hotel: "H1", asOf })).toEqual(quote);
    expect(feeds.calendar({ ...range, asOf })).toEqual(days);

    // Only the commands that are printed differ, because they name the files and the time.
    const bare = (result) => JSON.stringify(result, (key, it) => (key === "command" ? "" : it));
    expect(bare(await check(stream, { asOf }))).toBe(bare(await check(earlier)));
    expect(bare(await compare(stream, { expected, asOf }))).toBe(
      bare(await compare(earlier, { expected, booked: asOf })),
    );
  });
  await fc.assert(property, { seed: 12, numRuns: 40 });
}, 60_000);

describe("--as-of", () => {
  test.each([
    ["2027-01-20T08:59:59.999Z", "100.00", "2027-01-20T08:59:59"],
    ["2027-01-20T09:00:00Z", "120.00", "2027-01-20T09:00:00"],
    ["2027-01-20 09:00", "120.00", "2027-01-20T09:00:00"],
    ["2027-01-20T09:30:00+01:00", "100.00", "2027-01-20T08:30:00"],
    ["2027-01-19", "100.00", "2027-01-19T23:59:59"],
    ["2027-01-20", "120.00", "2027-01-20T23:59:59"],
  ])("%s gives %s, booked %s", async (asOf, total, booked) => {
    const result = await simulate([early, late], { ...STAY, asOf });
    expect(result).toMatchObject({ booked, offers: [{ total }] });
  });

  test("is turned into the hotel's time, and gives way to --booked", async () => {
    const request = { ...STAY, asOf: FIRST, zone: "Asia/Tokyo" };
    expect((await simulate(early, request)).booked).toBe("2027-01-15T18:00:00");
    const booked = "2027-03-01T10:00:00";
    expect((await simulate(early, { ...request, booked })).booked).toBe(booked);
  });

  test("keeps a message without a timestamp, and says so", async () => {
    const undated = f.rates(f.rate(150), { sent: "soon" });
    expect((await ask([early, undated], { asOf: FIRST })).offers[0].total).toBe("150.00");
    expect(await notes([early, undated], { asOf: FIRST })).toContain("undated-message");
    expect(await notes([early, undated])).not.toContain("undated-message");
  });

  test("keeps the kinds of file that have no timestamp", async () => {
    const feeds = [early, f.pointsOfSale(f.pointOfSale("web", "https://inn.example/"))];
    expect((await offer(feeds, { asOf: FIRST })).link.url).toBe("https://inn.example/");
  });

  test("ignores a later message that is cut off", async () => {
    const cut = f.file("cut.xml", late.content.slice(0, -40));
    expect((await ask([early, cut], { asOf: FIRST })).complete).toBe(true);
    expect((await ask([early, cut], { asOf: SECOND })).complete).toBe(false);
  });

  test("stays in the commands that are printed", async () => {
    const { misses } = await compare([early, late], { expected, asOf: FIRST });
    expect(misses[0].command).toContain(`--as-of ${FIRST}`);
  });

  test("refuses a bad time, and a time before every message", async () => {
    await expect(check(early, { asOf: "yesterday" })).rejects.toThrow("--as-of takes a date");
    await expect(check(early, { asOf: "2027-01-14" })).rejects.toThrow("as of 2027-01-14");
  });

  test("on one call changes no other, and cannot pass the time of loading", async () => {
    const feeds = await loadFeeds([early, late], { asOf: SECOND });
    expect(feeds.simulate({ ...STAY, asOf: FIRST }).offers[0].total).toBe("100.00");
    expect(feeds.simulate(STAY).offers[0].total).toBe("120.00");
    expect(() => feeds.simulate({ ...STAY, asOf: "2027-01-21" })).toThrow(`up to ${SECOND}`);
  });

  test("neither stores the issues of later messages in a baseline, nor drops their entries", async () => {
    const faulty = f.rates(f.rate("many"), { sent: SECOND });
    const folder = folderWith({ "feeds/a.xml": early, "feeds/b.xml": faulty });
    const [feeds, baseline] = [join(folder, "feeds"), join(folder, "known.json")];
    const stored = async (asOf) => {
      await check(feeds, { baseline, updateBaseline: true, asOf });
      return readFileSync(baseline, "utf8");
    };
    expect(await stored(FIRST)).not.toContain("b.xml");
    expect(await stored(SECOND)).toContain("b.xml");
    expect(await stored(FIRST)).toContain("b.xml");
  });
});

describe("a message sent after the booking time", () => {
  const NOTE = "sent-after-booking";
  const booked = "2027-01-18";
  const sent = { sent: SECOND };
  const offTen = f.promotion("ten", { percentage: 10 });
  const forTwins = f.promotion("twins", { percentage: 10 }, f.rooms("twin"));
  const vat = f.tax("percent room stay", 10);
  const base = [early, f.promotions(offTen), f.charges(vat), f.availability(f.open())];

  test.each([
    ["a rate", late, true],
    ["a rate for another night", f.rates(f.rate(120, { from: "2027-05-04" }), sent), false],
    ["a removal", f.rates(f.rateRecord({}), { ...sent, type: "Remove" }), true],
    ["a closure", f.availability(f.restrict({}, f.status("Close", "Master")), sent), true],
    ["inventory", f.inventory(f.roomsLeft(3), sent), true],
    ["a better promotion", f.promotions(f.promotion("half", { percentage: 50 }), sent), true],
    ["a promotion for another room", f.promotions(forTwins, sent), false],
    ["a wipe of the promotions", f.promotions([], { ...sent, action: "overlay" }), true],
    ["a wipe of the taxes", f.charges([], { ...sent, action: "overlay" }), true],
    ["another hotel", f.rates(f.rate(120), { ...sent, hotel: "H2" }), false],
  ])("%s", async (_, message, isNoted) => {
    const found = await notes([...base, message], { booked, hotel: "H1" });
    expect(found.includes(NOTE)).toBe(isNoted);
  });

  test("is noted up to the second before it was sent", async () => {
    expect(await notes([early, late], { booked: "2027-01-20T08:59:59" })).toContain(NOTE);
    expect(await notes([early, late], { booked: "2027-01-20T09:00:00" })).not.toContain(NOTE);
  });

  test("is looked for again when rows have different booking times", async () => {
    const june = f.rates(f.rate(130, { from: "2027-06-01" }), { sent: "2027-01-25T09:00:00Z" });
    const noted = async (...days) => {
      const rows = days.map((day) => `H1,2027-05-03,1,120,2027-01-${day}\n`);
      const sheet = f.file("site.csv", `hotel,checkin,nights,total,booked\n${rows.join("")}`);
      const { notes } = await compare([early, late, june], { expected: sheet });
      return notes.some(({ note }) => note === NOTE);
    };
    expect(await noted(21, 22)).toBe(false);
    expect(await noted(21, 18)).toBe(true);
  });

  test("is named by every command that prices, also for a Result", async () => {
    const result = f.transaction(f.result(f.price(100, 0, 0)), sent);
    for (const feed of [late, result]) {
      const results = [
        await simulate(feed, { ...STAY, booked }),
        await calendar(feed, { from: "2027-05-01", to: "2027-05-06", booked }),
        await compare(feed, { expected, booked }),
      ];
      for (const { notes } of results) {
        const [only, ...others] = notes.filter(({ note }) => note === NOTE);
        expect(others).toEqual([]);
        expect(only.message).toContain(feed.path);
        expect(only.message).toContain("--as-of 2027-01-18T12:00:00Z");
      }
    }
  });
});
