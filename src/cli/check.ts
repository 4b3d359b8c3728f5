import type { Command } from "commander";
import { type CheckOptions, type CheckRun, runCheck } from "../jobs/check.js";
import { checkAsText } from "../report/check-pretty.js";
import { checkAsXml } from "../report/check-xml.js";
import { toJson } from "../report/json.js";
import { exitWith, notify } from "./exit.js";
import { addReadFlags, PATHS_HELP } from "./flags.js";
import { type FormatFlags, formatOption, prepareOutput, type Renderers } from "./output.js";

const RENDERERS: Renderers<CheckRun> = {
  pretty: checkAsText,
  json: ({ result }) => toJson(result),
  xml: checkAsXml,
};

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("lint files as one feed set")
    .argument("[paths...]", PATHS_HELP)
    .addOption(formatOption(RENDERERS));
  addReadFlags(command).action(async (paths: string[], flags: CheckOptions & FormatFlags) => {
    const write = prepareOutput(RENDERERS, flags);
    const run = await runCheck(paths, flags);
    const { skipped, summary } = run.result;
    for (const { path, seemsToBe } of skipped)
      notify(`skipped ${path}: it seems to be ${seemsToBe}`);
    exitWith(summary.failures + summary.errors > 0);
    await write(run);
  });
}
