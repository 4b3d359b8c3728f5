import type { Command } from "commander";
import { toJson } from "../../render/json.js";
import { exitWith } from "../shared/cli/exit.js";
import {
  addGuestFlags,
  addReadFlags,
  commaSeparated,
  integer,
  PATHS_HELP,
} from "../shared/cli/flags.js";
import {
  type FormatFlags,
  formatOption,
  prepareOutput,
  type Renderers,
} from "../shared/cli/output.js";
import type { ReadOptions } from "../shared/reading/project.js";
import { simulationAsHtml } from "./html.js";
import { simulationAsText } from "./pretty.js";
import { type SimulateRequest, simulate } from "./simulate.js";
import type { Simulation } from "./simulation.js";

const RENDERERS: Renderers<Simulation> = {
  pretty: simulationAsText,
  json: toJson,
  html: simulationAsHtml,
};

export function addSimulate(program: Command): void {
  const command = program
    .command("simulate")
    .description("show the bill that a traveller would see for one stay, and why")
    .argument("[paths...]", PATHS_HELP)
    .option("--hotel <id>", "the hotel, if the feeds hold several")
    .requiredOption("--checkin <date>", "YYYY-MM-DD")
    .option("--nights <n>", "the length of the stay", integer)
    .option("--checkout <date>", "in place of --nights")
    .option("--room <id>", "price only this room")
    .option("--plan <id>", "price only this plan")
    .option("--adults <n>", "(default: 2)", integer);
  addGuestFlags(command)
    .option(
      "--rate <amounts>",
      "in place of a rate feed: 100, or 100,110,120, before tax",
      commaSeparated,
    )
    .option("--rate-after-tax <amounts>", "the same, with tax included", commaSeparated)
    .option("--currency <code>", "of those amounts (default: USD)")
    .addOption(formatOption(RENDERERS));
  addReadFlags(command).action(
    async (paths: string[], flags: SimulateRequest & ReadOptions & FormatFlags) => {
      const write = prepareOutput(RENDERERS, flags);
      const simulation = await simulate(paths, flags);
      exitWith(!simulation.complete || !simulation.offers[0]?.available);
      await write(simulation);
    },
  );
}
