/** Opens the store, and listens. */

import { once } from "node:events";
import { createServer, type Server as HttpServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import type { FeedInput } from "../../input/find-files.js";
import { UsageError } from "../../values/usage-error.js";
import { createApp } from "./http/app.js";
import { inUrl } from "./http/guard.js";
import { Receiver } from "./receiver.js";
import { resolveSettings, type Settings } from "./settings.js";
import type { ServeOptions, Server } from "./types.js";

/** A client that sends a byte now and then is cut off after this many timeouts. */
const TIMEOUTS_IN_ONE_REQUEST = 30;
/** How long the last replies get to leave, before their connections are cut. */
const CLOSING_MS = 1000;

/** @param ownsProcess allows the faster `Request` and `Response` of Hono to replace the global ones */
export async function startServer(
  inputs: readonly FeedInput[],
  options: ServeOptions,
  ownsProcess = false,
): Promise<Server> {
  const settings = resolveSettings(options);
  const receiver = await Receiver.open(inputs, options);
  const server = httpServerFor(receiver, settings, ownsProcess);
  try {
    await once(server.listen(settings.port, settings.host), "listening");
  } catch (error) {
    await receiver.close();
    throw cannotListen(error as NodeJS.ErrnoException, settings);
  }
  server.on("error", (error) => settings.onError?.(error));

  async function close(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    await receiver.close();
    setImmediate(() => server.closeIdleConnections());
    const timer = setTimeout(() => server.closeAllConnections(), CLOSING_MS);
    await closed;
    clearTimeout(timer);
  }
  let closing: Promise<void> | undefined;
  const { address, port } = server.address() as AddressInfo;
  return { address: `http://${inUrl(address)}:${port}`, close: () => (closing ??= close()) };
}

function httpServerFor(receiver: Receiver, settings: Settings, ownsProcess: boolean): HttpServer {
  const { timeoutMs } = settings;
  const listener = getRequestListener(createApp(receiver, settings).fetch, {
    overrideGlobalObjects: ownsProcess,
  });
  const limits = {
    headersTimeout: timeoutMs,
    requestTimeout: timeoutMs * TIMEOUTS_IN_ONE_REQUEST,
    connectionsCheckingInterval: Math.min(timeoutMs, 1000),
  };
  // A client that asks first is told to send its body only when the body is read.
  return createServer(limits, listener).on("checkContinue", listener);
}

function cannotListen({ code, message }: NodeJS.ErrnoException, { host, port }: Settings) {
  const causes: Record<string, string> = {
    EADDRINUSE: "the port is in use; choose another with --port, or --port 0 for any free one",
    EADDRNOTAVAIL: "this computer does not have that address",
    EACCES: "permission was denied; choose a port above 1023",
  };
  return new UsageError(
    `cannot listen on ${inUrl(host)}:${port}: ${causes[code ?? ""] ?? message}`,
  );
}
