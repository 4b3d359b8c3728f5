import { expect, test } from "vitest";
import { issues } from "../../support/ask.js";
import { file } from "../../support/feeds.js";
import { link } from "../../support/travel.js";

// The stay is from 3 to 6 May.
const found = (flights, slices = "") => issues(file("a.txt", link(flights.split(", "), slices)));
const summary = ({ status, rule, at }) => `${status} ${rule} ${at.split("/")[1]}`;
const STAY = "warning stay-misses-flights";

test.each([
  ["DUB LIS 04, LIS DUB 06", `${STAY} CheckinDate`],
  ["DUB LIS 03, LIS DUB 06"],
  ["DUB LIS 01, LIS DUB 06"],
  ["DUB LIS 03, LIS DUB 05", `${STAY} LengthOfStay`],
  ["DUB LIS 03, LIS DUB 07"],
  ["DUB LIS 03, LIS DUB 08", `${STAY} LengthOfStay`],
  ["DUB LIS 03, LIS DUB 03", `${STAY} LengthOfStay`],
  ["DUB LIS 03, LIS DUB 02", "warning segments-out-of-order DepartureDate2"],
  ["DUB LIS 03, LIS DUB 01", "error segments-out-of-order DepartureDate2"],
  ["DUB DUB 03, LIS DUB 06", "warning segment-goes-nowhere Destination1"],
  ["DUB LIS 03, OPO DUB 06", "warning segments-do-not-connect Origin2"],
  // On a one-way trip, a wait of two days is a connection, and a wait of three days is the stay.
  ["DUB LHR 01, LHR LIS 03"],
  ["DUB LIS 03, LIS MAD 05", `${STAY} CheckinDate`],
  ["DUB LIS 03, LIS MAD 06"],
  // The stay must be at the longest wait, or at one of several that are equally long.
  ["DUB LIS 03, LIS MAD 06, MAD DUB 09"],
  ["DUB LIS 03, LIS MAD 06, MAD DUB 10", `${STAY} CheckinDate`],
])("the flights %s", async (flights, ...expected) => {
  expect((await found(flights)).map(summary)).toEqual(expected);
});

test("check-in may not be three days after the flight", async () => {
  const late = link(["DUB LIS 01", "LIS DUB 07"]).replace("05-03", "05-04");
  expect(await issues(file("a.txt", late))).toMatchObject([
    { message: "check-in is on 2027-05-04, 3 days after segment 1 leaves DUB (2027-05-01)" },
  ]);
});

test.each([
  ["&Slice1=1&Slice2=2"],
  ["&Slice1=0,1&Slice2=2", "error slice-invalid Slice1"],
  ["&Slice1=1&Slice2=3", "error slice-invalid Slice2"],
  ["&Slice1=1&Slice2=1,3", "error slice-invalid Slice2"],
  ["&Slice1=1,&Slice2=2", "error slice-invalid Slice1"],
  ["&Slice1=1&Slice2=1", "warning segment-not-in-one-slice Slice2"],
  ["&Slice1=2", "warning segment-not-in-one-slice Slice1"],
  ["&Slice1=2&Slice2=1", "error segments-out-of-order DepartureDate1"],
])("the slices %s", async (slices, ...expected) => {
  expect((await found("DUB LIS 03, LIS DUB 06", slices)).map(summary)).toEqual(expected);
});

test.each([
  ["DUB LIS 01, LIS DUB 02", "4 days after segment 2"],
  ["DUB LIS 01, LIS MAD 02, MAD DUB 20", "14 days before segment 3"],
])(
  "with slices, the issue for %s is about the nearest stop before home",
  async (flights, words) => {
    const slices = flights.split(", ").map((_, index) => `&Slice${index + 1}=${index + 1}`);
    const [{ message }] = await found(flights, slices.join(""));
    expect(message).toContain(words);
  },
);
