import type { Command } from "commander";
import { toJson } from "../../render/json.js";
import { exitWith } from "../shared/cli/exit.js";
import { addGuestFlags, addReadFlags, addSweepFlags } from "../shared/cli/flags.js";
import {
  type FormatFlags,
  formatOption,
  prepareOutput,
  type Renderers,
} from "../shared/cli/output.js";
import { withProgress } from "../shared/cli/progress.js";
import type { ReadOptions } from "../shared/reading/project.js";
import { type Diff, type DiffRequest, diff } from "./diff.js";
import { diffAsHtml } from "./html.js";
import { diffAsMarkdown, diffAsText } from "./pretty.js";

const RENDERERS: Renderers<Diff> = {
  pretty: diffAsText,
  json: toJson,
  markdown: diffAsMarkdown,
  html: diffAsHtml,
};

export function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .description("show which stays a change makes dearer, cheaper, bookable or unbookable")
    .argument("<old>", "a folder or a file")
    .argument("<new>", "a folder or a file")
    .option("--max-change <percent>", "exit 1 if a price moves by more")
    .option("--hotel <id>", "only this hotel (default: each that changed)");
  addSweepFlags(command, { nights: "usual ones", adults: "usual parties" });
  addGuestFlags(command, { device: "each that conditions name", booked: "the feeds' timestamp" });
  command.addOption(formatOption(RENDERERS));
  addReadFlags(command).action(
    async (before: string, after: string, flags: DiffRequest & ReadOptions & FormatFlags) => {
      const write = prepareOutput(RENDERERS, flags);
      const result = await withProgress((progress) =>
        diff(before, after, { ...flags, ...progress }),
      );
      exitWith(result.exceeded || !result.complete);
      await write(result);
    },
  );
}
