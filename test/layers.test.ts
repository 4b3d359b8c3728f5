import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { PROJECT } from "./support/run.js";

/** Each folder may import from itself and from those before it. */
const LAYERS = [
  "values",
  "input",
  "engine",
  "render",
  "hotel/state",
  "hotel/pricing",
  "hotel/formats",
  "hotel/cross-file",
  "ads",
  "travel",
  "commands",
];
const MAX_FILES_IN_FOLDER = 16;

const cwd = join(PROJECT, "src");
const FILES = globSync("**/*.ts", { cwd, ignore: ["generated/**"] });
const read = (file) => readFileSync(join(cwd, file), "utf8");
const filesIn = (folder) => FILES.filter((file) => file.startsWith(`${folder}/`));
const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(`${layer}/`));

/** Type imports and dynamic imports count too. */
function specifiersIn(file) {
  const imports = read(file).matchAll(/(?:^import |\bfrom |\bimport\()"([^"\n]+)"[;)]/gm);
  return [...imports].map(([, specifier]) => specifier);
}

function importsOf(file) {
  return specifiersIn(file)
    .filter((specifier) => specifier.startsWith("."))
    .map((specifier) => posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts"))
    .filter((target) => FILES.includes(target));
}

function linesMatching(folder, pattern) {
  return filesIn(folder).flatMap((file) =>
    read(file)
      .split("\n")
      .filter((line) => pattern.test(line))
      .map((line) => `${file}: ${line.trim()}`),
  );
}

test("every file is in a layer", () => {
  expect(FILES.filter((file) => layerOf(file) < 0)).toEqual(["index.ts"]);
});

test.each(LAYERS)("%s imports from no later layer", (layer) => {
  const wrong = filesIn(layer).flatMap((file) =>
    importsOf(file)
      .filter((target) => layerOf(target) > layerOf(file) || target === "index.ts")
      .map((target) => `${file} imports ${target}`),
  );
  expect(filesIn(layer)).not.toEqual([]);
  expect(wrong).toEqual([]);
});

test("no files import each other in a circle", () => {
  const circles = [];
  const visited = new Set();
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    if (visited.has(file)) return;
    visited.add(file);
    for (const target of importsOf(file)) visit(target, [...path, file]);
  }
  for (const file of FILES) visit(file, []);
  expect(circles).toEqual([]);
});

test(`no folder of source or tests has more than ${MAX_FILES_IN_FOLDER} files`, () => {
  const files = globSync(["src/**", "test/**"], { cwd: PROJECT, ignore: ["src/generated/**"] });
  const folders = files.map((file) => posix.dirname(file));
  const sizeOf = (folder) => folders.filter((other) => other === folder).length;
  const crowded = [...new Set(folders)].filter((folder) => sizeOf(folder) > MAX_FILES_IN_FOLDER);
  expect(crowded).toEqual([]);
});

test.each(["input", "engine"])("%s names no vendor and no hotel", (folder) => {
  const names = /google|microsoft|travelfusion|hotel|promotion|OTA_/i;
  expect(linesMatching(folder, names)).toEqual([]);
});

test("pricing names no command-line flag", () => {
  expect(linesMatching("hotel/pricing", /--[a-z$]/)).toEqual([]);
});

test.each(["hotel/state", "hotel/pricing"])("%s is pure: it uses only values", (folder) => {
  const outside = filesIn(folder).flatMap((file) => [
    ...specifiersIn(file).filter((specifier) => !specifier.startsWith(".")),
    ...importsOf(file).filter((target) => !/^(values|hotel)\//.test(target)),
  ]);
  expect(outside).toEqual([]);
});
