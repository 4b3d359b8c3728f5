import { expect, onTestFinished, test, vi } from "vitest";
import { calendar, check, diff, loadFeeds, previewUrl, simulate } from "../../../src/index.js";
import { rate, rates } from "../../support/feeds.js";
import { feedlint } from "../../support/run.js";

const FEED = rates(rate(100));
const STAY = { checkin: "2027-05-03", nights: 1, booked: "2027-02-01" };

function warnings() {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([message]) => message);
}

test.each([
  ["children", "childAges"],
  ["child_ages", "childAges"],
  ["as_of", "asOf"],
  ["hotelId", "hotel"],
  ["checkOut", "checkout"],
])("%s gives a warning and a note that name %s, and the price without it", async (name, meant) => {
  const emitted = warnings();
  const { notes, offers } = await simulate(FEED, { ...STAY, [name]: [4] });
  expect(offers[0].total).toBe("100.00");
  expect(notes[0].note).toBe("unknown-option");
  expect(notes[0].message).toMatch(new RegExp(`\`${name}\`.*\`${meant}\``));
  expect(emitted()).toEqual([notes[0].message]);
});

test("other functions warn too, and a result without notes gains none", async () => {
  const emitted = warnings();
  expect(await check(FEED, { quite: true })).not.toHaveProperty("notes");
  await calendar(FEED, { form: "2027-05-01" });
  await diff(FEED, FEED, { asOf: "2027-05-01" });
  await previewUrl([], { final: "https://inn.example/", sufix: "a=b" });
  await loadFeeds(FEED, { thread: 1 });
  expect(emitted()).toHaveLength(5);
});

test("loaded feeds warn once about a mistake, and note it in every result", async () => {
  const emitted = warnings();
  const feeds = await loadFeeds(FEED);
  for (const nights of [1, 2]) {
    expect(feeds.simulate({ ...STAY, nights, children: [4] }).notes[0].note).toBe("unknown-option");
  }
  expect(emitted()).toHaveLength(1);
});

test("known options, and unknown ones that are undefined, give no warning", async () => {
  const emitted = warnings();
  await simulate(FEED, { ...STAY, threads: 1, childAges: [], children: undefined });
  expect(emitted()).toEqual([]);
});

test("the command line's own flags give no warning", () => {
  const { stdout, stderr } = feedlint("history examples/hotel --date 2027-05-03 --format json");
  expect(stderr).toBe("");
  expect(JSON.parse(stdout).notes).toEqual([]);
});
