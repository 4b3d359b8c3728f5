/** Reads a config or a baseline, and explains in plain words what is wrong with it. */

import { readFileSync } from "node:fs";
import { type ParseError, parse as parseWithErrors, visit } from "jsonc-parser";
import { suggest } from "../../values/text/spelling.js";
import { list, quoted } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";

interface JsonError {
  readonly keyword: string;
  readonly instancePath: string;
  readonly params: Readonly<Record<string, unknown>>;
  readonly data?: unknown;
  readonly parentSchema?: { readonly properties?: object; readonly description?: string };
}

export interface JsonValidator {
  (data: unknown): boolean;
  readonly errors?: readonly JsonError[] | null;
}

export function readStoredJson<Data>(
  path: string,
  validate: JsonValidator,
  newestVersion: number,
  { allowsComments = false } = {},
) {
  const text = allowsComments ? withoutLastCommas(withoutComments(readText(path))) : readText(path);
  const data = parse(text, path);
  const { version } = Object(data);
  if (typeof version === "number" && version > newestVersion) {
    throw new UsageError(`${path} has version ${version}, which needs a newer feedlint`);
  }
  const [error] = validate(data) ? [] : (validate.errors ?? []);
  if (!error) return { data: data as Data, text };
  const steps = error.instancePath.split("/").slice(1);
  const key = error.params.additionalProperty ?? steps.findLast((step) => !/^\d+$/.test(step));
  throw new UsageError(`${locate(path, text, String(key))}: ${describe(error, steps.join("."))}`);
}

/** `path:line` of the first occurrence of a key, after the text `after` if that is given. */
export function locate(path: string, text: string, key: string, after = ""): string {
  const index = text.indexOf(JSON.stringify(key), text.indexOf(after));
  return index < 0 ? path : `${path}:${lineAt(text, index)}`;
}

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split("\n").length;
}

function readText(path: string): string {
  try {
    const bytes = readFileSync(path);
    const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0] ?? 0] ?? "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    const cause = { ENOENT: "there is no such file", EISDIR: "it is a folder" }[code];
    const otherwise = code.includes("ENCODING") ? "it is not UTF-8" : code;
    throw new UsageError(`cannot read ${path}: ${cause ?? otherwise}`);
  }
}

/** Each comment becomes spaces, so that all lines keep their numbers. */
function withoutComments(text: string): string {
  let plain = "";
  visit(text, {
    onComment(offset, length) {
      const comment = text.slice(offset, offset + length);
      // A comment that is never closed stays, and is reported as a syntax error.
      if (comment.startsWith("/*") && !comment.endsWith("*/")) return;
      plain += text.slice(plain.length, offset) + comment.replace(/[^\n]/g, " ");
    },
  });
  return plain + text.slice(plain.length);
}

/** A comma is left at the end of a list when its last line is commented out. */
function withoutLastCommas(text: string): string {
  let plain = "";
  const onEnd = (offset: number) => {
    const before = text.slice(plain.length, offset).trimEnd();
    if (before.endsWith(",")) plain += `${before.slice(0, -1)} `;
  };
  visit(text, { onObjectEnd: onEnd, onArrayEnd: onEnd }, { allowTrailingComma: true });
  return plain + text.slice(plain.length);
}

function parse(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    // The message does not always say where.
    const errors: ParseError[] = [];
    parseWithErrors(text, errors, { disallowComments: true });
    const where = errors[0] ? `${path}:${lineAt(text, errors[0].offset)}` : path;
    const what = message.replace(/ in JSON at position.*|, (\.\.\.)?".*/s, "");
    throw new UsageError(`${where}: this is not JSON: ${what}`);
  }
}

function describe({ keyword, params, data, parentSchema }: JsonError, where: string): string {
  const name = where ? `\`${where}\`` : "the file";
  const choose = (given: unknown, choices: readonly string[]) => {
    const meant = suggest(String(given), choices);
    return meant ? `did you mean "${meant}"?` : `write ${list(choices.map(quoted), "or")}`;
  };
  if (keyword === "required") return `${name} needs "${params.missingProperty}"`;
  if (keyword === "additionalProperties") {
    const key = String(params.additionalProperty);
    const known = Object.keys(parentSchema?.properties ?? {});
    return `${quoted(key)} is not known${where && ` in ${name}`}; ${choose(key, known)}`;
  }
  const given = JSON.stringify(data).slice(0, 60);
  if (keyword === "enum") {
    return `${name} cannot be ${given}; ${choose(data, params.allowedValues as string[])}`;
  }
  const expected =
    keyword === "type"
      ? `must be of type ${list([params.type].flat().map(String), "or")}, not`
      : "cannot be";
  return `${name} ${expected} ${given}`;
}
