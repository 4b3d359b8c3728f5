import { createRequire } from "node:module";
import { toNumber } from "../../values/numbers.js";
import { packagePath } from "../../values/package.js";
import type { CompiledSchema } from "./structure/shape.js";
import { characterCount, VALUE_FORMATS } from "./structure/value-formats.js";

/** Together the validators are most of the program's code, so each is loaded on first use. */
export function compiledSchema(name: string, root: string): CompiledSchema {
  let types: CompiledSchema["types"] | undefined;
  return {
    root,
    get types() {
      const load = () => createRequire(import.meta.url)(packagePath(`dist/validators/${name}.cjs`));
      types ??= load()(VALUE_FORMATS, characterCount, toNumber) as CompiledSchema["types"];
      return types;
    },
  };
}
