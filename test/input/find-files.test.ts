import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { findFiles } from "../../src/input/find-files.js";
import { folderWith } from "../support/run.js";

const zipOf = (...names) =>
  zipSync(Object.fromEntries(names.map((name) => [name, Buffer.from("<a/>")])));

/** Each file that is found, and whether it counts as named, so that it is never skipped. */
async function found(files, ...inputs) {
  const folder = folderWith(files);
  const all = await findFiles(inputs.map((input) => join(folder, input)));
  return all.map(({ path, named }) => [path.slice(folder.length + 1), named]);
}

test("the only file of a named archive counts as named", async () => {
  const archive = zipOf("a.xml", ".hidden", "b/.hidden", "__MACOSX/a.xml", "node_modules/a.xml");
  expect(await found({ "f.zip": archive }, "f.zip")).toEqual([["f.zip/a.xml", true]]);
});

test("an archive of several files is read like a folder, in order of name", async () => {
  expect(await found({ "f.zip": zipOf("notes.txt", "a.xml") }, "f.zip")).toEqual([
    ["f.zip/a.xml", false],
    ["f.zip/notes.txt", false],
  ]);
});

test("an archive whose name does not end in .zip is opened only if it is named", async () => {
  const files = { "f.ZIP": zipOf("a.xml"), "g.docx": zipOf("a.xml") };
  expect(await found(files, "")).toEqual([
    ["f.ZIP/a.xml", false],
    ["g.docx", false],
  ]);
  expect(await found(files, "g.docx")).toEqual([["g.docx/a.xml", true]]);
});

test.each([
  ["", "a.xml"],
  ["a.xml", ""],
  ["*.xml", "a.xml"],
])("a file that both %j and %j give is read once, as named", async (...inputs) => {
  expect(await found({ "a.xml": "<a/>" }, ...inputs)).toEqual([["a.xml", true]]);
});

test.each([
  ["b.xml", "no such file or folder"],
  ["*.csv", "no file matches"],
])("%s finds nothing, and is refused", async (input, message) => {
  await expect(found({ "a.xml": "<a/>" }, input)).rejects.toThrow(message);
});
