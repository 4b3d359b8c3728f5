/** `--format NAME` and `--format NAME=FILE`, which every command takes. */

import { Chalk, supportsColor } from "chalk";
import { Option } from "commander";
import { guardInputs } from "../../../input/input-guard.js";
import { writeAtomically } from "../../../input/write-atomically.js";
import type { Style } from "../../../render/terminal.js";
import { isDefined, lookUp } from "../../../values/collections.js";
import { suggest } from "../../../values/text/spelling.js";
import { list, quoted } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import { notify } from "./exit.js";
import { OverwriteGuard } from "./overwrite-guard.js";
import { isTerminal, print } from "./stdout.js";

/** A report that may be too large for one string comes in parts. */
type Rendered = string | Iterable<string>;

export type Renderers<Result> = Readonly<
  Record<string, (result: Result, style: Style) => Rendered | Promise<Rendered>>
>;

export interface FormatFlags {
  readonly format?: readonly string[];
  /** Input files, which a report must not overwrite. */
  readonly config?: string;
  readonly baseline?: string;
}

export function formatOption(renderers: Renderers<never>): Option {
  const names = list(Object.keys(renderers), "or");
  return new Option(
    "-f, --format <name[=file]>",
    `${names}; repeat the flag to write several (default: pretty)`,
  ).argParser((value, earlier: string[] = []) => [...earlier, value]);
}

export function terminalStyle(): Style {
  const wanted = isTerminal() && !process.env.NO_COLOR && supportsColor;
  return new Chalk({ level: wanted ? 1 : 0 });
}

/** Checks the formats before any work is done, and returns the function that writes the result. */
export function prepareOutput<Result>(
  renderers: Renderers<Result>,
  { format = ["pretty"], config, baseline }: FormatFlags,
): (result: Result) => Promise<void> {
  const outputs = format.map((request) => {
    const [, name = "", file] = /^([^=]*)(?:=(.*))?$/s.exec(request) ?? [];
    const render = lookUp(renderers, name);
    if (!render) throw unknownFormat(name, Object.keys(renderers));
    if (file === "") throw new UsageError(`--format ${name}= needs a file name`);
    return { format: name, render, file: file === "-" ? undefined : file };
  });
  const guard = new OverwriteGuard(outputs);
  for (const path of [config, baseline].filter(isDefined)) guard.expectNoReportAt(path);
  guardInputs(guard);
  return async (result) => {
    await guard.expectNoFeeds();
    for (const { format: name, render, file } of outputs) {
      guard.expectSeparateFiles();
      if (file === undefined) {
        const report = await render(result, terminalStyle());
        await print(typeof report === "string" ? [report] : report);
      } else {
        writeAtomically(file, await render(result, new Chalk({ level: 0 })));
        notify(`wrote the ${name} report to ${file}`);
      }
    }
  };
}

function unknownFormat(name: string, names: readonly string[]): UsageError {
  const meant = suggest(name, names);
  const hint = meant ? `; did you mean ${meant}?` : "";
  return new UsageError(`--format takes ${list(names, "or")}, not ${quoted(name)}${hint}`);
}
