/** The one place where bytes become text. Every line of the result ends in `\n`. */

import { isAscii, isUtf8 } from "node:buffer";
import { quoted } from "../values/text/words.js";
import { bytesBetween, bytesOf, type FeedFile, peek, smallContentOf } from "./feed-file.js";
import { ReadFailure } from "./read-failure.js";

export interface Text {
  /** The start of the text, decoded even if it has invalid bytes, for recognising the file. */
  readonly head: string;
  readonly encoding: string;
  readonly hasByteOrderMark: boolean;
  /** The encoding in the XML declaration, if the bytes show that it is wrong. */
  readonly falselyDeclared?: string;
  /** How many bytes have been read. */
  readonly size: number;
  /** Throws a `ReadFailure` straight after the last character that could be decoded. */
  readonly chunks: AsyncIterable<string>;
  close(): Promise<void>;
}

const HEAD_BYTES = 64 * 1024;
const BYTE_ORDER_MARK = "\uFEFF";
const REPLACEMENT = "\uFFFD";
const UTF8 = new TextDecoder();

/** A small file of valid UTF-8 is decoded at once. For it, the stream would cost more than the work. */
export async function openFile(file: FeedFile): Promise<Text> {
  const bytes = smallContentOf(file);
  const start = bytes && isUtf8(bytes) ? describeStart(bytes) : undefined;
  if (!bytes || start?.encoding !== "UTF-8") return openText(bytesOf(file));
  return { ...start, size: bytes.length, chunks: asOneChunk(start.head), close: nothingToClose };
}

async function* asOneChunk(text: string): AsyncGenerator<string> {
  if (text !== "") yield text;
}

async function nothingToClose(): Promise<void> {}

export async function openText(bytes: AsyncGenerator<Uint8Array, void>): Promise<Text> {
  const { head, whole } = await peek(bytes, HEAD_BYTES);
  const start = describeStart(head);
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of whole) {
      text.size += chunk.length;
      yield chunk;
    }
  }
  const text = {
    ...start,
    size: 0,
    chunks: withPlainLineEnds(decode(counted(), start.encoding), BYTE_ORDER_MARK),
    close: async () => void (await bytes.return()),
  };
  return text;
}

/** What the first bytes say about a text. */
function describeStart(start: Uint8Array) {
  const marked = encodingMarkedBy(start);
  const head = (marked ? new TextDecoder(marked) : UTF8).decode(start).replace(/\r\n?/g, "\n");
  const declared = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']*)/.exec(head)?.[1];
  // If the declaration was readable as single bytes, the file cannot be UTF-16.
  const isCredible = declared && !isUtf16(declared) && !isUtf8DeclaredAs(declared, start);
  const encoding = marked ?? (isCredible ? declared.toUpperCase() : "UTF-8");
  const agrees =
    !declared || (isUtf16(encoding) ? isUtf16(declared) : sameName(declared, encoding));
  return {
    head,
    encoding,
    hasByteOrderMark: marked !== undefined && (start[0] ?? 0) >= 0xef,
    falselyDeclared: agrees ? undefined : declared,
  };
}

/** Reads a part of a UTF-8 file. The offsets must not split a character or a line end. */
export function textBetween(path: string, start: number, end: number): AsyncIterable<string> {
  const text = decodeUtf8(bytesBetween(path, start, end));
  return withPlainLineEnds(text, start === 0 ? BYTE_ORDER_MARK : "");
}

function isUtf16(encoding: string): boolean {
  return /^(utf-?16|ucs-?2|unicode$)/i.test(encoding);
}

/** Text in a code page such as Latin-1 is almost never valid UTF-8, unless it is plain ASCII. */
function isUtf8DeclaredAs(encoding: string, bytes: Uint8Array): boolean {
  if (!/^(iso.?8859|latin|windows|cp.?125)/i.test(encoding)) return false;
  const complete = bytes.subarray(0, startOfLastCharacter(bytes));
  return !isAscii(complete) && isUtf8(complete);
}

function sameName(a: string, b: string): boolean {
  const plain = (name: string) => name.toUpperCase().replaceAll("-", "");
  return plain(a) === plain(b);
}

