import type { HttpBindings } from "@hono/node-server";
import type { Context, Hono } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { toJsonParts } from "../../../render/json.js";
import { runWithPauses, type Steps } from "../../shared/prices/steps.js";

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

const CHARACTERS_IN_ONE_STEP = 64 * 1024;

type Edit = (text: string) => string;

function* jsonSteps(data: object, edit: Edit | undefined): Steps<Buffer> {
  const chunks: Buffer[] = [];
  let text = "";
  for (const part of toJsonParts(data)) {
    text += edit ? edit(part) : part;
    if (text.length < CHARACTERS_IN_ONE_STEP) continue;
    yield void chunks.push(Buffer.from(text));
    text = "";
  }
  return Buffer.concat([...chunks, Buffer.from(text)]);
}

/** The same text as `--format json` prints. Other requests are served while a long one is written. */
export async function json(exchange: Exchange, data: object, edit?: Edit): Promise<Response> {
  const body = await runWithPauses(jsonSteps(data, edit));
  return exchange.body(body as Uint8Array<ArrayBuffer>, 200, JSON_TYPE);
}
