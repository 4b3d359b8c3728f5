import { describe, expect, test } from "vitest";
import { compareMessages } from "../../../src/hotel/state/changes.js";
import { describeLeftOut, LeftOutEntries } from "../../../src/hotel/state/left-out.js";
import { itineraryId, Replacements, ratePart } from "../../../src/hotel/state/replacements.js";

const message = (path, seconds, ...changes) => {
  const sent = seconds === undefined ? undefined : { seconds, nanoseconds: 0 };
  return { path, line: 1, column: 1, sent, changes };
};
const days = (from = 10, to = 20, weekdays = 127) => ({ from, to, weekdays });
const KING = { room: "king", plan: "flex" };
const on = (type, fields = {}) => ({ type, ...KING, days: days(), ...fields });
const sent = (type, fields = {}) => ({ type, ...KING, ...days(), ...fields });
const rates = (mode, fields = {}) =>
  sent("rates", { mode, amounts: [{ guests: 2 }], additionalGuests: [], ...fields });
const restricting = (restrictions, fields = {}) =>
  sent("availability", { restrictions, ...fields });
const clear = (collection) => ({ type: "clear", collection });
const stay = (mode, nights = 2) => ({ type: "itinerary", mode, itinerary: { checkin: 5, nights } });
const STAY = { type: "itinerary", id: itineraryId(5, 2) };
const forGuests = (...guests) =>
  on("rates", { parts: guests.map((it) => ratePart(undefined, it)) });
const OPEN = on("availability", { parts: ["open"] });

function isReplaced(reach, changes, [before, after] = [1, 2]) {
  const first = message("a", before);
  return new Replacements([first, message("b", after, ...changes)]).cover(reach, first);
}

test.each([
  ["the same days", on("rates"), [rates("overlay")], [rates("overlay", days(11))]],
  ["all weekdays", on("rates"), [rates("remove")], [rates("remove", days(10, 20, 63))]],
  [
    "two halves",
    on("rates"),
    [rates("remove", days(10, 14)), rates("remove", days(15))],
    [rates("remove", days(10, 19))],
  ],
  ["the same room", on("rates"), [rates("remove")], [rates("remove", { room: "twin" })]],
  [
    "rates of the same plan",
    on("rates"),
    [rates("remove")],
    [rates("remove", { plan: undefined })],
  ],
  ["more than a delta", on("rates"), [rates("overlay")], [rates("delta")]],
  [
    "the same guests",
    forGuests(2),
    [rates("delta")],
    [rates("delta", { amounts: [{ guests: 2, nights: 3 }] })],
  ],
  ["all of its guests", forGuests(1, 2), [rates("overlay")], [rates("delta")]],
  [
    "extra guests",
    forGuests(undefined),
    [rates("delta", { additionalGuests: [{}] })],
    [rates("delta")],
  ],
  [
    "the same restriction",
    OPEN,
    [restricting({ open: false })],
    [restricting({ open: undefined, minStay: 2 })],
  ],
  [
    "every plan",
    OPEN,
    [restricting({ open: true }, { plan: undefined })],
    [restricting({ open: true }, { plan: "other" })],
  ],
  [
    "the room's count",
    on("inventory", { plan: undefined }),
    [sent("inventory")],
    [sent("inventory", { room: "twin" })],
  ],
  ["a whole result", STAY, [stay("replace")], [stay("merge"), stay("replace", 3)]],
  ...["room", "plan", "promotion", "modification"].map((type) => [
    `the same ${type}`,
    { type, id: "a" },
    [{ type, [type]: { id: "a" } }],
    [{ type, [type]: { id: "b" } }],
  ]),
  ...[
    ["promotion", "modification"],
    ["modification", "promotion"],
  ].map(([type, other]) => [
    `deleting the ${type}`,
    { type, id: "a" },
    ...[type, other].map((it) => [{ type: "delete", collection: `${it}s`, id: "a" }]),
  ]),
  ...Object.entries({
    room: "property",
    plan: "property",
    promotion: "promotions",
    modification: "modifications",
    charge: "charges",
    guestCharge: "guestCharges",
  }).map(([type, collection]) => [
    `clearing each ${type}`,
    { type, isVague: true },
    [clear(collection)],
    [clear(collection === "charges" ? "guestCharges" : "charges")],
  ]),
])("an entry with an error is replaced by %s", (_, reach, enough, notEnough) => {
  expect([isReplaced(reach, enough), isReplaced(reach, notEnough)]).toEqual([true, false]);
});

