import type { Command } from "commander";
import { toJson } from "../../render/json.js";
import { exitWith } from "../shared/cli/exit.js";
import { addGuestFlags, addReadFlags, addSweepFlags } from "../shared/cli/flags.js";
import { type FormatFlags, formatOption, prepareOutput } from "../shared/cli/output.js";
import { withProgress } from "../shared/cli/progress.js";
import type { ReadOptions } from "../shared/reading/project.js";
import { type DiffRequest, diff } from "./diff.js";
import { diffAsHtml } from "./html.js";
import { diffAsMarkdown } from "./markdown.js";
import { diffAsText } from "./pretty.js";

const RENDERERS = { pretty: diffAsText, json: toJson, markdown: diffAsMarkdown, html: diffAsHtml };

type Flags = DiffRequest & ReadOptions & FormatFlags;

export function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .description("show how a change to the feeds affects prices and availability")
    .argument(
      "<old>",
      "the feeds before the change: a folder, a file, or git:REF for <new> at that revision",
    )
    .argument("<new>", "the feeds after the change: a folder or a file")
    .option("--max-change <percent>", "exit 1 if a price changes by more than this percentage")
    .option(
      "--max-lost <percent>",
      "exit 1 if more than this percentage of a hotel's bookable stays go off sale",
    )
    .option("--apply", "treat <new> as messages that are sent on top of <old>")
    .option("--effort <factor>", "multiply the work that one hotel may take (default: 1)")
    .option("--details", "add each changed date, and the bills of the examples, to the JSON")
    .option("--hotel <id>", "compare only this hotel (default: every hotel that changed)");
  addSweepFlags(command, { nights: "1-30", adults: "1-6, with up to 3 children" });
  addGuestFlags(command, { device: "all", booked: "any time from the feeds' date on" });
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
