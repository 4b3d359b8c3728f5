import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openFile, openText } from "../../src/input/text.js";
import { folderWith } from "../support/run.js";

/** Longer than the part that is read first to find the encoding. */
const PADDING = "x".repeat(70_000);

async function opened(...chunks) {
  async function* bytes() {
    for (const chunk of chunks) yield Buffer.from(chunk);
  }
  return openText(bytes());
}

async function textOf(...chunks) {
  let text = "";
  for await (const chunk of (await opened(...chunks)).chunks) text += chunk;
  return text;
}

describe("the end of a chunk", () => {
  test.each(["é", "€", "🏨"])("may be at any byte of %s", async (character) => {
    const bytes = Buffer.from(`${character}!`);
    for (let end = 0; end < bytes.length; end++) {
      const text = await textOf(PADDING, bytes.subarray(0, end), bytes.subarray(end));
      expect(text.slice(PADDING.length)).toBe(`${character}!`);
    }
  });

  test.each([
    [["a\r", "\nb"], "a\nb"],
    [["a\r", "", "\nb"], "a\nb"],
    [["a\r", "b"], "a\nb"],
    [["a\n", "\nb"], "a\n\nb"],
    [["a", "\uFEFFb"], "a\uFEFFb"],
  ])("in %j neither adds nor drops a character", async (chunks, expected) => {
    expect((await textOf(PADDING, ...chunks)).slice(PADDING.length)).toBe(expected);
  });
});

test("a file that ends inside a character is refused", async () => {
  await expect(textOf("a", [0xf0, 0x9f, 0x8f])).rejects.toThrow("byte 0xF0 is not valid UTF-8");
});

test.each([
  [[0x3c, 0x61, 0x2f, 0x3e], "UTF-8", false],
  [[0xef, 0xbb, 0xbf, 0x3c], "UTF-8", true],
  [[0xff, 0xfe, 0x3c, 0], "UTF-16LE", true],
  [[0xfe, 0xff, 0, 0x3c], "UTF-16BE", true],
  [[0x3c, 0, 0x61, 0], "UTF-16LE", false],
  [[0, 0x3c, 0, 0x61], "UTF-16BE", false],
])("the bytes %j are %s, and have a byte order mark: %s", async (bytes, encoding, isMarked) => {
  expect(await opened(bytes)).toMatchObject({ encoding, hasByteOrderMark: isMarked });
});

test.each([
  ["utf8", "utf8", "UTF8", undefined],
  ["ISO-8859-1", "latin1", "ISO-8859-1", undefined],
  ["ISO-8859-1", "utf8", "UTF-8", "ISO-8859-1"],
  ["UTF-16", "utf8", "UTF-8", "UTF-16"],
  ["UTF-16", "utf16le", "UTF-16LE", undefined],
  ["UTF-8", "utf16le", "UTF-16LE", "UTF-8"],
] as const)("a file that declares %s and is saved as %s", async (name, saved, encoding, wrong) => {
  const text = await opened(Buffer.from(`<?xml version="1.0" encoding="${name}"?><café/>`, saved));
  expect([text.encoding, text.falselyDeclared]).toEqual([encoding, wrong]);
});

describe("a file that is read at once", () => {
  async function contentOf({ chunks, close: _, ...text }) {
    let whole = "";
    try {
      for await (const chunk of chunks) whole += chunk;
    } catch (error) {
      whole += `[${error.kind}]`;
    }
    return { ...text, size: undefined, whole };
  }
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?><a>é</a>`;

  test.each([
    ["nothing", ""],
    ["two byte order marks and old line ends", "\uFEFF\uFEFFa\r\nb\rc\r"],
    ["a false declaration", declared("ISO-8859-1")],
    ["a true declaration", Buffer.from(declared("ISO-8859-1"), "latin1")],
    ["UTF-16 without a mark", Buffer.from("<a/>", "utf16le")],
    ["a byte that is not UTF-8", Buffer.from([0x61, 0xe9, 0x62])],
    ["the most bytes", "x".repeat(65_535)],
    ["one byte too many", "x".repeat(65_536)],
  ])("gives the text that a stream gives: %s", async (_, content) => {
    const bytes = Buffer.from(content);
    const expected = await contentOf(await opened(bytes));
    for (const origin of [bytes, join(folderWith({ a: bytes }), "a")]) {
      expect(await contentOf(await openFile({ path: "a", named: true, origin }))).toEqual(expected);
    }
  });
});
