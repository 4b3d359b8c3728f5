// Loads the bundle with the bytecode that the build saved, which halves the time to start.
// Under any other Node there is none, and the files are compiled as usual.

const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const BUNDLE = join(__dirname, "../dist/bundle");
const ENGINE = `${process.version}-${process.platform}-${process.arch}`;

/** By file name. */
const loaded = new Map();

function readIfThere(path) {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function load(name) {
  const filename = join(BUNDLE, name);
  if (!loaded.has(filename)) {
    const bytecodePath = `${filename}.${ENGINE}.bin`;
    const source = readFileSync(filename, "utf8");
    const script = new Script(
      `(function (exports, require, module, __filename, __dirname) {${source}\n})`,
      {
        filename,
        cachedData: readIfThere(bytecodePath),
      },
    );
    const module = { exports: {} };
    loaded.set(filename, { module, script, bytecodePath });
    const requireOrLoad = (path) => (path.startsWith("./") ? load(path) : require(path));
    script.runInThisContext()(module.exports, requireOrLoad, module, filename, dirname(filename));
  }
  return loaded.get(filename).module.exports;
}

module.exports = { load, loaded };
