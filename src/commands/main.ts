import { Command, CommanderError } from "commander";
import { safe } from "../render/terminal.js";
import { VERSION } from "../values/package.js";
import { UsageError } from "../values/usage-error.js";
import { EXIT, notify } from "./shared/cli/exit.js";
import { allowDirectWrites, stdout } from "./shared/cli/stdout.js";

const EPILOGUE = `
Exit codes: 0 success, 1 the feeds have a problem, 2 invalid usage.

Examples:
  feedlint check feeds/
  feedlint simulate feeds/ --checkin 2027-05-03 --nights 3
  feedlint simulate promotions.xml --checkin 2027-05-03 --nights 3 --rate 120`;

/** A run loads only the command that it names, which saves much of the start-up time. */
const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  check: async () => (await import("./check/command.js")).addCheck,
  simulate: async () => (await import("./simulate/command.js")).addSimulate,
  calendar: async () => (await import("./calendar/command.js")).addCalendar,
  compare: async () => (await import("./compare/command.js")).addCompare,
  diff: async () => (await import("./diff/command.js")).addDiff,
  history: async () => (await import("./history/command.js")).addHistory,
  serve: async () => (await import("./serve/command.js")).addServe,
  preview: async () => (await import("./preview/command.js")).addPreview,
  explain: async () => (await import("./explain/command.js")).addExplain,
  init: async () => (await import("./init/command.js")).addInit,
};

async function createProgram([named = ""]: readonly string[]): Promise<Command> {
  const program = new Command("feedlint")
    .description("Check hotel price feeds, and see their prices, before you send them.")
    .version(VERSION)
    .addHelpText("after", EPILOGUE)
    .configureOutput({
      writeOut: (text) => stdout().write(text),
      outputError: (text, write) => write(text.replace(/.+/g, safe)),
    })
    .exitOverride();
  for (const name of Object.hasOwn(COMMANDS, named) ? [named] : Object.keys(COMMANDS)) {
    (await COMMANDS[name]?.())?.(program);
  }
  return program;
}

export async function main(args: readonly string[], ownsProcess = false): Promise<void> {
  if (ownsProcess) allowDirectWrites();
  try {
    await (await createProgram(args)).parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    process.exitCode = EXIT.invalidUsage;
    if (error instanceof UsageError) [error.message, ...error.others].forEach(notify);
    else if (process.env.FEEDLINT_DEBUG) throw error;
    else if (!(error instanceof CommanderError)) {
      notify(`internal error: ${error}. Run with FEEDLINT_DEBUG=1 to see the details.`);
    }
  }
}
