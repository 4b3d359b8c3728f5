// A real server on a free loopback port, and real HTTP requests to it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { serve } from "../../src/index.js";
import * as feeds from "./feeds.js";
import { BIN, PROJECT } from "./run.js";

export const UPLOADS = "/travel/hotels/uploads";
export const RATES = `${UPLOADS}/ota/hotel_rate_amount_notif`;
export const MICROSOFT = "/api/customers/42/transactions";
export const STAY = { checkin: "2027-05-03", nights: 1, booked: "2027-02-01" };

/** One rate for the whole year. Without a tax, it is also the total of `STAY`. */
export const rateOf = (amount, options = {}) => feeds.rates(feeds.rate(amount), options).content;

export function clientOf(address) {
  /** Starts a request, and leaves its body to the caller. */
  function open(path, { method = "POST", headers = {} } = {}) {
    const sent = request(address, { path, method, headers, agent: false });
    const reply = once(sent, "response").then(async ([response]) => {
      const body = await text(response);
      const json = /json/.test(response.headers["content-type"]) ? JSON.parse(body) : undefined;
      return { status: response.statusCode, headers: response.headers, body, json };
    });
    // The server may answer and hang up before the whole body is sent.
    sent.on("error", () => {});
    reply.catch(() => {});
    onTestFinished(() => void sent.destroy());
    return { sent, reply };
  }
  function send(method, path, body, headers) {
    const { sent, reply } = open(path, { method, headers });
    sent.end(body?.content ?? body);
    return reply;
  }
  const get = (path, query = undefined, headers = {}) =>
    send("GET", query ? `${path}?${new URLSearchParams(query)}` : path, undefined, headers);
  return {
    address,
    open,
    get,
    post: (path, body, headers = {}) => send("POST", path, body, headers),
    total: async (query = {}) =>
      (await get("/api/simulate", { ...STAY, ...query })).json.offers?.[0].total,
    messages: async (query = {}) => (await get("/api/messages", query)).json.messages,
  };
}

/** The library's server, in this process. */
export async function started(inputs = [], options = {}) {
  const server = await serve(inputs, { port: 0, ...options });
  onTestFinished(() => server.close());
  return { ...clientOf(server.address), close: server.close };
}

/** The built command, in a process of its own. */
export async function spawned(args, cwd = PROJECT) {
  const child = spawn(process.execPath, [BIN, "serve", "--port", "0", ...args], { cwd });
  const [stderr, exited] = [text(child.stderr), once(child, "exit")];
  async function stop(signal = "SIGKILL") {
    child.kill(signal);
    return { status: (await exited)[0], stderr: await stderr };
  }
  onTestFinished(async () => void (await stop()));
  const failed = exited.then(async () => Promise.reject(new Error(await stderr)));
  failed.catch(() => {});
  const stdout = String(await Promise.race([once(child.stdout, "data"), failed]));
  return { ...clientOf(stdout.split("\n")[0]), stdout, stop };
}
