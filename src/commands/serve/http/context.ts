import type { HttpBindings } from "@hono/node-server";
import type { Context, Hono } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { toJson } from "../../../render/json.js";

export type App = Hono<{ Bindings: HttpBindings }>;
export type Exchange = Context<{ Bindings: HttpBindings }>;

/** Ends a request with a status. `app.ts` writes the body in the form that its path calls for. */
export class HttpError extends Error {
  constructor(
    readonly status: ContentfulStatusCode,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

export const JSON_TYPE = { "Content-Type": "application/json; charset=utf-8" };
export const XML_TYPE = { "Content-Type": "application/xml; charset=utf-8" };

/** The same text as `--format json` prints. */
export function json(exchange: Exchange, data: unknown): Response {
  return exchange.body(toJson(data), 200, JSON_TYPE);
}
