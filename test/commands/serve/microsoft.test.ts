import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { simulate } from "../../../src/index.js";
import * as feeds from "../../support/feeds.js";
import { folderWith } from "../../support/run.js";
import { MICROSOFT, RATES, rateOf, STAY, started } from "../../support/server.js";

const NAMESPACE =
  "http://schemas.datacontract.org/2004/07/Microsoft.BingAds.BHAC.HotelAdsAPIs.Models";
const priced = (amount) => feeds.transaction(feeds.result(feeds.price(amount, 0, 0))).content;
const errorOf = ({ status, body }) => [status, /<ArrayOfApiError .*<Code>(\w+)</s.exec(body)?.[1]];

test("a message is answered with the bytes received and an id", async () => {
  const server = await started();
  const packed = gzipSync(priced(80));
  const headers = { "Content-Encoding": "gzip", "X-Transaction-ID": "m1" };
  const reply = await server.post(MICROSOFT, packed, headers);
  expect(reply.status).toBe(200);
  expect(reply.headers.webrequestactivityid).toMatch(/^[\da-f-]{36}$/);
  expect(reply.body).toContain(
    `<TxnResponse xmlns="${NAMESPACE}">\n  <BytesReceived>${packed.length}</BytesReceived>\n  <FeedId>1</FeedId>`,
  );
  expect(await server.total({ target: "microsoft" })).toBe("80.00");
});

test("200 means only that the message was taken, unless the server is strict", async () => {
  const reply = await (await started()).post(MICROSOFT, priced("many"));
  expect(reply.status).toBe(200);
  expect(reply.headers["x-feedlint-errors"]).toMatch(/^1; invalid-number/);
  const strict = await started([], { strict: true });
  expect((await strict.post(MICROSOFT, priced(80))).status).toBe(200);
  expect(errorOf(await strict.post(MICROSOFT, priced("many")))).toEqual([400, "InvalidRequest"]);
});

test.each([
  ["that cannot be read", priced(80).slice(0, -5), {}],
  ["for Google", rateOf(100), {}],
  ["whose id is not the one in the header", priced(80), { "X-Transaction-ID": "m2" }],
])("a message %s is refused", async (_, content, headers) => {
  const server = await started();
  expect(errorOf(await server.post(MICROSOFT, content, headers))).toEqual([400, "InvalidRequest"]);
  expect((await server.get("/api/hotels")).json.hotels).toEqual([]);
});

test("a compressed body may have 10 MB, and no more", async () => {
  const server = await started();
  const post = (bytes) =>
    server.post(MICROSOFT, Buffer.alloc(bytes), { "Content-Encoding": "gzip" });
  expect(errorOf(await post(10 * 2 ** 20))).toEqual([400, "InvalidRequest"]);
  const { sent, reply } = server.open(MICROSOFT, {
    headers: { "Content-Encoding": "gzip", "Content-Length": 10 * 2 ** 20 + 1 },
  });
  sent.flushHeaders();
  expect(errorOf(await reply)).toEqual([413, "RequestTooLarge"]);
});

test("a customer may have five requests in progress, and no more", async () => {
  const server = await started([], { timeout: 600 });
  const headers = { Expect: "100-continue" };
  const five = Array.from({ length: 5 }, () => server.open(MICROSOFT, { headers }));
  await Promise.all(five.map(({ sent }) => once(sent, "continue")));
  expect(errorOf(await server.post(MICROSOFT, priced(80)))).toEqual([429, "RequestThrottled"]);
  expect((await server.post("/api/customers/43/transactions", priced(80))).status).toBe(200);
  for (const { sent, reply } of five) {
    sent.end(priced(80));
    expect((await reply).status).toBe(200);
  }
  expect((await server.post(MICROSOFT, priced(80))).status).toBe(200);
});

test("a wrong token gets Microsoft's own error", async () => {
  const server = await started([], { token: "secret" });
  const reply = await server.post(MICROSOFT, priced(80), { Authorization: "Bearer other" });
  expect(errorOf(reply)).toEqual([401, "AuthenticationFailure"]);
});

test("the two platforms' messages never meet, in the server or in its store", async () => {
  const store = folderWith({});
  const server = await started([], { store });
  const inStore = async (options) =>
    (await simulate(store, { ...STAY, ...options })).offers[0].total;
  await server.post(MICROSOFT, priced(80));
  expect([await server.total(), await inStore({})]).toEqual(["80.00", "80.00"]);
  expect((await server.get("/api/simulate", { ...STAY, target: "google" })).status).toBe(400);
  await expect(inStore({ target: "google" })).rejects.toThrow("no feed names a hotel");

  await server.post(RATES, rateOf(100));
  for (const [options, total] of [
    [{}, "100.00"],
    [{ target: "google" }, "100.00"],
    [{ target: "microsoft" }, "80.00"],
  ]) {
    expect([await server.total(options), await inStore(options)]).toEqual([total, total]);
  }
});

test("outside a store, the only platform that has files is priced whatever --target says", async () => {
  const folder = folderWith({
    "google/rates.xml": rateOf(100),
    "config.json": '{"overrides": [{"paths": ["bing"], "target": "microsoft"}]}',
  });
  const options = { ...STAY, config: `${folder}/config.json`, target: "microsoft" };
  expect((await simulate(`${folder}/google`, options)).offers[0].total).toBe("100.00");
});
