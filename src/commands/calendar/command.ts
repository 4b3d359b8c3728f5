import type { Command } from "commander";
import { toJson } from "../../render/json.js";
import type { Style } from "../../render/terminal.js";
import { count } from "../../values/text/words.js";
import { exitWith, notify } from "../shared/cli/exit.js";
import {
  addGuestFlags,
  addReadFlags,
  addSweepFlags,
  asOfOption,
  PATHS_HELP,
} from "../shared/cli/flags.js";
import { type FormatFlags, formatOption, prepareOutput } from "../shared/cli/output.js";
import { withProgress } from "../shared/cli/progress.js";
import type { ReadOptions } from "../shared/reading/project.js";
import { type CalendarRequest, type CalendarRun, runCalendar } from "./calendar.js";
import { calendarAsHtml } from "./html.js";
import { splitNotes } from "./nothing-bookable.js";
import { calendarAsCsv, calendarAsText } from "./pretty.js";

const RENDERERS = {
  pretty: ({ result }: CalendarRun, style: Style) => calendarAsText(result, style),
  json: ({ result }: CalendarRun) => toJson(result),
  csv({ result }: CalendarRun) {
    // A CSV file has no place for these warnings.
    if (result.errorCount > 0)
      notify(`the prices are incomplete: the feeds have ${count(result.errorCount, "error")}`);
    const { advice } = splitNotes(result);
    if (advice) notify(advice);
    return calendarAsCsv(result);
  },
  html: calendarAsHtml,
};

type Flags = CalendarRequest & ReadOptions & FormatFlags;

export function addCalendar(program: Command): void {
  const command = program
    .command("calendar")
    .description("show the cheapest price for each check-in date in a range")
    .argument("[paths...]", PATHS_HELP)
    .option("--hotel <id>", "the hotel to price, if the feeds have several");
  addSweepFlags(command, { nights: "1", adults: "2" });
  addGuestFlags(command, { device: "desktop", booked: "--as-of, or now" })
    .addOption(asOfOption())
    .addOption(formatOption(RENDERERS));
  addReadFlags(command).action(async (paths: string[], flags: Flags) => {
    const write = prepareOutput(RENDERERS, flags);
    const run = await withProgress(flags, (request) => runCalendar(paths, request));
    exitWith(!run.result.complete || !run.result.stays.some(({ available }) => available));
    await write(run);
  });
}
