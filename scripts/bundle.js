// Bundles the command into dist/bundle/, so that a run opens a few files instead of hundreds.
// The library is not bundled: it is dist/index.js, as tsc writes it.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { load, loaded } from "../bin/load.js";
import { shareShapesIn } from "./share-shapes.js";

const DIST = fileURLToPath(new URL("../dist", import.meta.url));
const BUNDLE = join(DIST, "bundle");

/**
 * Left to itself, the bundler makes 25 files for `check`, and each costs time at the start. A chunk
 * also gets all that its files import, unless an earlier chunk has it.
 */
const CHUNKS = [
  ["reading", /commands.shared.reading.(read-feeds|project)\.js$/],
  ["output", /commands.shared.cli.(flags|output)\.js$/],
  ["check", /commands.check.command\.js$/],
];

const { output } = await build({
  input: {
    main: join(DIST, "commands/main.js"),
    "read-ahead-worker": join(DIST, "commands/shared/reading/read-ahead-worker.js"),
  },
  platform: "node",
  resolve: { mainFields: ["module", "main"] },
  // Node starts CommonJS faster than ES modules.
  output: {
    dir: BUNDLE,
    format: "cjs",
    dynamicImportInCjs: false,
    codeSplitting: {
      groups: CHUNKS.map(([name, test], index) => ({
        name,
        test,
        priority: CHUNKS.length - index,
      })),
    },
    minify: { compress: false, mangle: { toplevel: false }, codegen: { asciiOnly: true } },
  },
});
writeFileSync(join(BUNDLE, "package.json"), '{ "type": "commonjs" }\n');
// This is for the library too. It comes after the bundler, which would undo it.
shareShapesIn(DIST);

function licenceOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json")));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(join(folder, file), "utf8") : `By ${author?.name ?? author}.\n`;
  return `=== ${name} ${version} (${license})\n\n${text}`;
}

const packages = output
  .flatMap(({ moduleIds = [] }) => moduleIds)
  .flatMap((id) => /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(id)?.[0] ?? []);
writeFileSync(
  join(BUNDLE, "LICENSES.txt"),
  [...new Set(packages)].sort().map(licenceOf).join("\n"),
);

// Bytecode exists only for functions that have run, so the command is run first.
const report = join(BUNDLE, "report.txt");
const examples = ["hotel", "broken"].map((name) => join(DIST, "../examples", name));
// The notice about the report would only confuse someone who installs the package.
process.stderr.write = () => true;
await load("main.js").main(["check", ...examples, "--format", `pretty=${report}`]);
delete process.stderr.write;
rmSync(report);
process.exitCode = 0;
for (const { script, bytecodePath } of loaded.values()) {
  writeFileSync(bytecodePath, script.createCachedData());
}
