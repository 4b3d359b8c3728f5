// Programs depend on these names. Add to names.json at each release, and never remove from it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { KINDS } from "../../src/commands/shared/reading/kinds.js";
import * as library from "../../src/index.js";
import { feedlint, PROJECT } from "../support/run.js";

const read = (path) => readFileSync(join(PROJECT, path), "utf8");
const released = JSON.parse(read("test/released/names.json"));

/** The names in a list, separated by spaces, that are not among those found. */
function missing(names, found) {
  return names.split(" ").filter((name) => !found.includes(name));
}

test.each(Object.keys(released.commands))("`%s` keeps its flags and formats", (command) => {
  const { status, stdout } = feedlint(`${command} --help`);
  expect(status).toBe(0);
  expect(stdout).toContain(`Usage: feedlint ${command} `);
  const flags = [...stdout.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].flat();
  expect(missing(released.commands[command], flags)).toEqual([]);
  const formats = /--format <[^>]*>(.*?)\n {2}-/s.exec(stdout)[1].split(/\W+/);
  expect(missing(released.formats[command], formats)).toEqual([]);
});

test("every issue code keeps its rule name", () => {
  const rules = library.listRules().map(({ code, rule }) => [code, rule]);
  expect(Object.fromEntries(rules)).toMatchObject(released.rules);
});

test("every kind of file keeps its name", () => {
  expect(missing(released.kinds, KINDS)).toEqual([]);
});

test("the library keeps its exports and its types", () => {
  expect(missing(released.exports, Object.keys(library))).toEqual([]);
  const lists = read("src/index.ts").match(/\{[^}]*\}/g);
  expect(missing(released.types, lists.join(" ").split(/\W+/))).toEqual([]);
});

test.each(Object.keys(released.fields))("the output schema %s keeps its fields", (file) => {
  const fields = [];
  JSON.parse(read(`schemas/output/${file}`), (key, value) => {
    if (key === "properties") fields.push(...Object.keys(value));
    return value;
  });
  expect(missing(released.fields[file], fields)).toEqual([]);
});
