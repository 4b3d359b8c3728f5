import { Chalk } from "chalk";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { historyAsText } from "../../../src/commands/history/pretty.js";
import { HotelStore } from "../../../src/commands/shared/prices/hotel-store.js";
import { openProject } from "../../../src/commands/shared/reading/project.js";
import { history, loadFeeds } from "../../../src/index.js";
import { parseDay } from "../../../src/values/dates/days.js";
import * as f from "../../support/feeds.js";
import { sentAt, validStream } from "../../support/streams.js";
import { expectToKeepSchema } from "../../support/travel.js";

const date = "2027-05-03";
const at = (index, options = {}) => ({ sent: sentAt(index), ...options });

async function changes(feeds, request = { date }) {
  const result = await history(feeds, request);
  expectToKeepSchema("history", result);
  expect(result.errors).toEqual([]);
  return result.events.map(({ subject, before, after }) => [subject, before, after]);
}

test("an event names its message, and a message that repeats what is stored has none", async () => {
  const feeds = [100, "100.0", 120].map((amount, index) => f.rates(f.rate(amount), at(index)));
  const { events } = await history(feeds.toReversed(), { date });
  expect(events).toHaveLength(2);
  expect(events[1]).toEqual({
    timestamp: sentAt(2),
    message: "m1",
    source: { path: feeds[2].path, line: 3, column: 1 },
    kind: "rate",
    subject: "rate of king / flex",
    room: "king",
    plan: "flex",
    before: "100.00 USD for 2 guests",
    after: "120.00 USD for 2 guests",
  });
  const loaded = await loadFeeds(feeds);
  expect(loaded.history({ date }).events).toEqual(events);
  expect(loaded.history({ date, asOf: sentAt(1) }).events).toEqual([events[0]]);
});

describe("a night", () => {
  test("keeps other occupancies after a delta, but not after an overlay or a Remove", async () => {
    const found = await changes([
      f.rates(f.rate({ 1: 80, 2: 100 }), at(0)),
      f.rates(f.rate(110), at(1, { type: "Delta" })),
      f.rates(f.rate(110), at(2, { type: "Overlay" })),
      f.rates(f.rateRecord({}), at(3, { type: "Remove" })),
    ]);
    expect(found.map(([, , after]) => after)).toEqual([
      "80.00 USD for 1 guest; 100.00 USD for 2 guests",
      "80.00 USD for 1 guest; 110.00 USD for 2 guests",
      "110.00 USD for 2 guests",
      null,
    ]);
  });

  test("has its additional guest amounts", async () => {
    const extras = [
      { AgeQualifyingCode: 10, Amount: 30 },
      { AgeQualifyingCode: 8, MaxAge: 11, Amount: 15 },
    ];
    const [[, , after]] = await changes(f.rates(f.rate(100, { extras })));
    expect(after).toBe(
      "100.00 USD for 2 guests; extra adult pays 30.00; child aged up to 11 pays 15.00",
    );
  });

  test("is changed only by messages for its weekday", async () => {
    const feeds = f.rates(f.rate(100, { Mon: 1, Tue: 0 }));
    expect(await changes(feeds)).toHaveLength(1);
    expect(await changes(feeds, { date: "2027-05-04" })).toEqual([]);
  });

  test("has the length-of-stay rates of the stays that include it", async () => {
    const lengths = [2, 3].map((nights) => f.rateElement(90, { nights }));
    const feeds = f.rates(
      f.rateRecord({ from: "2027-05-01", to: "2027-05-01", RatePlanType: 26 }, ...lengths),
    );
    expect(await changes(feeds)).toEqual([
      ["rate of king / flex, 3 nights from 2027-05-01", null, "90.00 USD for 2 guests"],
    ]);
  });

  test("has availability without a plan at its own time, also for a plan sent later", async () => {
    const feeds = [
      f.availability(f.open({ plan: null }), at(0)),
      f.rates(f.rate(100), at(1)),
      f.availability(f.restrict({}, f.stayLimit("SetMinLOS", 2)), at(2)),
    ];
    expect(await changes(feeds, { date, plan: "flex" })).toEqual([
      ["availability of king / flex", null, "open"],
      ["rate of king / flex", null, "100.00 USD for 2 guests"],
      ["availability of king / flex", "open", "open, minimum stay 2"],
    ]);
    expect(await changes(feeds[0])).toEqual([["availability of king", null, "open"]]);
  });

  test("has the Results of the stays that include it", async () => {
    const stay = { checkin: "2027-05-02", nights: 2 };
    const feeds = [
      f.transaction(
        [f.result(f.price(200, 20, 0), stay), f.result(f.price(9, 0, 0), { ...stay, nights: 1 })],
        at(0),
      ),
      f.transaction(f.result(f.tag("Unavailable", {}, f.tag("NoVacancy")), stay), at(1)),
    ];
    const price = "200.00 USD + 20.00 USD tax + 0.00 USD fees";
    expect(await changes(feeds)).toEqual([
      ["price of any room, 2 nights from 2027-05-02", null, price],
      ["price of any room, 2 nights from 2027-05-02", price, null],
      ["the stay of 2 nights from 2027-05-02", null, "unavailable (NoVacancy)"],
    ]);
  });

  test("can be narrowed to a room or a plan, and inventory belongs to every plan", async () => {
    const feeds = [
      f.rates([f.rate(100), f.rate(90, { plan: "saver" }), f.rate(80, { room: "twin" })], at(0)),
      f.inventory([f.roomsLeft(3), f.roomsLeft(1, { room: "twin" })], at(1)),
    ];
    const found = await changes(feeds, { date, room: "king", plan: "saver" });
    expect(found.map(([subject]) => subject)).toEqual([
      "rate of king / saver",
      "inventory of king",
    ]);
  });
});

