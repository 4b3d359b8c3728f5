import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeAtomically } from "../../src/input/write-atomically.js";
import { folderWith } from "../support/run.js";

test("missing folders are made, and no temporary file is left", () => {
  const folder = join(folderWith({}), "a/b");
  writeAtomically(join(folder, "report"), "new");
  expect(readdirSync(folder)).toEqual(["report"]);
});

test("a private file stays private", () => {
  const path = join(folderWith({ report: "old" }), "report");
  chmodSync(path, 0o600);
  writeAtomically(path, "new");
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["new", 0o600]);
});

test("a link stays a link, and its target is replaced", () => {
  const folder = folderWith({ report: "old" });
  const [target, link] = [join(folder, "report"), join(folder, "link")];
  symlinkSync(target, link);
  writeAtomically(link, "new");
  expect([readFileSync(target, "utf8"), lstatSync(link).isSymbolicLink()]).toEqual(["new", true]);
});

test("a folder cannot be written, and the error names it", () => {
  const folder = folderWith({});
  expect(() => writeAtomically(folder, "new")).toThrow(`cannot write ${folder}: `);
});
