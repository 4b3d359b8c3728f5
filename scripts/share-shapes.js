// Works around a slow path of V8 in the compiled code, so that the source need not know of it.
//
// In Node 20, an object literal that starts with a spread and then adds a property, such as
// `{ ...place, message }`, gives each object a hidden class of its own. That takes 4 µs and 300 bytes
// for each object, and slows all code that reads them. `{ ...null, ...place, message }` means the
// same, takes 0.2 µs, and its objects share one class.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseAst } from "rolldown/parseAst";

/** Adds the offset of each such spread in a syntax tree. */
function findSpreads(node, offsets) {
  const [first, second] = node.type === "ObjectExpression" ? node.properties : [];
  if (second && first.type === "SpreadElement") offsets.push(first.start);
  for (const child of Object.values(node)) {
    if (child && typeof child === "object") findSpreads(child, offsets);
  }
  return offsets;
}

export function withSharedShapes(code) {
  if (!/\{\s*\.\.\./.test(code)) return code;
  const cuts = [0, ...findSpreads(parseAst(code), []).sort((a, b) => a - b)];
  return cuts.map((start, index) => code.slice(start, cuts[index + 1])).join("...null, ");
}

/** Rewrites every script below a folder. */
export function shareShapesIn(folder) {
  for (const name of readdirSync(folder, { recursive: true })) {
    const path = join(folder, name);
    if (name.endsWith(".js")) writeFileSync(path, withSharedShapes(readFileSync(path, "utf8")));
  }
}
