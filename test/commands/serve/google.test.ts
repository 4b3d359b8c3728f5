import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { check } from "../../../src/index.js";
import * as feeds from "../../support/feeds.js";
import { PROJECT } from "../../support/run.js";
import { RATES, rateOf, STAY, started, UPLOADS } from "../../support/server.js";

const LATER = { sent: "2027-01-16T09:00:00Z" };
const GZIP = { "Content-Encoding": "gzip" };
const example = (name) => readFileSync(join(PROJECT, `examples/hotel/${name}.xml`));

const PATHS = [
  ["property_data", "property-data", "TransactionResponse"],
  ["ota/hotel_rate_amount_notif", "rates", "OTA_HotelRateAmountNotifRS"],
  ["ota/hotel_avail_notif", "availability", "OTA_HotelAvailNotifRS"],
  ["ota/hotel_inv_count_notif", "inventory", "OTA_HotelInvCountNotifRS"],
  ["taxes", "taxes", "TaxFeeInfoResponse"],
  ["promotions", "promotions", "PromotionsResponse"],
  ["rate_modifications", "rate-modifications", "RateModificationsResponse"],
  ["extra_guest_charges", "extra-guest-charges", "ExtraGuestChargesResponse"],
];

test("each path takes its own kind of message, refuses the others, and has its own reply", async () => {
  const server = await started();
  for (const [path, own, root] of PATHS) {
    for (const [rightPath, name] of PATHS) {
      const { status, body } = await server.post(`${UPLOADS}/${path}`, example(name));
      expect(status).toBe(200);
      expect(body).toContain(`\n<${root} `);
      expect(body.includes("<Success/>")).toBe(name === own);
      if (name !== own) expect(body).toContain(`send it to ${UPLOADS}/${rightPath}<`);
    }
  }
  // The README works out this price from the same files.
  expect(await server.total({ checkin: "2027-05-06", nights: 3 })).toBe("360.38");
});

test("a reply names its message, so that feedlint itself can match the two", async () => {
  const server = await started();
  const message = feeds.promotions(feeds.promotion("a", { percentage: 10 }));
  const { body, headers } = await server.post(`${UPLOADS}/promotions`, message);
  expect(headers["content-type"]).toBe("application/xml; charset=utf-8");
  expect(body).toMatch(/<PromotionsResponse timestamp="[\dT:.-]+Z" id="m1" partner="p">/);
  const { files } = await check([message, feeds.file("reply.xml", body)]);
  expect(files).toMatchObject([{ kind: "promotions", reply: { path: "reply.xml" }, issues: [] }]);
});

test("a warning against the stored state is in a header, and not in the reply", async () => {
  const seen = [];
  const server = await started([], { onMessage: (message) => seen.push(message) });
  expect((await server.post(RATES, rateOf(100))).headers).not.toHaveProperty("x-feedlint-warnings");
  const { body, headers } = await server.post(RATES, rateOf(1000, LATER));
  expect(body).toContain("<Success/>");
  expect(headers["x-feedlint-warnings"]).toMatch(/^1; rate-jump \(line 3\): /);
  expect(seen[1]).toMatchObject({ number: 2, warnings: 1, issues: [{ rule: "rate-jump" }] });
  expect(await server.total()).toBe("1000.00");
});

test("with strict, the warning is in the reply, and the message is still applied", async () => {
  const server = await started([], { strict: true });
  expect((await server.post(RATES, rateOf(100))).body).toContain("<Success/>");
  const { body } = await server.post(RATES, rateOf(1000, LATER));
  expect(body).toMatch(/<Error Code="\d+" ShortText="warning">.*rate-jump/);
  expect(body).not.toContain("Success");
  expect(await server.total()).toBe("1000.00");
});

