import type { Command } from "commander";
import { toJsonParts } from "../../render/json.js";
import { exitWith } from "../shared/cli/exit.js";
import {
  addGuestFlags,
  addReadFlags,
  asOfOption,
  integer,
  nightlyAmounts,
  PATHS_HELP,
} from "../shared/cli/flags.js";
import { type FormatFlags, formatOption, prepareOutput } from "../shared/cli/output.js";
import type { ReadOptions } from "../shared/reading/project.js";
import { simulationAsHtml } from "./html.js";
import { simulationAsText } from "./pretty.js";
import { type SimulateRequest, simulate } from "./simulate.js";

const RENDERERS = { pretty: simulationAsText, json: toJsonParts, html: simulationAsHtml };

type Flags = SimulateRequest & ReadOptions & FormatFlags;

export function addSimulate(program: Command): void {
  const command = program
    .command("simulate")
    .description("show the bill that a traveller would see for one stay, and why")
    .argument("[paths...]", PATHS_HELP)
    .option("--hotel <id>", "the hotel to price, if the feeds have several")
    .requiredOption("--checkin <date>", "the check-in date, as YYYY-MM-DD")
    .option("--nights <n>", "the length of the stay", integer)
    .option("--checkout <date>", "the check-out date, instead of --nights")
    .option("--room <id>", "price only this room")
    .option("--plan <id>", "price only this plan")
    .option("--adults <n>", "the number of adults (default: 2)", integer);
  addGuestFlags(command, { device: "desktop", booked: "--as-of, or now" })
    .option(
      "--rate <amounts>",
      "use this nightly rate before tax instead of a rate feed: 100, or 100,110,120",
      nightlyAmounts,
    )
    .option("--rate-after-tax <amounts>", "like --rate, but with tax included", nightlyAmounts)
    .option("--currency <code>", "the currency of those rates (default: USD)")
    .addOption(asOfOption())
    .addOption(formatOption(RENDERERS));
  addReadFlags(command).action(async (paths: string[], flags: Flags) => {
    const write = prepareOutput(RENDERERS, flags);
    const simulation = await simulate(paths, flags);
    exitWith(!simulation.complete || !simulation.offers[0]?.available);
    await write(simulation);
  });
}
