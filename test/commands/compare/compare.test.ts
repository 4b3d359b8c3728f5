import { describe, expect, test } from "vitest";
import { compare } from "../../../src/index.js";
import {
  charges,
  fee,
  file,
  promotion,
  promotions,
  rate,
  rates,
  tag,
  tax,
} from "../../support/feeds.js";

/** A night is 200 with 8% tax, and a stay has a fee of 35: 251 for one night, 1,547 for seven. */
const FEEDS = [
  rates([rate({ 2: "200", 3: "260" }), rate("333", { room: "suite" })]),
  charges([tax("percent room stay", 8), fee("amount room stay", 35)]),
];
const HEADER = "hotel,checkin,nights,total";

function run(lines, { feeds = FEEDS, ...request } = {}) {
  const expected = file("site.csv", `${lines.join("\r\n")}\r\n`);
  return compare(feeds, { expected, booked: "2027-02-01", ...request });
}

const priced = (total, { nights = 1, ...request } = {}) =>
  run([HEADER, `H1,2027-05-03,${nights},${total}`], request);

describe("the sheet", () => {
  test.each([
    ["any order and case", "TOTAL,Nights,Check-in,Hotel", "1547,7,2027-05-03,H1"],
    ["semicolons and a decimal comma", "hotel;checkin;nights;total", "H1;31.05.2027;7;1.547,00"],
    ["a BOM, tabs and a code", "\uFEFFhotel\tcheckin\tnights\ttotal", "H1\t3 May 2027\t1\t251 USD"],
    ["a title and grouped digits", `Prices\r\n\r\n${HEADER}`, 'H1,2027-05-03,7,"1,547.00"'],
    ["an exponent", HEADER, "H1,2027-05-03,7,1.547E+03"],
    // 260 for three, and 8% of it, and 35.
    ["a party", `${HEADER},adults,Child Ages`, "H1,2027-05-03,1,315.80,1,4;9"],
    ["a room and plan", `${HEADER},room,plan`, "H1,2027-05-03,1,394.64,suite,flex"],
  ])("may have %s", async (_, header, row) => {
    const { summary } = await run([header, row]);
    expect(summary).toEqual({ rows: 1, within: 1, misses: 0, share: "100.0" });
  });

  test("a row's device, country and booking date win over the flags", async () => {
    const offer = promotion(
      "app",
      { percentage: 50 },
      tag("Devices", {}, tag("Device", { type: "mobile" })),
      tag("UserCountries", {}, tag("Country", { code: "DE" })),
      tag("BookingWindow", { max: 5 }),
    );
    const rows = ["H1,2027-05-03,1,143,Mobile,de,2027-05-01 9:30 PM", "H1,2027-05-03,1,251,,,"];
    const feeds = [...FEEDS, promotions(offer)];
    const { summary } = await run([`${HEADER},device,country,booked`, ...rows], { feeds });
    expect(summary.within).toBe(2);
  });

  test.each([
    [[HEADER, "H1,03/04/2027,1,251"], /site.csv:2: .* two ways; write 2027-03-04 or 2027-04-03/],
    [[HEADER, 'H1,2027-05-03,7,"1,547"'], /"1,547" .* two ways; write 1547 or 1.547/],
    [["hotel;checkin;nights;total", "H1;2027-05-03;7;1.547"], /two ways; write 1547 or 1.547/],
    [[HEADER, "H1,2027-05-03,1,251,50"], /the row has 5 cells, but the header has 4/],
    [[HEADER, "H1,2027-05-03,,"], /`nights` is empty/],
    [
      [`${HEADER},child_ages`, "H1,2027-05-03,1,251,4.9"],
      /child_ages takes a list of ages such as 4;9, not "4.9"/,
    ],
    [["hotel,checkin,nights,totl", "H1,2027-05-03,1,251"], /did you mean `total`/],
    [[`${HEADER},Total`, "H1,2027-05-03,1,251,251"], /two columns/],
    [[HEADER], /no rows/],
  ])("%j is refused", async (lines, message) => {
    await expect(run(lines)).rejects.toThrow(message);
  });

  test("a column that is not read gets a note", async () => {
    const { notes } = await run([`${HEADER},guests`, "H1,2027-05-03,1,251,3"]);
    expect(notes[0]).toMatchObject({
      note: "column-ignored",
      message: expect.stringContaining("guests"),
    });
  });

  test("too much to price is refused", async () => {
    const rows = Array(10_011).fill("H1,2027-05-03,999,1");
    await expect(run([HEADER, ...rows])).rejects.toThrow(/20,001,978 nights.*split the file/);
  });
});

