// Parses files with saxes and does nothing else. No run of `check` on one thread can be faster.

const { closeSync, openSync, readSync } = require("node:fs");
const { StringDecoder } = require("node:string_decoder");
const { SaxesParser } = require("saxes");

const buffer = Buffer.alloc(64 * 1024);
for (const path of process.argv.slice(2)) {
  const parser = new SaxesParser({ position: false, xmlns: false });
  for (const event of ["opentag", "text", "closetag"]) parser.on(event, () => {});
  const [file, decoder] = [openSync(path, "r"), new StringDecoder()];
  for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer)) {
    parser.write(decoder.write(buffer.subarray(0, size)));
  }
  parser.close();
  closeSync(file);
}
