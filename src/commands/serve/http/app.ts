/** All routes, and what every request and every answer goes through. */

import { Hono } from "hono";
import { toJson } from "../../../render/json.js";
import { nearest } from "../../../values/text/spelling.js";
import { quoted } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import { addPage } from "../page/routes.js";
import type { Receiver } from "../receiver.js";
import type { Settings } from "../settings.js";
import { StoreFailure } from "../store/message-store.js";
import { addApi } from "./api.js";
import { BodyReader } from "./body.js";
import { type App, type Exchange, HttpError, JSON_TYPE } from "./context.js";
import { keptOpenFor } from "./early-answer.js";
import { addGoogleUploads } from "./google.js";
import { sameOriginOnly, tokenOnly } from "./guard.js";
import { addMicrosoftUploads, isMicrosoftPath, microsoftError } from "./microsoft.js";
import { Sweeps } from "./sweeps.js";

/** A route that needs more, as the page does, sets its own `Content-Security-Policy`. */
const SAFETY_HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Cross-Origin-Opener-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "same-origin",
  "Cache-Control": "no-store",
};

export function createApp(receiver: Receiver, settings: Settings): App {
  const app: App = new Hono();
  app.use(async ({ env: { outgoing } }, next) => {
    for (const [name, value] of Object.entries(SAFETY_HEADERS)) outgoing.setHeader(name, value);
    await next();
    // A client may also stall while it reads the answer.
    outgoing.setTimeout(settings.timeoutMs);
  });
  app.use(sameOriginOnly(settings));
  if (settings.token !== undefined) app.use(tokenOnly(settings.token));

  const bodies = new BodyReader(settings.timeoutMs);
  addGoogleUploads(app, receiver, bodies, settings.strict);
  addMicrosoftUploads(app, receiver, bodies, settings.strict);
  const sweeps = new Sweeps();
  addApi(app, receiver, bodies, sweeps);
  addPage(app, receiver, bodies, sweeps);

  refuseOtherRequests(app);
  app.onError((error, exchange) => {
    const { incoming } = exchange.env;
    const answer = errorResponse(exchange, asHttpError(error, settings));
    const isStillSending = !incoming.complete && answer.status !== 408;
    return isStillSending ? keptOpenFor(incoming, answer, settings.timeoutMs) : answer;
  });
  return app;
}

function refuseOtherRequests(app: App): void {
  const routes = app.routes.filter(({ method }) => method !== "ALL");
  for (const { path, method } of routes) {
    app.all(path, () => {
      throw new HttpError(405, `this path takes only ${method}`, { Allow: method });
    });
  }
  const paths = routes.map(({ path }) => path);
  app.all("*", ({ req: { path } }) => {
    const meant = nearest(path.slice(0, 100), paths);
    throw new HttpError(404, `there is nothing at ${quoted(path)}; the nearest path is ${meant}`);
  });
}

function asHttpError(error: Error, { onError }: Settings): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof UsageError)
    return new HttpError(400, [error.message, ...error.others].join("\n"));
  onError?.(error);
  if (error instanceof StoreFailure) return new HttpError(error.isFull ? 507 : 503, error.message);
  return new HttpError(500, `internal error: ${error.message}`);
}

function errorResponse(exchange: Exchange, error: HttpError): Response {
  if (isMicrosoftPath(exchange.req.path)) return microsoftError(exchange, error);
  const body = toJson({ version: 1, error: error.message });
  return exchange.body(body, error.status, { ...JSON_TYPE, ...error.headers });
}
