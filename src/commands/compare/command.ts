import type { Command } from "commander";
import { toJson } from "../../render/json.js";
import { exitWith } from "../shared/cli/exit.js";
import {
  addGuestFlags,
  addReadFlags,
  asOfOption,
  integer,
  PATHS_HELP,
} from "../shared/cli/flags.js";
import { type FormatFlags, formatOption, prepareOutput } from "../shared/cli/output.js";
import { withProgress } from "../shared/cli/progress.js";
import type { ReadOptions } from "../shared/reading/project.js";
import { type CompareRequest, compare } from "./compare.js";
import { comparisonAsText } from "./pretty.js";

const RENDERERS = { pretty: comparisonAsText, json: toJson };

const COLUMNS_HELP = `
The CSV needs the columns hotel, checkin, nights and total. It may have currency, adults, child_ages,
room, plan, device, country and booked. A flag applies to each row that has no value of its own.`;

type Flags = CompareRequest & ReadOptions & FormatFlags;

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("compare feed prices with your website's prices")
    .argument("[paths...]", PATHS_HELP)
    .requiredOption("--expected <file>", "a CSV of the website's prices")
    .option(
      "--tolerance <share|amount>",
      "the allowed difference, such as 2% or 0.50 (default: one minor unit, such as 0.01)",
    )
    .option("--adults <n>", "the number of adults, for rows without one (default: 2)", integer)
    .addHelpText("after", COLUMNS_HELP);
  addGuestFlags(command, { device: "desktop", booked: "--as-of, or now" })
    .addOption(asOfOption())
    .addOption(formatOption(RENDERERS));
  addReadFlags(command).action(async (paths: string[], flags: Flags) => {
    const write = prepareOutput(RENDERERS, flags);
    const comparison = await withProgress(flags, (request) => compare(paths, request));
    exitWith(!comparison.complete || comparison.misses.length > 0);
    await write(comparison);
  });
}
