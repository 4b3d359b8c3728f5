import type { Command } from "commander";
import { toJson } from "../../render/json.js";
import { safe } from "../../render/terminal.js";
import { sumOf } from "../../values/collections.js";
import { count } from "../../values/text/words.js";
import { exitWith, notify } from "../shared/cli/exit.js";
import {
  addReadFlags,
  asOfOption,
  assumeOption,
  integer,
  PATHS_HELP,
  repeatable,
} from "../shared/cli/flags.js";
import { keepHeapSmallInLongRun } from "../shared/cli/heap.js";
import {
  type FormatFlags,
  formatOption,
  prepareOutput,
  type Renderers,
} from "../shared/cli/output.js";
import { isTerminal, stdout } from "../shared/cli/stdout.js";
import { runCheck } from "./check.js";
import type { CheckOptions } from "./options.js";
import { checkAsList, checkAsText, describeFixed } from "./reports/pretty.js";
import type { CheckResult, CheckRun } from "./result.js";

const RENDERERS: Renderers<CheckRun> = {
  pretty: checkAsText,
  concise: checkAsList,
  json: ({ result }) => toJson(result),
  xml: async (run) => (await import("./reports/xml.js")).checkAsXml(run),
  sarif: async (run) => (await import("./reports/ci.js")).checkAsSarif(run),
  junit: async (run) => (await import("./reports/ci.js")).checkAsJunit(run),
  github: async (run, style) => (await import("./reports/ci.js")).checkAsGithub(run, style),
  html: async (run) => (await import("./reports/html.js")).checkAsHtml(run),
};

type Flags = CheckOptions & FormatFlags & { readonly maxWarnings?: number };

/** A glob or an id may hold a comma. */
const collect = (value: string, earlier: string[] = []) => [...earlier, value];

function notifyOf({ skipped, notices = [], fixed }: CheckResult): void {
  for (const { path, seemsToBe } of skipped) notify(`skipped ${path}: it seems to be ${seemsToBe}`);
  for (const notice of notices) notify(notice);
  for (const { path, reason } of fixed?.leftAlone ?? []) {
    const isPartly = fixed?.files.some((file) => file.path === path);
    notify(`did not ${isPartly ? "fully " : ""}fix ${path}: ${reason}`);
  }
}

/** A stale baseline entry means that an issue was fixed, which must not fail a build. */
function countedWarnings({ files }: CheckRun): number {
  return sumOf(files, ({ result, log }) => (result.kind === "baseline" ? 0 : log.counts.warning));
}

function printPatch(result: CheckResult): void {
  const patch = result.fixed?.patch ?? "";
  // A file or a pipe needs the exact text, but a terminal must not obey the feed's control codes.
  stdout().write(isTerminal() ? patch.replace(/[^\t\r\n]+/g, safe) : patch);
  notify(describeFixed(result));
}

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
    .option(
      "--fix",
      "change the files to repair what has only one meaning, and report what remains",
    )
    .option("--fix-dry-run", "print the patch that --fix would apply, and change no file")
    .option("--exclude <glob>", "do not read the files that match (can be repeated)", collect)
    .option("--rule <name>", "report only this rule, by name or code (can be repeated)", repeatable)
    .option("--hotel <id>", "report only this hotel's issues (can be repeated)", collect)
    .option("--statistics", "show the number of issues of each rule instead of the issues")
    .option("--max-warnings <n>", "exit 1 if there are more warnings than this", integer)
    .option("-q, --quiet", "list errors and failures only")
    .option("--baseline <file>", "do not report the known issues in this file")
    .option(
      "--update-baseline",
      "save all current issues in the baseline (default: feedlint-baseline.json)",
    )
    .option("--prune-baseline", "remove the issues that are gone from the baseline, and add none")
    .addOption(asOfOption())
    .addOption(assumeOption())
    .addOption(formatOption(RENDERERS));
  addReadFlags(command).action(async (paths: string[], flags: Flags) => {
    // In a dry run, the patch takes the place of the default report.
    const { format = flags.fixDryRun ? [] : undefined } = flags;
    const write = prepareOutput(RENDERERS, { ...flags, format });
    keepHeapSmallInLongRun();
    const run = await runCheck(paths, flags);
    notifyOf(run.result);
    const { failures, errors } = run.result.summary;
    const warnings = countedWarnings(run);
    const hasTooManyWarnings = warnings > (flags.maxWarnings ?? Infinity);
    exitWith(failures + errors > 0 || hasTooManyWarnings);
    await write(run);
    if (flags.fixDryRun && format?.every((it) => /=(?!-$)/.test(it))) printPatch(run.result);
    if (hasTooManyWarnings) {
      notify(`${count(warnings, "warning")}, but --max-warnings allows ${flags.maxWarnings}`);
    }
  });
}
