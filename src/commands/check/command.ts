import type { Command } from "commander";
import { toJson } from "../../render/json.js";
import { count } from "../../values/text/words.js";
import { exitWith, notify } from "../shared/cli/exit.js";
import {
  addReadFlags,
  asOfOption,
  assumeOption,
  integer,
  PATHS_HELP,
} from "../shared/cli/flags.js";
import {
  type FormatFlags,
  formatOption,
  prepareOutput,
  type Renderers,
} from "../shared/cli/output.js";
import { type CheckOptions, type CheckRun, runCheck } from "./check.js";
import { checkAsText } from "./pretty.js";

const RENDERERS: Renderers<CheckRun> = {
  pretty: checkAsText,
  json: ({ result }) => toJson(result),
  xml: async (run) => (await import("./xml.js")).checkAsXml(run),
  sarif: async (run) => (await import("./ci.js")).checkAsSarif(run),
  junit: async (run) => (await import("./ci.js")).checkAsJunit(run),
  github: async (run, style) => (await import("./ci.js")).checkAsGithub(run, style),
  html: async (run) => (await import("./html.js")).checkAsHtml(run),
};

type Flags = CheckOptions & FormatFlags & { readonly maxWarnings?: number };

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("check each file, and check the files against each other")
    .argument("[paths...]", PATHS_HELP)
    .option(
      "--base <path>",
      "messages that were already sent; report only what the new ones introduce (can be repeated)",
      (path: string, earlier: string[] | false = []) => [...(earlier || []), path],
    )
    .option("--no-base", "ignore the config's `base`")
    .option(
      "--now <datetime>",
      "also report data that is out of date at this time; write `now` for the current time",
    )
    .option("--max-warnings <n>", "exit 1 if there are more warnings than this", integer)
    .option("-q, --quiet", "list errors and failures only")
    .option("--baseline <file>", "do not report the known issues in this file")
    .option(
      "--update-baseline",
      "save all current issues in the baseline (default: feedlint-baseline.json)",
    )
    .addOption(asOfOption())
    .addOption(assumeOption())
    .addOption(formatOption(RENDERERS));
  addReadFlags(command).action(async (paths: string[], flags: Flags) => {
    const write = prepareOutput(RENDERERS, flags);
    const run = await runCheck(paths, flags);
    const { skipped, summary } = run.result;
    for (const { path, seemsToBe } of skipped)
      notify(`skipped ${path}: it seems to be ${seemsToBe}`);
    const hasTooManyWarnings = summary.warnings > (flags.maxWarnings ?? Infinity);
    exitWith(summary.failures + summary.errors > 0 || hasTooManyWarnings);
    await write(run);
    if (hasTooManyWarnings) {
      notify(
        `${count(summary.warnings, "warning")}, but --max-warnings allows ${flags.maxWarnings}`,
      );
    }
  });
}
