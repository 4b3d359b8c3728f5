import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { PROJECT } from "./support/run.js";

const LAYERS = ["values", "pricing", "ads", "input", "lint", "formats", "jobs", "report", "cli"];
const cwd = join(PROJECT, "src");

function importsOf(file) {
  const source = readFileSync(join(cwd, file), "utf8");
  return [...source.matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, specifier]) => specifier);
}

test.each(LAYERS)("%s imports from no later layer", (layer) => {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const files = globSync(`${layer}/**/*.ts`, { cwd });
  const upward = files.filter((file) =>
    importsOf(file).some((path) => later.includes(/^(?:\.\.\/)+(\w+)\//.exec(path)?.[1])),
  );
  expect(files).not.toEqual([]);
  expect(upward).toEqual([]);
});

test("pricing knows no XML and does no I/O", () => {
  const specifiers = globSync("pricing/**/*.ts", { cwd }).flatMap(importsOf);
  expect(specifiers.filter((path) => !path.startsWith("."))).toEqual([]);
});
