import { expect, test } from "vitest";
import { simulate } from "../../../src/index.js";
import { issues } from "../../support/ask.js";
import { promotion, promotions } from "../../support/feeds.js";

const STAY = { checkin: "2027-05-06", nights: 1, rate: 100, booked: "2027-02-01" };
const feedWith = (discount) => promotions(promotion("p", discount));

test.each([
  '<Discount xmlns:was="u" percentage="20" was:percentage="40"/>',
  '<Discount xmlns:was="u" was:percentage="40" percentage="20"/>',
  '<Discount xmlns:was="u" was:percentage="40"/>',
  '<was:Discount xmlns:was="u" percentage="20" was:percentage="40"/>',
])("in %s, the prefixed attribute is another one", async (discount) => {
  const feed = feedWith(discount);
  const column = feed.content.split("\n")[2].indexOf("was:percentage") + 1;
  expect(await issues(feed)).toContainEqual(
    expect.objectContaining({ rule: "unknown-attribute", line: 3, column }),
  );
  const { complete, offers } = await simulate(feed, STAY);
  expect(complete).toBe(false);
  expect(offers[0].total).not.toBe("60.00");
});

test.each([
  '<g:Discount xmlns:g="u" g:percentage="20"/>',
  '<Discount xmlns="u" xmlns:g="u" g:percentage="20"/>',
])("in %s, the attribute is in its element's namespace, and is read", async (discount) => {
  const simulation = await simulate(feedWith(discount), STAY);
  expect(simulation).toMatchObject({ complete: true, offers: [{ total: "80.00" }] });
});
