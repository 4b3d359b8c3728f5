import { describe, expect, test } from "vitest";
import { check } from "../../../../src/index.js";
import { issues } from "../../../support/ask.js";
import {
  availability,
  hotelList,
  inventory,
  listing,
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
  transaction,
} from "../../../support/feeds.js";

const overlay = { action: "overlay" };
const later = { sent: "2027-01-16T09:00:00Z" };
const forTwin = promotions(promotion("p", { percentage: 10 }, rooms("twin")));
const may = (from, to, rest = {}) => ({ from: `2027-05-${from}`, to: `2027-05-${to}`, ...rest });
const statuses = async (feeds) =>
  (await issues(feeds)).map((issue) => `${issue.status} ${issue.rule}`);

describe("a room that is named", () => {
  test("is not checked without property data for that hotel, and the result says so", async () => {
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
      "its own entry, which has an error",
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

test("hotel ids are text, and prices by itinerary are compared with the list too", async () => {
  expect(
    await statuses([hotelList(listing("0H1")), transaction(result(price(100, 0, 0)))]),
  ).toEqual(["error undefined-hotel"]);
});

test.each([
  [8, true],
  [9, false],
])("with %i rooms defined, whether the help lists them is %s", async (howMany, isListed) => {
  const defined = [...Array(howMany).keys()].map((number) => room(`apartment-${number}`));
  const [{ help }] = await issues([forTwin, propertyData(defined, overlay)]);
  expect(help.includes("apartment-0")).toBe(isListed);
});