test.each([
  [[1, 2], true, true],
  [[1, 1], true, false],
  [[2, 1], false, false],
  [[1, undefined], false, false],
  [[undefined, 1], false, false],
])(
  "with the timestamps %j, a result replaces: %s, and if it must be newer: %s",
  (times, ...expected) => {
    expect(["replace", "newer"].map((mode) => isReplaced(STAY, [stay(mode)], times))).toEqual(
      expected,
    );
  },
);

test("nothing replaces an entry from its own message, or one whose days are in doubt", () => {
  const own = message("a", 1, rates("overlay"));
  expect(new Replacements([own]).cover(on("rates"), own)).toBe(false);
  for (const doubt of [{ isVague: true }, { days: undefined }]) {
    expect(isReplaced(on("rates", doubt), [rates("overlay")])).toBe(false);
  }
});

test("messages are ordered by time, path and position, and those with no time come last", () => {
  const inOrder = [
    message("z", 1),
    message("b", 2),
    { ...message("b", 2), line: 2 },
    message("c", 2),
    message("a", undefined),
    message("b", undefined),
  ];
  expect(inOrder.toReversed().sort(compareMessages)).toEqual(inOrder);
});

describe("an entry that is left out", () => {
  const entry = (...reaches) => ({
    type: "leftOut",
    reaches,
    source: { path: "a", line: 3 },
    errors: { first: [] },
  });
  const leftOut = (...entries) =>
    new LeftOutEntries([message("a", 1, ...entries), message("b", 2, clear("charges"))]);

  test.each([
    [on("rates"), 20, true],
    [on("rates"), 21, false],
    [on("rates", { days: undefined }), 99_999, true],
    [on("rates", { room: undefined }), 10, true],
    [on("rates", { plan: undefined }), 10, true],
    [on("rates", { room: undefined, plan: undefined }), 10, true],
    [on("rates", { plan: "other" }), 10, false],
    [on("availability"), 10, true],
    [OPEN, 10, true],
    [on("availability", { parts: ["minStay"] }), 10, false],
  ])("%#: explains the gap on day $1: $2", (reach, day, expected) => {
    expect(leftOut(entry(reach)).on(reach.type, KING, day) !== undefined).toBe(expected);
  });

  test("is found by its id before one whose id is not known", () => {
    const [named, vague] = [entry({ type: "room", id: "a" }), entry({ type: "room" })];
    const entries = leftOut(named, vague);
    expect([
      entries.withId("room", "a"),
      entries.withId("room", "b"),
      entries.withId("plan", "a"),
    ]).toEqual([named, vague, undefined]);
  });

  test("stands until all that it could set is replaced", () => {
    const [whole, part] = [entry({ type: "charge" }), entry({ type: "charge" }, { type: "room" })];
    expect(leftOut(whole, part)).toMatchObject({ replaced: [whole], standing: [part] });
  });

  test("names a product only if it is a rate with a room", () => {
    const reaches = [
      on("rates"),
      on("rates", { room: undefined }),
      on("inventory", { room: "twin" }),
    ];
    expect(leftOut(entry(...reaches)).products).toEqual([KING]);
  });

  test("is located at its first error, or else at its start", () => {
    expect(describeLeftOut(entry())).toContain("a:3");
    expect(
      describeLeftOut({ ...entry(), errors: { first: [{ line: 4 }, { line: 5 }] } }),
    ).toContain("a:4");
  });
});