/** Detects the encoding from a byte order mark, or from the zero bytes of ASCII in UTF-16. */
export function encodingMarkedBy([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "UTF-8";
  if (first === 0xff && second === 0xfe) return "UTF-16LE";
  if (first === 0xfe && second === 0xff) return "UTF-16BE";
  if (first && second === 0 && third && fourth === 0) return "UTF-16LE";
  return first === 0 && second && third === 0 && fourth ? "UTF-16BE" : undefined;
}

function decode(bytes: AsyncIterable<Uint8Array>, encoding: string): AsyncIterable<string> {
  return sameName(encoding, "UTF-8") ? decodeUtf8(bytes) : decodeOther(bytes, encoding);
}

async function* decodeUtf8(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let carried: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes =
      carried.length > 0
        ? Buffer.concat([carried, chunk])
        : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    const complete = bytes.subarray(0, startOfLastCharacter(bytes));
    carried = bytes.subarray(complete.length);
    yield* checkedUtf8(complete);
  }
  yield* checkedUtf8(carried);
}

/** Where to cut so that no character of several bytes is split between two chunks. */
function startOfLastCharacter(bytes: Uint8Array): number {
  for (let index = bytes.length - 1; index >= Math.max(0, bytes.length - 3); index--) {
    if ((bytes[index] ?? 0) >= 0xc0) return index;
  }
  return bytes.length;
}

function* checkedUtf8(bytes: Buffer): Generator<string> {
  const text = bytes.toString();
  if (isUtf8(bytes)) return yield text;
  // The first byte that changes after decoding and encoding is part of the invalid character.
  const again = Buffer.from(text);
  let bad = bytes.findIndex((byte, index) => byte !== again[index]);
  if (bad < 0) bad = bytes.length;
  while (!isUtf8(bytes.subarray(0, bad))) bad--;
  yield bytes.toString("utf8", 0, bad);
  throw new ReadFailure(
    "encoding",
    `byte 0x${bytes.toString("hex", bad, bad + 1).toUpperCase()} is not valid UTF-8`,
    "the file was saved in another encoding, such as Windows-1252; save it as UTF-8",
  );
}

async function* decodeOther(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string,
): AsyncGenerator<string> {
  const { default: iconv } = await import("iconv-lite");
  const unknown = `the declared encoding ${quoted(encoding)} is not known`;
  if (!iconv.encodingExists(encoding)) throw new ReadFailure("encoding", unknown, "use UTF-8");

  // In UTF-16, U+FFFD is an ordinary character, and only half of a surrogate pair is invalid.
  const invalid = isUtf16(encoding) ? /\p{Surrogate}/u : REPLACEMENT;
  let carried = "";
  function* checked(more = "", isLast = false): Generator<string> {
    const whole = carried + more;
    carried = !isLast && /[\uD800-\uDBFF]/.test(whole.slice(-1)) ? whole.slice(-1) : "";
    const text = carried ? whole.slice(0, -1) : whole;
    const bad = text.search(invalid);
    yield bad < 0 ? text : text.slice(0, bad);
    if (bad < 0) return;
    const message = `the bytes here are not valid ${encoding}`;
    throw new ReadFailure("encoding", message, "save the file as UTF-8, and declare UTF-8");
  }
  const decoder = iconv.getDecoder(encoding);
  let isAsciiSoFar = true;
  for await (const chunk of chunks) {
    const bytes = Buffer.from(chunk);
    if (isAsciiSoFar && isUtf8DeclaredAs(encoding, bytes)) {
      const endOfAscii = bytes.findIndex((byte) => byte > 0x7f);
      yield bytes.toString("latin1", 0, endOfAscii);
      const message = `the bytes here are UTF-8, but the file declares ${encoding}`;
      throw new ReadFailure("encoding", message, "declare UTF-8");
    }
    isAsciiSoFar &&= isAscii(bytes);
    yield* checked(decoder.write(bytes));
  }
  yield* checked(decoder.end(), true);
}

export async function* withPlainLineEnds(
  chunks: AsyncIterable<string>,
  unwantedStart: string,
): AsyncGenerator<string> {
  let toDrop = unwantedStart;
  for await (const chunk of chunks) {
    if (chunk === "") continue;
    const text = chunk[0] === toDrop ? chunk.slice(1) : chunk;
    toDrop = chunk.endsWith("\r") ? "\n" : "";
    yield text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }
}
