/** Checks the options of the server, before anything is opened. */

import { BlockList, isIP } from "node:net";
import { refuse, UsageError } from "../../values/usage-error.js";
import type { ServeOptions } from "./types.js";

const DEFAULT_PORT = 8787;
const DEFAULT_TIMEOUT_SECONDS = 10;
const MAX_TIMEOUT_SECONDS = 3600;

export type Settings = ReturnType<typeof resolveSettings>;

function isLoopback(address: string): boolean {
  const loopback = new BlockList();
  loopback.addSubnet("127.0.0.0", 8);
  loopback.addAddress("::1", "ipv6");
  return loopback.check(address, isIP(address) === 6 ? "ipv6" : "ipv4");
}

export function resolveSettings(options: ServeOptions) {
  const { store, token, allowHost = [], port = DEFAULT_PORT } = options;
  const { timeout = DEFAULT_TIMEOUT_SECONDS, host: given = "localhost" } = options;
  const host = given === "localhost" ? "127.0.0.1" : given;
  // Looking up a name would open a connection.
  if (!isIP(host)) refuse("--host", "an IP address, such as 127.0.0.1 or 0.0.0.0", host);
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    refuse("--port", "a whole number from 0 to 65535", port);
  }
  if (typeof timeout !== "number" || !(timeout > 0 && timeout <= MAX_TIMEOUT_SECONDS)) {
    refuse("--timeout", `a number of seconds above 0, up to ${MAX_TIMEOUT_SECONDS}`, timeout);
  }
  if (store !== undefined && (typeof store !== "string" || store === "")) {
    refuse("--store", "the path of a folder", store);
  }
  const names = [allowHost].flat();
  for (const name of names) {
    if (!/^[\w.-]+$/.test(name) && !isIP(name))
      refuse("--allow-host", "a name without a port", name);
  }
  if (token !== undefined && !(typeof token === "string" && /^[!-~]+$/.test(token))) {
    throw new UsageError("--token takes ASCII letters, digits and punctuation, without spaces");
  }
  if (token === undefined && !isLoopback(host)) {
    throw new UsageError(
      `--host ${host} lets other computers read and change prices, so it needs --token`,
    );
  }
  const { strict = false, onMessage, onError } = options;
  const timeoutMs = Math.ceil(timeout * 1000);
  return { store, host, port, allowHost: names, token, strict, timeoutMs, onMessage, onError };
}
