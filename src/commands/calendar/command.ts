import type { Command } from "commander";
import { toJson } from "../../render/json.js";
import { count } from "../../values/text/words.js";
import { exitWith, notify } from "../shared/cli/exit.js";
import { addGuestFlags, addReadFlags, addSweepFlags, PATHS_HELP } from "../shared/cli/flags.js";
import {
  type FormatFlags,
  formatOption,
  prepareOutput,
  type Renderers,
} from "../shared/cli/output.js";
import { withProgress } from "../shared/cli/progress.js";
import type { ReadOptions } from "../shared/reading/project.js";
import { type CalendarRequest, type CalendarRun, runCalendar } from "./calendar.js";
import { calendarAsHtml } from "./html.js";
import { calendarAsCsv, calendarAsText } from "./pretty.js";

const RENDERERS: Renderers<CalendarRun> = {
  pretty: ({ result }, style) => calendarAsText(result, style),
  json: ({ result }) => toJson(result),
  csv({ result }) {
    // A sheet has no place to say it.
    if (result.errorCount > 0)
      notify(`the prices are incomplete: the feeds have ${count(result.errorCount, "error")}`);
    return calendarAsCsv(result);
  },
  html: calendarAsHtml,
};

export function addCalendar(program: Command): void {
  const command = program
    .command("calendar")
    .description("price every check-in date of a range")
    .argument("[paths...]", PATHS_HELP)
    .option("--hotel <id>", "the hotel, if the feeds hold several");
  addSweepFlags(command, { nights: "1", adults: "2" });
  addGuestFlags(command).addOption(formatOption(RENDERERS));
  addReadFlags(command).action(
    async (paths: string[], flags: CalendarRequest & ReadOptions & FormatFlags) => {
      const write = prepareOutput(RENDERERS, flags);
      const run = await withProgress((progress) => runCalendar(paths, { ...flags, ...progress }));
      exitWith(!run.result.complete || !run.result.stays.some(({ available }) => available));
      await write(run);
    },
  );
}
