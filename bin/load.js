// Loads the bundle and the validators with the bytecode that the build saved, which halves the time
// to start. Under any other Node there is none, and the files are compiled as usual.

const { fstatSync, readFileSync } = require("node:fs");
const { dirname, isAbsolute, join, resolve } = require("node:path");
const { Script } = require("node:vm");

const BUNDLE = join(__dirname, "../dist/bundle");
const ENGINE = `${process.version}-${process.platform}-${process.arch}`;

/** By file name. */
const loaded = new Map();

function onFirstUse(name) {
  const traps = {
    get: (_, key) => require(name)[key],
    ownKeys: () => Object.keys(require(name)),
    getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
  };
  return new Proxy({}, traps);
}

function isatty(descriptor) {
  const mayBe = process.platform === "win32" || fstatSync(descriptor).isCharacterDevice();
  return mayBe && require("node:tty").isatty(descriptor);
}

const STAND_INS = new Map([
  // The bundle asks for these three at once. They take 10 ms to load, and few runs need them.
  ["node:child_process", onFirstUse("node:child_process")],
  ["node:zlib", onFirstUse("node:zlib")],
  ["node:tty", { isatty }],
  // The bundle uses this only to load a validator.
  ["node:module", { createRequire: () => requireOrLoad }],
]);

function requireOrLoad(path) {
  if (path.startsWith("./") || isAbsolute(path)) return load(path);
  return STAND_INS.get(path) ?? require(path);
}

function readIfThere(path) {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function load(name) {
  const filename = resolve(BUNDLE, name);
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
    script.runInThisContext()(module.exports, requireOrLoad, module, filename, dirname(filename));
  }
  return loaded.get(filename).module.exports;
}

module.exports = { load, loaded };