test("a promotion is followed through changes of its conditions, overlays and deletes", async () => {
  const ten = (...rest) => f.promotion("ten", { percentage: 10 }, ...rest);
  const feeds = [
    f.promotions(ten(), at(0)),
    f.promotions(ten(), at(1, { action: "overlay" })),
    f.promotions(ten(f.rooms("king")), at(2)),
    f.promotions(f.promotion("other", { percentage: 5 }), at(3, { action: "overlay" })),
    f.promotions(ten(), at(4)),
    f.promotions(f.tag("Promotion", { id: "ten", action: "delete" }), at(5)),
  ];
  const found = await changes(feeds, { promotion: "ten" });
  expect(found.map(([, , after]) => after)).toEqual([
    "10% off",
    "10% off; room king",
    null,
    "10% off",
    null,
  ]);
});

test("the events up to any message add up to the state that prices use", async () => {
  const night = parseDay(date);
  const property = fc.asyncProperty(validStream, async (stream) => {
    const named = stream.some(({ content }) => content.includes('id="a"'));
    const requests = named ? [{ date }, { promotion: "a" }] : [{ date }];
    const results = await Promise.all(requests.map((request) => history(stream, request)));
    const events = results.flatMap((result) => result.events);
    const told = {};
    for (const index of stream.keys()) {
      for (const { subject, before, after } of events.filter(
        (it) => it.timestamp === sentAt(index),
      )) {
        expect(before).toBe(told[subject] ?? null);
        expect(after).not.toBe(before);
        told[subject] = after ?? undefined;
      }
      const store = await HotelStore.open(await openProject(stream.slice(0, index + 1), {}));
      const hotel = store.stored("H1");
      const percentage = hotel.promotions.get("a")?.discount.value;
      const stored = { "promotion a": percentage && `${percentage}% off` };
      for (const product of hotel.products) {
        const { room, plan } = product;
        const amount = product.rates.at(night)?.amounts[0]?.beforeTax;
        const open = product.restriction("open", night);
        const left = hotel.inventory(room, night);
        stored[`rate of ${room} / ${plan}`] = amount && `${amount}.00 USD for 2 guests`;
        stored[`availability of ${room} / ${plan}`] = open && (open.value ? "open" : "closed");
        stored[`inventory of ${room}`] = left && ["0 rooms", "1 room", "2 rooms"][left.count];
      }
      expect(told).toEqual(stored);
    }
  });
  await fc.assert(property, { seed: 12, numRuns: 60 });
}, 60_000);

test.each([
  [{}, "give --date or --promotion"],
  [{ date, promotion: "ten" }, "not both"],
  [{ promotion: "ten", room: "king" }, "go with --date"],
  [{ date: "2027-02-30" }, "--date takes a date that exists"],
  [{ date, room: "kong" }, 'did you mean "king"?'],
  [{ promotion: "ten" }, 'no feed names the promotion "ten"'],
])("the request %j is refused", async (request, message) => {
  await expect(history(f.rates(f.rate(100)), request)).rejects.toThrow(message);
});

test("an error keeps the history incomplete after a later message has replaced its entry", async () => {
  const feeds = await loadFeeds([
    f.rates(f.rate("many"), at(0)),
    f.rates(f.rate(100), at(1, { type: "Overlay" })),
  ]);
  expect(feeds.simulate({ checkin: date, nights: 1, booked: "2027-02-01" }).complete).toBe(true);
  expect(feeds.history({ date })).toMatchObject({ complete: false, errorCount: 1 });
});

test("the terminal shows each message once, and says when an error may hide a change", async () => {
  const feeds = [
    f.rates([f.rate(100), f.rate(90, { room: "a&#x9b;b" })], at(0)),
    f.rates(f.rate("many"), at(1)),
  ];
  const text = historyAsText(await history(feeds, { date }), new Chalk({ level: 0 }));
  expect(text.split(`${sentAt(0)}  message m1`)).toHaveLength(2);
  expect(text).toContain("    now 100.00 USD for 2 guests\n");
  expect(text).toContain("Incomplete: 1 error");
  expect(text).not.toContain("\u009b");
});
