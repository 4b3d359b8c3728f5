/** Reads the body of a request, within limits of size, time and memory. */

import type { Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { isGzip } from "../../../input/feed-file.js";
import { ReadFailure } from "../../../input/read-failure.js";
import { quoted } from "../../../values/text/words.js";
import type { Body } from "../../feeds/live-store.js";
import { type Exchange, HttpError } from "./context.js";

export const MB = 2 ** 20;
export const MAX_BODY_BYTES = 100 * MB;
/** For all bodies that are being read or used at one time. */
const MAX_BYTES_HELD = 250 * MB;

export interface SentBody extends Body {
  /** Before unpacking. */
  readonly sentBytes: number;
}

const unreadable = (message: string, help: string) => new ReadFailure("unreadable", message, help);
const NOT_GZIP = unreadable(
  "the body is not valid gzip, although `Content-Encoding` says gzip",
  "compress the whole message with gzip, or leave out the header",
);
const NOT_DECLARED = unreadable(
  "the body is compressed, but no header says so",
  "send `Content-Encoding: gzip`",
);
const PACKED_TWICE = unreadable("the body is compressed twice", "compress it only once");

/** The reader would unpack what is still gzip, and would not keep to the limits here. */
function bodyOf(origin: Buffer, ifStillPacked: ReadFailure): Body {
  return { origin, damage: isGzip(origin) ? ifStillPacked : undefined };
}

export class BodyReader {
  #held = 0;

  constructor(private readonly timeoutMs: number) {}

  async with<Result>(
    exchange: Exchange,
    use: (body: SentBody) => Promise<Result>,
    maxPackedBytes = MAX_BODY_BYTES,
  ): Promise<Result> {
    const { incoming, outgoing } = exchange.env;
    const isPacked = isPackedBy(incoming.headers["content-encoding"]);
    const limit = isPacked ? maxPackedBytes : MAX_BODY_BYTES;
    if (Number(incoming.headers["content-length"]) > limit) throw tooLarge("is", limit);
    if (/100-continue/i.test(incoming.headers.expect ?? "")) outgoing.writeContinue();
    let own = 0;
    const hold = (bytes: number) => {
      own += bytes;
      this.#held += bytes;
      if (this.#held <= MAX_BYTES_HELD) return;
      throw new HttpError(
        503,
        "too many large messages are arriving at once; send this one again",
        { "Retry-After": "5" },
      );
    };
    try {
      const sent = await this.#collect(incoming, limit, "is", hold);
      if (!isPacked) return await use({ ...bodyOf(sent, NOT_DECLARED), sentBytes: sent.length });
      const unpacking = createGunzip({ chunkSize: 64 * 1024 }).end(sent);
      const unpacked = await this.#collect(unpacking, MAX_BODY_BYTES, "unpacks to", hold)
        .catch((error) => {
          if (error instanceof HttpError) throw error;
        })
        .finally(() => unpacking.destroy());
      const body = unpacked ? bodyOf(unpacked, PACKED_TWICE) : { origin: sent, damage: NOT_GZIP };
      return await use({ ...body, sentBytes: sent.length });
    } finally {
      this.#held -= own;
    }
  }

  /** It leaves the stream open when it fails, so that the client can still be told why. */
  #collect(stream: Readable, limit: number, verb: string, hold: (bytes: number) => void) {
    return new Promise<Buffer>((resolve, reject) => {
      const chunks: Buffer[] = [];
      let size = 0;
      const stop = (error?: unknown) => {
        clearTimeout(timer);
        stream.off("data", add).off("end", stop).off("close", cut);
        if (error) reject(error);
        else resolve(Buffer.concat(chunks));
        chunks.length = 0;
      };
      // If the server itself was busy, bytes may be waiting. They are read before the immediate.
      const timer = setTimeout(() => {
        const before = size;
        setImmediate(() => size === before && stop(stalled()));
      }, this.timeoutMs);
      const cut = () => stop(new HttpError(400, "the connection ended before the body did"));
      const add = (chunk: Buffer) => {
        timer.refresh();
        size += chunk.length;
        chunks.push(chunk);
        try {
          if (size > limit) throw tooLarge(verb, limit);
          hold(chunk.length);
        } catch (error) {
          stop(error);
        }
      };
      stream.on("data", add).on("end", stop).on("close", cut);
      stream.on("error", (error: NodeJS.ErrnoException) =>
        error.code?.startsWith("Z_") ? stop(error) : cut(),
      );
    });
  }
}

function isPackedBy(encoding = ""): boolean {
  if (/^(identity)?$/i.test(encoding)) return false;
  if (/^(x-)?gzip$/i.test(encoding)) return true;
  throw new HttpError(415, `Content-Encoding must be gzip or absent, not ${quoted(encoding)}`);
}

function tooLarge(verb: string, limit: number): HttpError {
  return new HttpError(
    413,
    `the body ${verb} more than ${limit / MB} MB; split it into smaller messages`,
  );
}

function stalled(): HttpError {
  return new HttpError(408, "the rest of the body did not arrive in time", { Connection: "close" });
}
