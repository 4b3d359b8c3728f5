// Writes the library's types as one file, for ESM and for CommonJS. It keeps only the declarations
// that the exports refer to, so that users need no types of Node or of our dependencies.

import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseAst } from "rolldown/parseAst";

const DIST = fileURLToPath(new URL("../dist", import.meta.url));
const ENTRY = join(DIST, "index.d.ts");

/** For each kind of node that refers to a declaration, the field that holds the name. */
const REFERENCES = {
  TSTypeReference: "typeName",
  TSInterfaceHeritage: "expression",
  TSTypeQuery: "exprName",
  ClassDeclaration: "superClass",
};

const modules = new Map();

/** The declarations of a file by name, and the names that it takes from other files. */
function moduleAt(path) {
  if (modules.has(path)) return modules.get(path);
  const text = readFileSync(path, "utf8");
  const module = { path, text, declared: new Map(), imported: new Map() };
  let previousEnd = 0;
  for (const statement of parseAst(text, { lang: "dts" }).body) {
    for (const { local, imported, exported } of statement.source ? statement.specifiers : []) {
      const from = { specifier: statement.source.value, name: (imported ?? local).name };
      module.imported.set((exported ?? local).name, from);
    }
    const node = statement.declaration ?? statement;
    const id = node.id ?? node.declarations?.[0].id;
    if (id) {
      const comment = /\/\*\*(?:(?!\/\*\*).)*$/s.exec(text.slice(previousEnd, statement.start));
      const overloads = module.declared.get(id.name)?.parts ?? [];
      const parts = [...overloads, { node, id, comment: comment?.[0] ?? "" }];
      module.declared.set(id.name, { module, parts, original: id.name });
    }
    previousEnd = statement.end;
  }
  modules.set(path, module);
  return module;
}

/** Undefined for a global type or a type parameter. */
function resolve(module, name) {
  const from = module.imported.get(name);
  return from ? resolveImport(module, from) : module.declared.get(name);
}

function resolveImport({ path }, { specifier, name }) {
  if (!specifier.startsWith(".")) return { original: name, library: specifier };
  return resolve(moduleAt(join(dirname(path), specifier.replace(/\.js$/, ".d.ts"))), name);
}

/** Each place in a node that names another declaration. */
function* referencesIn(node, module) {
  if (node.type === "TSImportType") {
    const from = { specifier: node.source.value, name: node.qualifier.name };
    yield { start: node.start, end: node.qualifier.end, target: resolveImport(module, from) };
  }
  let id = node[REFERENCES[node.type]];
  while (id?.left) id = id.left;
  const target = id?.name && resolve(module, id.name);
  if (target) yield { start: id.start, end: id.start + id.name.length, target };
  for (const child of Object.values(node).flat()) {
    if (child?.type) yield* referencesIn(child, module);
  }
}

const names = new Map();
const taken = new Set();

/** Names a declaration in the bundle, and so adds it. Two files may use the same name. */
function nameOf(declaration, wanted = declaration.original) {
  if (!names.has(declaration)) {
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
    taken.add(name);
    names.set(declaration, name);
  }
  return names.get(declaration);
}

function chainTo({ usedBy, original }) {
  return usedBy ? `${chainTo(usedBy)} > ${original}` : original;
}

function print(declaration, { node, id, comment }) {
  const own = { start: id.start, end: id.start + id.name.length, target: declaration };
  const { module } = declaration;
  const places = [own, ...referencesIn(node, module)].sort((a, b) => a.start - b.start);
  let [text, position] = [comment, node.start];
  for (const { start, end, target } of places) {
    if (!names.has(target)) target.usedBy = declaration;
    if (target.library)
      throw new Error(`a public type needs ${target.library}: ${chainTo(target)}`);
    text += module.text.slice(position, start) + nameOf(target);
    position = end;
  }
  return text + module.text.slice(position, node.end);
}

const entry = moduleAt(ENTRY);
const exported = [...entry.imported.keys()].map((name) => {
  const local = nameOf(resolve(entry, name), name);
  return local === name ? name : `${local} as ${name}`;
});
const printed = [];
// Printing adds the declarations that are referred to, and this loop then reaches them too.
for (const declaration of names.keys()) {
  for (const part of declaration.parts) printed.push(print(declaration, part));
}
const bundle = `${printed.join("\n")}\nexport {\n    ${exported.join(",\n    ")},\n};\n`;
writeFileSync(ENTRY, bundle);
writeFileSync(join(DIST, "index.d.cts"), bundle);
