import { join } from "node:path";
import { expect, test } from "vitest";
import { calendar, check, history, simulate } from "../../../src/index.js";
import * as feeds from "../../support/feeds.js";
import { folderWith, PROJECT } from "../../support/run.js";
import { RATES, rateOf, STAY, started, UPLOADS } from "../../support/server.js";
import { expectToKeepSchema } from "../../support/travel.js";

const HOTEL = join(PROJECT, "examples/hotel");
const LATER = { sent: "2027-01-16T09:00:00Z" };
const stay = new URLSearchParams(STAY);

test("flags are parameters, and the answer is the command's JSON", async () => {
  const server = await started([HOTEL]);
  const json = async (path) => (await server.get(path)).json;
  const family = { ...STAY, childAges: [4, 9], signedIn: true, member: ["a", "b"] };
  const expected = await simulate(HOTEL, family);
  expect(await json(`/api/simulate?${stay}&child-ages=4,9&signed-in&member=a&member=b`)).toEqual(
    expected,
  );
  expect(await json(`/api/simulate?${stay}&childAges=4,9&signedIn=true&member=a,b`)).toEqual(
    expected,
  );
  expect(await json(`/api/simulate?${stay}&signed-in=false`)).toEqual(await simulate(HOTEL, STAY));
  const days = { from: "2027-05-01", to: "2027-05-04", nights: "1-3", asOf: "2027-02-01" };
  expect((await server.get("/api/calendar", days)).json).toEqual(await calendar(HOTEL, days));
  const night = { date: "2027-05-03" };
  expect((await server.get("/api/history", night)).json).toEqual(await history(HOTEL, night));
});

test("the hotels have their names from the hotel list", async () => {
  const { json } = await (await started([HOTEL])).get("/api/hotels");
  expect(json.hotels).toEqual([{ id: "quay-house", target: "google", name: "Quay House" }]);
  expectToKeepSchema("serve-hotels", json);
});

test.each([
  ["/api/simulate", "required option '--checkin <date>' not specified"],
  [`/api/simulate?${stay}&adults=two`, "It must be a whole number."],
  [`/api/simulate?${stay}&hotel=H2`, 'no feed names the hotel "H2"'],
  [`/api/simulate?${stay}&hotel=--config`, 'no feed names the hotel "--config"'],
  [`/api/simulate?${stay}&target=constructor`, "--target takes google or microsoft"],
  [`/api/simulate?${stay}&signed-in=maybe`, "true or false"],
  [`/api/simulate?${stay}&assume=__proto__=x`, "__proto__"],
  [`/api/simulate?${stay}&fx=__proto__=2`, "__proto__"],
  ["/api/calendar?nights=0", "--nights takes"],
  ["/api/history", "give --date or --promotion"],
  ["/api/messages?limit=0", "from 1 to 1000"],
  ["/api/messages?limit=1001", "from 1 to 1000"],
])("%s gets a 400", async (path, message) => {
  const { status, json } = await (await started([feeds.rates(feeds.rate(100))])).get(path);
  expect([status, json.error]).toEqual([400, expect.stringContaining(message)]);
  expectToKeepSchema("serve-error", json);
});

test("no request can name a file, a config or an output", async () => {
  const server = await started([HOTEL]);
  const names = [
    "config",
    "format",
    "f",
    "base",
    "baseline",
    "update-baseline",
    "paths",
    "as",
    "threads",
  ];
  for (const name of [...names, "help", "__proto__", "constructor", "", "onProgress"]) {
    const query = `?${name}=x`;
    const replies = [
      ...["simulate", "calendar", "history", "hotels", "messages"].map((it) =>
        server.get(`/api/${it}${query}`),
      ),
      server.post(`/api/check${query}`, rateOf(100)),
      server.post(`/api/diff${query}`, rateOf(100)),
    ];
    for (const { status, json } of await Promise.all(replies)) {
      expect([status, json.error]).toEqual([400, expect.stringContaining("unknown parameter")]);
    }
  }
  // A body is never taken for a path.
  const { json } = await server.post("/api/check", join(HOTEL, "rates.xml"));
  expect(json.files).toMatchObject([{ kind: "unknown" }]);
});

test("messages come in pages, with their issues", async () => {
  const server = await started();
  for (const hotel of ["H1", "H2", "H1", "H2", "H1"])
    await server.post(RATES, rateOf(100, { hotel }));
  async function page(query) {
    const { json } = await server.get("/api/messages", query);
    expectToKeepSchema("serve-messages", json);
    return [json.messages.map(({ number }) => number), json.more, json.total];
  }
  expect(await page({ limit: 5 })).toEqual([[1, 2, 3, 4, 5], false, 5]);
  expect(await page({ limit: 2 })).toEqual([[4, 5], true, 5]);
  expect(await page({ limit: 2, before: 4 })).toEqual([[2, 3], true, 5]);
  expect(await page({ limit: 2, after: 0 })).toEqual([[1, 2], true, 5]);
  expect(await page({ limit: 2, after: 3 })).toEqual([[4, 5], false, 5]);
  expect(await page({ hotel: "H2" })).toEqual([[2, 4], false, 5]);
  expect(await page({ target: "microsoft" })).toEqual([[], false, 5]);
  expect((await server.messages())[1]).toMatchObject({
    ...{ id: "m1", timestamp: feeds.SENT, kind: "rates", hotels: ["H2"], warnings: 1 },
    issues: [{ rule: "hotel-not-in-base" }],
  });
});

