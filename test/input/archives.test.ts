import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { create } from "tar";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { file, promotion, promotions } from "../support/feeds.js";
import { folderWith } from "../support/run.js";

const feed = promotions([promotion("p", { percentage: 10 })]).content;
const LONG_NAME = `${"é".repeat(80)}.xml`;
const CONTENT = {
  "b.xml": feed,
  "day/a.xml.gz": { content: gzipSync(feed) },
  "day/push.log": `${"09:00:00 nothing\n".repeat(200_000)}09:00:01 ${feed}`,
  [LONG_NAME]: feed,
  "README.md": feed,
  "._b.xml": "\0",
};

function archive(gzip) {
  const path = join(folderWith({}), gzip ? "sent.tar.gz" : "sent.tar");
  create({ file: path, cwd: folderWith(CONTENT), gzip, sync: true }, ["."]);
  return path;
}

test.each([true, false])("a tar archive is read like a folder (gzip: %s)", async (gzip) => {
  const path = archive(gzip);
  for (const input of [path, join(path, ".."), file(path, readFileSync(path))]) {
    const { files, summary } = await check(input);
    expect(files.map((it) => [it.path.slice(path.length + 1), it.line])).toEqual([
      ["b.xml", undefined],
      ["day/a.xml.gz", undefined],
      ["day/push.log", 200_001],
      [LONG_NAME, undefined],
    ]);
    expect(summary).toMatchObject({ failures: 0, errors: 0 });
  }
});

test.each([true, false])("an incomplete archive is a failure (gzip: %s)", async (gzip) => {
  const bytes = readFileSync(archive(gzip));
  const { files } = await check(file("cut", bytes.subarray(0, bytes.length / 2)));
  expect(files.at(-1)).toMatchObject({ path: "cut", issues: [{ rule: "unreadable-file" }] });
});

test("a glob that matches folders reads them", async () => {
  const folder = folderWith({ "day-1/a.xml": feed, "day-2/x/b.xml": feed, "old/c.xml": feed });
  for (const glob of ["day-*", "day-*/", "day-{1,2}"]) {
    const { files } = await check(`${folder}/${glob}`);
    expect(files.map(({ path }) => path.slice(folder.length))).toEqual([
      "/day-1/a.xml",
      "/day-2/x/b.xml",
    ]);
  }
});
