import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { issues, rulesBroken } from "../../support/ask.js";
import {
  availability,
  charges,
  hotelList,
  inventory,
  listing,
  modification,
  modifications,
  open,
  plan,
  price,
  promotion,
  promotions,
  propertyData,
  rate,
  rateRecord,
  rates,
  restrict,
  result,
  room,
  rooms,
  roomsLeft,
  status,
  tag,
  tax,
  transaction,
} from "../../support/feeds.js";

const overlay = { action: "overlay" };
const later = { sent: "2027-01-16T09:00:00Z" };
const forTwin = promotions(promotion("p", { percentage: 10 }, rooms("twin")));
const may = (from, to, rest = {}) => ({ from: `2027-05-${from}`, to: `2027-05-${to}`, ...rest });
const statuses = async (feeds) =>
  (await issues(feeds)).map((issue) => `${issue.status} ${issue.rule}`);

describe("a room that is named", () => {
  test("is not judged without property data for that hotel, and the result says so", async () => {
    const { files, notRun } = await check([
      forTwin,
      propertyData(room("king"), { ...overlay, hotel: "H2" }),
    ]);
    expect(files.flatMap((file) => file.issues)).toEqual([]);
    expect(notRun).toContainEqual({
      rule: "undefined-room",
      reason: "no property data",
      hotelCount: 1,
      hotels: ["H1"],
    });
  });

  test.each([
    ["an overlay", [propertyData(room("king"), overlay)], ["error undefined-room"]],
    ["a delta", [propertyData(room("king"))], ["warning undefined-room"]],
    [
      "an overlay and a delta that adds it",
      [propertyData(room("king"), overlay), propertyData(room("twin"), later)],
      [],
    ],
    [
      "its own faulty entry",
      [propertyData(room("twin", "<Capacity>0</Capacity>"), overlay)],
      ["error number-out-of-range"],
    ],
  ])("against %s", async (_, data, expected) => {
    expect(await statuses([forTwin, ...data])).toEqual(expected);
  });

  test("is one issue for a file, at its first mention", async () => {
    const feed = rates([
      rate(100, may(10, 19, { room: "kign" })),
      rate(100, may(20, 29, { room: "kign" })),
    ]);
    expect(await issues([feed, propertyData([room("king"), plan("flex")], overlay)])).toMatchObject(
      [
        {
          line: 3,
          column: 82,
          message: 'room "kign" is not in the property data; this file names it 2 times',
          help: 'did you mean "king"?',
        },
      ],
    );
  });

  test("may be gone if its rates are being removed and its dates closed", async () => {
    const clearing = [
      rates(rateRecord({}), { type: "Remove" }),
      availability(restrict({}, status("Close"))),
      inventory(roomsLeft(0)),
    ];
    expect(await issues([...clearing, propertyData(room("twin"), overlay)])).toEqual([]);
  });
});

test("hotel ids are text, and prices by itinerary are held against the list too", async () => {
  expect(
    await statuses([hotelList(listing("0H1")), transaction(result(price(100, 0, 0)))]),
  ).toEqual(["error undefined-hotel"]);
});

test("a bundle for more guests than its room holds", async () => {
  const bundle = tag(
    "RoomBundle",
    {},
    "<RoomID>king</RoomID>",
    price(100, 0, 0),
    "<Occupancy>3</Occupancy>",
  );
  const feeds = [propertyData(room("king", "<Capacity>2</Capacity>")), transaction(result(bundle))];
  expect(await rulesBroken(feeds)).toEqual(["rate-exceeds-capacity"]);
});

test("the partner key of an OTA message counts", async () => {
  const { path, content } = rates(rate(100));
  const keyed = (key) => ({
    path,
    content: content.replace("\n", `<POS><Source><RequestorID ID="${key}"/></Source></POS>`),
  });
  expect(await rulesBroken([forTwin, keyed("p")])).toEqual([]);
  expect(await rulesBroken([forTwin, keyed("q")])).toEqual(["partner-keys-differ"]);
});

test("modifications pile up over messages, unless an overlay clears them", async () => {
  const batch = (prefix, options) =>
    modifications(
      [...Array(101).keys()].map((id) => modification(prefix + id, "1.01")),
      options,
    );
  expect(await rulesBroken([batch("a"), batch("b", later)])).toEqual(["too-many-stored"]);
  expect(await rulesBroken([batch("a"), batch("b", { ...later, ...overlay })])).toEqual([]);
});

test("rates in two currencies are reported at the rarer one", async () => {
  const feed = rates([
    rate(100, may(10, 11, { currency: "EUR" })),
    rate(100, may(12, 13)),
    rate(100, may(14, 15)),
  ]);
  expect(
    await issues([feed, charges(tax("percent room stay", 5, "<Currency>GBP</Currency>"))]),
  ).toMatchObject([{ rule: "mixed-currencies", line: 3 }]);
});

describe("rates that cannot be sold", () => {
  const inMay = rates(rate(100, may("01", 31)));
  const messages = async (...feeds) =>
    (await issues([inMay, ...feeds])).map(({ message }) => message);

  test("are named with their dates", async () => {
    expect(await messages(availability([open(may("01", 10)), open(may(12, 28))]))).toEqual([
      "king/flex has rates but is never opened for 4 nights: 2027-05-11 and 2027-05-29 to 2027-05-31",
    ]);
    expect(await messages(inventory(roomsLeft(3, { Sat: false, Sun: false })))).toEqual([
      "king/flex has rates but no inventory for 10 nights: 2027-05-01 to 2027-05-31 (Sat/Sun)",
    ]);
  });

  test("are not those closed or sold out for some days", async () => {
    const feeds = [
      availability([open(), restrict(may(10, 12), status("Close"))]),
      inventory([roomsLeft(3), roomsLeft(0, may(20, 22))]),
    ];
    expect(await messages(...feeds)).toEqual([]);
  });

  test("are those closed on every day", async () => {
    expect(await rulesBroken([inMay, availability(restrict({}, status("Close")))])).toEqual([
      "rates-never-opened",
    ]);
  });

  test("are counted, not walked, up to the year 9999", async () => {
    const feeds = [
      rates(rate(100, { to: "9999-12-31" })),
      availability(open({ to: "9998-12-31" })),
    ];
    expect((await issues(feeds))[0].message).toContain("365 nights: 9999-01-01 to 9999-12-31");
  });
});
