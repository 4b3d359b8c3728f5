import type { Command } from "commander";
import type { ReadOptions } from "../jobs/project.js";
import { type SimulateRequest, simulate } from "../jobs/simulate.js";
import type { Simulation } from "../jobs/simulation.js";
import { simulationAsHtml } from "../report/html/offer.js";
import { toJson } from "../report/json.js";
import { simulationAsText } from "../report/simulation-pretty.js";
import { exitWith } from "./exit.js";
import { addGuestFlags, addReadFlags, commaSeparated, integer, PATHS_HELP } from "./flags.js";
import { type FormatFlags, formatOption, prepareOutput, type Renderers } from "./output.js";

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
