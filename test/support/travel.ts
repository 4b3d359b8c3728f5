import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import fc from "fast-check";
import { globSync } from "tinyglobby";
import { expect } from "vitest";
import { PROJECT } from "./run.js";

export const example = (name) => join(PROJECT, "examples/packages", name);
export const exampleText = (name) => readFileSync(example(name), "utf8");

export function expectToKeepSchema(name, data) {
  const files = globSync("schemas/output/*.json", { cwd: PROJECT, absolute: true });
  const ajv = new Ajv({ schemas: files.map((file) => JSON.parse(readFileSync(file, "utf8"))) });
  ajv.validate(`${name}.json`, data);
  expect(ajv.errors).toBeNull();
}

const DEBRIS = ["&", "=", "%", "?", "#", ",", ".", "-", '"', "<", "[", "{", "\n", "0", "9e99", " "];

/** A text with a few stretches cut out or replaced. */
export function damaged(text) {
  const debris = fc.oneof(fc.constantFrom(...DEBRIS), fc.string({ unit: "binary", maxLength: 3 }));
  const edit = fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(12), debris);
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce((so, [at, cut, put]) => so.slice(0, at) + put + so.slice(at + cut), text),
    );
}

export function expectLocated(issues, text) {
  const lines = text.split(/\r\n?|\n/);
  for (const { line, column, message, help } of issues) {
    expect(column).toBeGreaterThanOrEqual(1);
    expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
    expect(`${message} ${help}`).not.toMatch(/\bundefined\b|NaN|\[object/);
  }
}
