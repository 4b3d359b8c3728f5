// Compiles each message schema in schemas/ to dist/validators/, so that no run has to compile it,
// and writes a module in src/generated/ that loads it when a file of its kind is read.
//
// A document is validated while it is read, one element at a time. So every element type
// gets two ajv validators: for its attributes at the start tag, and for its text at the end tag.
// schemas/README.md describes the notation.

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { _, Ajv } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";

const SCHEMAS = new URL("../schemas/", import.meta.url);
const GENERATED = new URL("../src/generated/", import.meta.url);
const VALIDATORS = new URL("../dist/validators/", import.meta.url);

const readSchema = (name) => JSON.parse(readFileSync(new URL(name, SCHEMAS), "utf8"));
const documents = new Map(
  readdirSync(SCHEMAS)
    .filter((name) => name.endsWith(".json"))
    .map((name) => [name, withFullReferences(readSchema(name), name)]),
);

/** Adds the file's name to each `$ref`, so that a part can be included in another file. */
function withFullReferences(schema, file) {
  return JSON.parse(JSON.stringify(schema), (key, value) =>
    key === "$ref" && value.startsWith("#") ? file + value : value,
  );
}

const refined = new Map();

/** Follows `$ref`s. Keywords beside a `$ref` replace those of the definition. */
function resolve(schema) {
  const { $ref, "x-hidden": _isHidden, ...own } = schema;
  if (!$ref) return schema;
  const [file, pointer] = $ref.split("#/$defs/");
  const definition = documents.get(file)?.$defs[pointer];
  if (!definition) throw new Error(`${$ref} leads nowhere`);
  const found = resolve(definition);
  if (Object.keys(own).length === 0) return found;
  if (!refined.has(schema)) refined.set(schema, { ...found, ...own });
  return refined.get(schema);
}

function remarksOf(schema) {
  return { isHarmless: schema["x-harmless"], help: schema["x-help"] };
}

/** XML has only text, so a number or a boolean becomes a string of that format. */
function valueShapeOf({ type, format, minimum, maximum, exclusiveMinimum, ...rest }) {
  return {
    format: format ?? { integer: "integer", number: "decimal", boolean: "boolean" }[type],
    minimum,
    maximum,
    exclusiveMinimum,
    values: rest.enum,
    unlisted: rest["x-unlisted"],
    isAnyCase: rest["x-any-case"],
    minLength: rest.minLength,
    maxLength: rest.maxLength,
    ignoredUnless: rest["x-ignored-unless"]?.slice(1),
    ...remarksOf(rest),
  };
}

function valueSchemaOf({ format, values, isAnyCase, minLength, maxLength, ...bounds }) {
  const { minimum: atLeast, maximum: atMost, exclusiveMinimum: above } = bounds;
  const choice = isAnyCase ? { pattern: anyCasePattern(values) } : { enum: values };
  const schema = { format, ...choice, minLength, maxLength, atLeast, atMost, above };
  return JSON.parse(JSON.stringify({ type: "string", ...schema }));
}