test("/api/check judges as check --base does, and stores nothing", async () => {
  const base = feeds.rates(feeds.rate(100));
  const server = await started([base]);
  const message = feeds.rates(feeds.rate(1000), LATER);
  const { json } = await server.post("/api/check", message);
  expectToKeepSchema("check", json);
  const expected = await check(message, { base });
  expect(json.summary).toEqual({ files: 1, failures: 0, errors: 0, warnings: 1 });
  expect(json.files[0].issues[0].message).toBe(expected.files[0].issues[0].message);
  expect([await server.total(), await server.messages()]).toEqual(["100.00", []]);
});

const ONE_STAY = new URLSearchParams({
  from: STAY.checkin,
  to: STAY.checkin,
  nights: 1,
  adults: 2,
});
const totalsIn = ({ json }) => json.changes.map(({ example }) => [example.old, example.new]);

test("/api/diff shows what a message would do, and stores nothing", async () => {
  const server = await started([feeds.rates(feeds.rate(100))]);
  const message = feeds.promotions(feeds.promotion("a", { percentage: 10 }));
  const reply = await server.post(`/api/diff?${ONE_STAY}&max-change=5`, message);
  expectToKeepSchema("diff", reply.json);
  expect([totalsIn(reply), reply.json.exceeded]).toEqual([[["100.00 USD", "90.00 USD"]], true]);
  expect([await server.total(), await server.messages()]).toEqual(["100.00", []]);
  const broken = await server.post("/api/diff", "<Promotions");
  expect([broken.status, broken.json.error]).toEqual([
    400,
    expect.stringContaining("cannot be read"),
  ]);
});

test("a stored message is compared with the state at its arrival, also after a restart", async () => {
  const store = folderWith({});
  const first = await started([feeds.rates(feeds.rate(100))], { store });
  for (const content of [rateOf(110), rateOf(130, LATER), rateOf(120), "<broken"])
    await first.post(RATES, content);
  await first.close();
  const server = await started([], { store });
  const diffOf = (number) => server.get(`/api/messages/${number}/diff?${ONE_STAY}`);
  expectToKeepSchema("diff", (await diffOf(1)).json);
  expect(totalsIn(await diffOf(1))).toEqual([["100.00 USD", "110.00 USD"]]);
  expect(totalsIn(await diffOf(2))).toEqual([["110.00 USD", "130.00 USD"]]);
  // This one is older than what was stored when it arrived.
  expect(totalsIn(await diffOf(3))).toEqual([]);
  expect([(await diffOf(4)).status, (await diffOf(5)).status]).toEqual([400, 404]);
  expect(await server.total()).toBe("130.00");
});

test("a long sweep lets uploads through, and sees none of them", async () => {
  const server = await started([feeds.rates(feeds.rate(100))]);
  const sweep = {
    from: "2027-03-01",
    to: "2027-10-31",
    nights: "1-30",
    adults: "1,2",
    booked: STAY.booked,
  };
  let isDone = false;
  const swept = server.get("/api/calendar", sweep).finally(() => {
    isDone = true;
  });
  await server.get("/api/hotels");
  await server.post(RATES, rateOf(120, LATER));
  await server.post(
    `${UPLOADS}/promotions`,
    feeds.promotions(feeds.promotion("a", { percentage: "x" })),
  );
  expect([await server.total(), isDone]).toEqual(["120.00", false]);
  const { stays, complete } = (await swept).json;
  expect(stays).toHaveLength(245 * 30 * 2);
  expect(stays.filter(({ total, nights }) => total !== `${100 * nights}.00`)).toEqual([]);
  expect(complete).toBe(true);
});

test.each([false, true])("a message that is tried is called `message` (store: %s)", async (has) => {
  const store = has ? join(folderWith({}), 'a "b" (c)') : undefined;
  const server = await started([], { store });
  await server.post(RATES, rateOf(100));
  const message = rateOf(1000, LATER);
  const checked = await server.post("/api/check", message);
  const compared = await server.post(`/api/diff?${ONE_STAY}`, message);
  expect(checked.json.files[0].path).toBe("message");
  expect(checked.json.files[0].issues[0].message).toContain("00000001.to-google.rates.xml:");
  expect(compared.body).toMatch(/"path": "message"/);
  expect(checked.body + compared.body).not.toContain("trial");
});
