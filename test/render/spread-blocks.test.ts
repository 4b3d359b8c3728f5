import { expect, test } from "vitest";
import { IssueLog } from "../../src/engine/issues/issue-log.js";
import { blocksOf } from "../../src/render/issue-blocks.js";
import { describeSpread, joinAcrossFiles } from "../../src/render/spread-blocks.js";

/** The blocks of a file with one issue for each item of `hotels`, from line 1. */
function blocksIn(path, hotels, { owners = [], status = "error" } = {}) {
  const file = { log: new IssueLog(), owners: new Set(owners) };
  hotels.forEach((hotel, index) => {
    const message = hotel ? `bad in hotel ${hotel}` : "bad in hotel";
    file.log.add(
      { code: 1, rule: "r", status, line: index + 1, column: 1, at: "", message, help: "" },
      hotel,
    );
  });
  return blocksOf(file.log.sample(false)).map((block) => ({ ...block, path, file }));
}
const spread = (...files) =>
  joinAcrossFiles(files.flat()).map((it) => describeSpread(it).join("\n"));

test.each([
  ["ab", /1 more .* 2 files .*\(b:1\)/],
  ["aa", /2 messages/],
  ["abcd", /3 more .* 4 files .*\(b:1, c:1, d:1\)/],
  ["abcde", /5 files .*\(b:1, c:1, d:1, \.\.\.\)/],
  ["a", /^$/],
])("one mistake in the paths %s is one block", (paths, words) => {
  expect(spread(...[...paths].map((path) => blocksIn(path, ["H"])))).toEqual([
    expect.stringMatching(words),
  ]);
});

test("an error and a warning are never joined", () => {
  expect(spread(blocksIn("a", ["H"]), blocksIn("b", ["H"], { status: "warning" }))).toHaveLength(2);
});

test("hotels are ranked by count and then by id, and issues beyond the sample count too", () => {
  const [text] = spread(
    blocksIn("a", ["Y"]),
    blocksIn("b", Array(103).fill("Z")),
    blocksIn("c", [undefined], { owners: ["X"] }),
    blocksIn("d", [undefined], { owners: ["X", "Y"] }),
  );
  expect(text).toMatch(/105 more.*\n.*Z \(103\), X \(1\), Y \(1\), no single hotel \(1\)$/);
});

test.each([
  ["ABCDEFGHIJ", /J \(2\)$/],
  ["ABCDEFGHIJK", /J \(2\), 1 more hotel \(2\)$/],
])("of the hotels %s, ten are listed", (ids, words) => {
  expect(spread(...[...ids].map((id) => blocksIn(id, [id, id])))[0]).toMatch(words);
});
