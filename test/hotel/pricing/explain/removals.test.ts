import { expect, test } from "vitest";
import { offer } from "../../../support/ask.js";
import * as f from "../../../support/feeds.js";

const later = { sent: "2027-01-20T09:00:00Z" };
const rates = f.rates(f.rate(100, { to: "2027-05-05" }));
const removal = (day) =>
  f.rates(f.rateRecord({ from: day, to: day }), { ...later, type: "Remove" });

test("a removed rate names the Remove message, and a rate that was never sent names none", async () => {
  const remove = removal("2027-05-03");
  const [reason] = (await offer([rates, remove])).reasons;
  expect(reason).toMatchObject({ reason: "no-rate", source: { path: remove.path, line: 3 } });
  const [never] = (await offer([rates, remove], { checkin: "2027-05-06" })).reasons;
  expect(never).toEqual({ reason: "no-rate", message: "no rate for 2027-05-06" });
});

test("each of several removals is named", async () => {
  const removals = [removal("2027-05-03"), removal("2027-05-05")];
  const [{ message }] = (await offer([rates, ...removals], { nights: 4 })).reasons;
  for (const { path } of removals) expect(message).toContain(`${path}:3`);
  expect(message).toMatch(/no rate for 2027-05-06$/);
});

test("an overlay that leaves out the nightly rate is named", async () => {
  const record = f.rateRecord({ RatePlanType: 26 }, f.rateElement(90, { nights: 3 }));
  const overlay = f.rates(record, { ...later, type: "Overlay" });
  expect((await offer([rates, overlay])).reasons[0].source.path).toBe(overlay.path);
});

test("an overlay that removed a room is named", async () => {
  const overlay = f.propertyData([f.room("twin"), f.plan("flex")], { ...later, action: "overlay" });
  const feeds = [rates, f.propertyData([f.room("king"), f.plan("flex")]), overlay];
  const [reason] = (await offer(feeds, { room: "king" })).reasons;
  expect(reason).toMatchObject({ reason: "unknown-room", source: { path: overlay.path } });
});

const ten = f.promotion("ten", { percentage: 10 });
const deletion = f.promotions(f.tag("Promotion", { id: "ten", action: "delete" }), later);

test.each([
  ["a delete", deletion],
  ["an overlay", f.promotions([], { ...later, action: "overlay" })],
])("%s that removed a promotion is named under Not applied", async (_, message) => {
  expect((await offer([rates, f.promotions(ten), message])).notApplied).toMatchObject([
    { kind: "promotion", id: "ten", source: { path: message.path } },
  ]);
});

test("a removed promotion is not listed if it is back, or was never for this stay", async () => {
  const again = f.promotions(ten, { sent: "2027-01-21T09:00:00Z" });
  expect((await offer([rates, f.promotions(ten), deletion, again])).notApplied).toEqual([]);
  const forTwins = f.promotions(f.promotion("ten", { percentage: 10 }, f.rooms("twin")));
  expect((await offer([rates, forTwins, deletion])).notApplied).toEqual([]);
});