test("an entry with an error is reported and left out, and the others are applied", async () => {
  const server = await started();
  const entries = [feeds.rate(100), feeds.rate("many", { room: "twin" })];
  const { status, body } = await server.post(RATES, feeds.rates(entries));
  expect(status).toBe(200);
  expect(body).toMatch(/Status="NotProcessed".*invalid-number/);
  const { json } = await server.get("/api/simulate", { ...STAY, room: "king" });
  expect(json).toMatchObject({ complete: false, offers: [{ total: "100.00" }] });
});

test("a header holds only a bounded amount of printable ASCII, whatever the feed says", async () => {
  const server = await started([feeds.rates(feeds.rate(100))]);
  const hotel = "&#13;&#10;Set-Cookie: 日本;%";
  const one = await server.post(RATES, rateOf(100, { hotel }));
  expect(one.headers["x-feedlint-warnings"]).toContain("Set-Cookie: %E6%97%A5%E6%9C%AC%3B%25");
  expect(one.headers).not.toHaveProperty("set-cookie");

  const entries = Array.from({ length: 500 }, () => feeds.rate("日".repeat(200)));
  const { headers } = await server.post(RATES, feeds.rates(entries));
  expect(headers["x-feedlint-errors"]).toMatch(/^500; [ -~]{1,1495}$/);
});

test("gzip is unpacked", async () => {
  const server = await started();
  expect((await server.post(RATES, gzipSync(rateOf(100)), GZIP)).body).toContain("<Success/>");
  expect(await server.total()).toBe("100.00");
  expect((await server.post(RATES, "x", { "Content-Encoding": "br" })).status).toBe(415);
});

const NEW = rateOf(120, LATER);

test.each([
  ["nothing", "", {}],
  ["a message that is cut short", NEW.slice(0, -20), {}],
  ["two messages", NEW + NEW, {}],
  ["a text log", `2027-01-16 09:00:00 INFO sent ${NEW}\n`, {}],
  ["JSON Lines", `${JSON.stringify({ body: NEW })}\n`.repeat(2), {}],
  ["a zip archive", Buffer.from(zipSync({ "a.xml": Buffer.from(NEW) })), {}],
  ["a SOAP envelope", `<Envelope><Body>${NEW}</Body></Envelope>`, {}],
  [
    "a reply",
    '<OTA_HotelRateAmountNotifRS EchoToken="m1"><Errors><Error/></Errors></OTA_HotelRateAmountNotifRS>',
    {},
  ],
  ["gzip without its header", gzipSync(NEW), {}],
  ["plain text with the header of gzip", NEW, GZIP],
  ["gzip that is cut short", gzipSync(NEW).subarray(0, -6), GZIP],
  ["gzip inside gzip", gzipSync(gzipSync(NEW)), GZIP],
])("%s is refused in the reply, and changes no price", async (_, content, headers) => {
  const server = await started([feeds.rates(feeds.rate(100))]);
  const before = await server.get("/api/simulate", STAY);
  const { status, body } = await server.post(RATES, content, headers);
  expect(status).toBe(200);
  expect(body).toMatch(/<OTA_HotelRateAmountNotifRS .*\n.*<Errors>\n.*Status="NotProcessed"/);
  expect((await server.get("/api/simulate", STAY)).body).toBe(before.body);
  expect(await server.messages()).toMatchObject([{ status: "refused", failures: 1 }]);
});

test("prices by itinerary are not property data", async () => {
  const server = await started();
  const message = feeds.transaction(feeds.result(feeds.price(100, 0, 0)));
  expect((await server.post(`${UPLOADS}/property_data`, message)).body).toContain("no upload path");
  expect((await server.get("/api/hotels")).json.hotels).toEqual([]);
});

test("an unknown path names the nearest one, and a wrong method names the right one", async () => {
  const server = await started();
  const { status, json } = await server.post(`${UPLOADS}/promotion`, "");
  expect([status, json.error]).toEqual([404, expect.stringMatching(/uploads\/promotions$/)]);
  expect(await server.get(RATES)).toMatchObject({ status: 405, headers: { allow: "POST" } });
});
