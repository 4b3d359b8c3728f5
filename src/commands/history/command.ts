import type { Command } from "commander";
import { toJson } from "../../render/json.js";
import { exitWith } from "../shared/cli/exit.js";
import { addReadFlags, asOfOption, PATHS_HELP } from "../shared/cli/flags.js";
import { type FormatFlags, formatOption, prepareOutput } from "../shared/cli/output.js";
import type { ReadOptions } from "../shared/reading/project.js";
import { type HistoryRequest, history } from "./history.js";
import { historyAsHtml } from "./html.js";
import { historyAsText } from "./pretty.js";

const RENDERERS = { pretty: historyAsText, json: toJson, html: historyAsHtml };

type Flags = HistoryRequest & ReadOptions & FormatFlags;

export function addHistory(program: Command): void {
  const command = program
    .command("history")
    .description("list every change to one night or one promotion, oldest first")
    .argument("[paths...]", PATHS_HELP)
    .option("--hotel <id>", "the hotel, if the feeds have several")
    .option("--date <date>", "show the rates, availability and inventory of this night")
    .option("--room <id>", "with --date: show only this room")
    .option("--plan <id>", "with --date: show only this plan")
    .option("--promotion <id>", "show this promotion, instead of a night")
    .addOption(asOfOption())
    .addOption(formatOption(RENDERERS));
  addReadFlags(command).action(async (paths: string[], flags: Flags) => {
    const write = prepareOutput(RENDERERS, flags);
    const result = await history(paths, flags);
    exitWith(!result.complete);
    await write(result);
  });
}
