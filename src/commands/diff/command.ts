import type { Command } from "commander";
import { toJson } from "../../render/json.js";
import { exitWith } from "../shared/cli/exit.js";
import { addGuestFlags, addReadFlags, addSweepFlags } from "../shared/cli/flags.js";
import { type FormatFlags, formatOption, prepareOutput } from "../shared/cli/output.js";
import { withProgress } from "../shared/cli/progress.js";
import type { ReadOptions } from "../shared/reading/project.js";
import { type DiffRequest, diff } from "./diff.js";
import { diffAsHtml } from "./html.js";
import { diffAsMarkdown, diffAsText } from "./pretty.js";

const RENDERERS = { pretty: diffAsText, json: toJson, markdown: diffAsMarkdown, html: diffAsHtml };

type Flags = DiffRequest & ReadOptions & FormatFlags;

export function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .description("show how a change to the feeds affects prices and availability")
    .argument("<old>", "the feeds before the change: a folder or a file")
    .argument("<new>", "the feeds after the change: a folder or a file")
    .option("--max-change <percent>", "exit 1 if a price changes by more than this percentage")
    .option("--details", "add each changed date, and the bills of the examples, to the JSON")
    .option("--hotel <id>", "compare only this hotel (default: every hotel that changed)");
  addSweepFlags(command, { nights: "chosen from the feeds", adults: "chosen from the feeds" });
  addGuestFlags(command, { device: "those in the feeds", booked: "the feeds' timestamp" });
  command.addOption(formatOption(RENDERERS));
  addReadFlags(command).action(async (before: string, after: string, flags: Flags) => {
    const write = prepareOutput(RENDERERS, flags);
    const details = flags.details || flags.format?.some((it) => it.startsWith("html"));
    const result = await withProgress({ ...flags, details }, (request) =>
      diff(before, after, request),
    );
    exitWith(result.exceeded || !result.complete);
    await write(result);
  });
}