function anyCasePattern(words) {
  const eitherCase = (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`;
  return `^(${words.join("|").replace(/[a-z]/gi, eitherCase)})$`;
}

function orderOf(schema) {
  if (!schema["x-ordered"] && !schema["x-warn"]?.["x-ordered"]) return undefined;
  const isOrdered = (key) => !/^[@#]/.test(key) && !schema["x-anywhere"]?.includes(key);
  const names = Object.keys(schema.properties).filter(isOrdered);
  return Object.fromEntries(names.map((name, place) => [name, place]));
}

function membersOf(schema) {
  if (schema.type !== "object") return [["#text", schema]];
  const own = schema.properties ?? {};
  const included = (schema["x-includes"] ?? []).flatMap((part) =>
    membersOf(resolve(part))
      .filter(([key]) => !(key in own))
      .map(([key, member]) => [key, part["x-hidden"] ? { ...member, "x-hidden": true } : member]),
  );
  return [...Object.entries(own), ...included];
}

/** The limits in the `x-warn` of an element, of its values and of its lists, if there are any. */
function warnedLimitsOf(schema) {
  const own = schema["x-warn"];
  const warned = { attributes: [], requiredAttributes: [], children: [] };
  let hasLimits = own !== undefined;
  for (const [key, member] of membersOf(schema)) {
    const resolved = resolve(member);
    const limits = resolved["x-warn"];
    const required = own?.required?.includes(key);
    if (/^[@#]/.test(key)) {
      if (required) warned.requiredAttributes.push(key.slice(1));
      if (!limits) continue;
      const shape = valueShapeOf({ ...resolved, ...limits });
      if (key === "#text") warned.text = shape;
      else warned.attributes.push({ name: key.slice(1), limits: shape });
      hasLimits = true;
    } else if (required || limits?.maxItems) {
      warned.children.push({ name: key, required, max: limits?.maxItems });
      hasLimits = true;
    }
  }
  return hasLimits ? { ...warned, isOrdered: own?.["x-ordered"] } : undefined;
}

/** Every element type that can be reached from the root, which comes first. */
function elementTypesOf(rootFile) {
  const types = [];
  const indexes = new Map();

  function indexOf(reference) {
    const schema = resolve(reference);
    if (indexes.has(schema)) return indexes.get(schema);
    const type = { attributes: {}, children: {}, requiredAttributes: [], order: orderOf(schema) };
    if (schema.additionalProperties === true) type.isOpen = true;
    Object.assign(type, remarksOf(schema), {
      warned: warnedLimitsOf(schema),
      instead: schema["x-instead"],
      isUnverified: schema["x-unverified"],
    });
    indexes.set(schema, types.push(type) - 1);

    for (const [key, member] of membersOf(schema)) {
      const required = schema.required?.includes(key) ?? false;
      if (key === "#text") {
        type.text = valueShapeOf(resolve(member));
      } else if (key.startsWith("@")) {
        type.attributes[key.slice(1)] = valueShapeOf(resolve(member));
        if (required) type.requiredAttributes.push(key.slice(1));
      } else {
        const many = member.type === "array";
        const max = many ? member.maxItems : 1;
        const index = indexOf(many ? member.items : member);
        type.children[key] = { type: index, required, max, isHidden: member["x-hidden"] };
      }
    }
    return indexes.get(schema);
  }

  indexOf(documents.get(rootFile));
  return types;
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}

function attributesSchemaOf({ attributes, requiredAttributes }) {
  return {
    type: "object",
    properties: mapValues(attributes, valueSchemaOf),
    required: requiredAttributes,
    additionalProperties: false,
  };
}

function createAjv(types) {
  const values = types.flatMap(({ attributes, text }) => [...Object.values(attributes), text]);
  const formats = values.filter((value) => value?.format).map(({ format }) => [format, () => true]);
  const ajv = new Ajv({
    allErrors: true,
    messages: false,
    formats: Object.fromEntries(formats),
    code: { source: true, esm: true, lines: true, formats: _`VALUE_FORMATS` },
  });
  const outside = {
    atLeast: (data, bound) => _`toNumber(${data}) < ${bound}`,
    atMost: (data, bound) => _`toNumber(${data}) > ${bound}`,
    above: (data, bound) => _`toNumber(${data}) <= ${bound}`,
  };
  for (const [keyword, test] of Object.entries(outside)) {
    ajv.addKeyword({ keyword, type: "string", code: (it) => it.fail(test(it.data, it.schema)) });
  }
  return ajv;
}

function compile(file) {
  const types = elementTypesOf(file);
  const ajv = createAjv(types);
  const names = new Map();
  const validatorFor = (schema) => {
    const json = JSON.stringify(schema);
    if (!names.has(json)) {
      names.set(json, `check${names.size}`);
      ajv.addSchema(JSON.parse(json), names.get(json));
    }
    return names.get(json);
  };
  const rows = types.map((type) => {
    const attributes = validatorFor(attributesSchemaOf(type));
    const text = type.text && validatorFor(valueSchemaOf(type.text));
    return `{...${JSON.stringify(type)}, checkAttributes: ${attributes}, checkText: ${text}}`;
  });
  const exported = Object.fromEntries([...names.values()].map((name) => [name, name]));
  const validators = standaloneCode(ajv, exported)
    .replace('"use strict";', "")
    .replaceAll("export const", "const")
    .replaceAll('require("ajv/dist/runtime/ucs2length").default', "characterCount");
  return `module.exports = (function (VALUE_FORMATS, characterCount, toNumber) {
${validators}
return [\n${rows.join(",\n")}\n];
});
`;
}

function loaderOf(name, root) {
  return `// Generated from schemas/${name}.json by scripts/compile-schemas.js.
import { compiledSchema } from "../engine/xml/load-schema.js";

export const schema = compiledSchema(${JSON.stringify(name)}, ${JSON.stringify(root)});
`;
}

/** Configs and baselines are plain JSON, and are validated in one step. */
function compileStored() {
  const ajv = new Ajv({ verbose: true, allowUnionTypes: true, code: { source: true, esm: true } });
  const exported = { checkConfig: "config.json", checkBaseline: "baseline.json" };
  for (const file of Object.values(exported)) ajv.addSchema(readSchema(`stored/${file}`));
  const validators = standaloneCode(ajv, exported)
    .replace('"use strict";', "")
    .replace(/export const (\w+)/g, "export const $1: JsonValidator");
  return `// @ts-nocheck
import type { JsonValidator } from "../engine/config/stored-json.js";
${validators}`;
}

rmSync(GENERATED, { recursive: true, force: true });
for (const folder of [GENERATED, VALIDATORS]) mkdirSync(folder, { recursive: true });
for (const [file, { type, title }] of documents) {
  if (type !== "object") continue;
  const name = file.replace(".json", "");
  writeFileSync(new URL(`${name}.cjs`, VALIDATORS), compile(file));
  writeFileSync(new URL(`${name}.ts`, GENERATED), loaderOf(name, title));
}
writeFileSync(new URL("stored.ts", GENERATED), compileStored());
