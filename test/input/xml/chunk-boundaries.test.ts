import { join } from "node:path";
import { expect, test } from "vitest";
import { textBetween } from "../../../src/input/text.js";
import { findChunkBoundaries } from "../../../src/input/xml/chunk-boundaries.js";
import { folderWith } from "../../support/run.js";

const stored = (content) => join(folderWith({ "a.xml": content }), "a.xml");

// The records end at the bytes 11, 23, 31 and 39.
test.each([
  ["R", 100, [11, 39]],
  ["R", 24, [11, 31, 39]],
  ["R", 12, [11, 23, 31, 39]],
  ["Other", 12, []],
  [undefined, 12, []],
])("records named %s are cut about every %i bytes at %j", (name, spacing, cuts) => {
  const path = stored("<A><R>1</R><p:R>2</p:R><R>3</R><R>4</R></A>");
  expect(findChunkBoundaries(path, spacing, () => name)).toEqual(cuts);
});

test.each([
  [0, 4, "a"],
  [4, 10, "\uFEFFb\n"],
])(
  "a byte order mark is dropped only at the start: bytes %i to %i",
  async (start, end, expected) => {
    let text = "";
    for await (const chunk of textBetween(stored("\uFEFFa\uFEFFb\r\nc"), start, end)) text += chunk;
    expect(text).toBe(expected);
  },
);