test.each([
  [undefined, "251.01", 1],
  [undefined, "251.02", 0],
  ["0", "251.01", 0],
  ["1.50", "249.50", 1],
  ["1.50", "252.51", 0],
  // 2% of 246.08 is 4.9216 and the gap 4.92. Of 246.07 it is 4.9214, and the gap 4.93.
  ["2%", "246.08", 1],
  ["2%", "246.07", 0],
])("with a tolerance of %s, %s against 251 counts %i", async (tolerance, total, within) => {
  expect((await priced(total, { tolerance })).summary.within).toBe(within);
});

test("a miss has its line, its difference and the feed's bill", async () => {
  const rows = ["H1,2027-05-03,1,251", "H1,2027-05-04,1,251", "H1,2027-05-05,1,260"];
  const { summary, misses } = await run([HEADER, ...rows]);
  expect(summary.share).toBe("66.6");
  expect(misses).toMatchObject([{ line: 4, difference: "-9.00", percent: "-3.5", clues: [] }]);
  expect(misses[0].offer.bill.map(({ amount }) => amount)).toEqual(["200.00", "16.00", "35.00"]);
});

test.each([
  ["H2,2027-05-03,1,251", /no feed names the hotel "H2"/],
  ["H1,2028-05-03,1,251", /no bookable offer/],
  ["H1,2027-05-03,1,€251", /is in EUR, and the feed's in USD/],
])("%s is a miss", async (row, message) => {
  expect((await run([HEADER, row])).misses[0].message).toMatch(message);
});

test("a price in another currency is converted, or compared with an offer in it", async () => {
  expect((await priced("125.50 EUR", { fx: { EUR: 2 } })).misses).toEqual([]);
  const feeds = rates([rate("90", { currency: "EUR" }), rate("100", { room: "twin" })]);
  expect((await priced("100 USD", { feeds })).misses).toEqual([]);
});

describe("clues", () => {
  const clues = async (total, request = {}) =>
    (await priced(total, request)).misses[0].clues.map((it) => `${it.kind}: ${it.message}`);
  const offering = (...rest) => [
    ...FEEDS,
    promotions(promotion("spring", { percentage: 15 }, ...rest)),
  ];

  test.each([
    ["235", /^tax: .*8% of 200.00.*leave out/],
    ["216", /^fee: .*leave out/],
    ["286", /^fee: .*count twice/],
    ["200", /^taxes-and-fees: .*all the taxes and fees/],
    ["394.64", /^offer: .*suite \/ flex/],
    ["225.90", /^share: .*10% off the total/],
  ])("for %s", async (total, clue) => {
    expect(await clues(total)).toEqual([expect.stringMatching(clue)]);
  });

  test("a promotion that the website lacks, with the tax that it moves", async () => {
    expect(await clues("251", { feeds: offering() })).toEqual([
      expect.stringMatching(/^promotion: .*spring, which the website seems to leave out/),
    ]);
  });

  test("a promotion that the website gives and the feed does not", async () => {
    // 170, and 8% of it, and 35.
    const feeds = offering(tag("LengthOfStay", { min: 3 }));
    expect(await clues("218.60", { feeds })).toEqual([
      expect.stringMatching(/website seems to give promotion spring.*3 nights/),
    ]);
  });

  test("a weekly discount that only the website gives", async () => {
    // 1,400 less 12% is 1,232. The tax follows it, and the fee does not.
    expect(await clues("1365.56", { nights: 7 })).toEqual([
      "share: the difference equals 12% off the room rate; the feed may lack a discount",
    ]);
  });

  test("a difference of one cent is not explained by a promotion that changes nothing", async () => {
    const loser = promotion("small", { percentage: 1 });
    const feeds = [...FEEDS, promotions([promotion("big", { percentage: 15 }), loser])];
    expect(await clues("218.61", { feeds, tolerance: 0 })).toEqual([]);
  });
});
