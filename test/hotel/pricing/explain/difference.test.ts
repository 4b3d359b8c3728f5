import { expect, test } from "vitest";
import { compare } from "../../../../src/index.js";
import { file, rate, rates } from "../../../support/feeds.js";

test.each([
  ["990", ["1% off the room rate"]],
  ["250", ["75% off the room rate"]],
  ["240", []],
  ["900.01", ["10% off the room rate"]],
  ["900.02", []],
  ["1100", []],
])("a website price of %s against a rate of 1000 gives the clues %j", async (total, words) => {
  const expected = file("site.csv", `hotel,checkin,nights,total\nH1,2027-05-03,1,${total}\n`);
  const { misses } = await compare([rates(rate(1000))], { expected, booked: "2027-02-01" });
  expect(misses[0].clues).toMatchObject(
    words.map((it) => ({ kind: "share", message: expect.stringContaining(it) })),
  );
});
