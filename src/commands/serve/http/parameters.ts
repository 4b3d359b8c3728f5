/** Reads query parameters with a command's own flags, so that values and messages are the same. */

import { Command, CommanderError, type Option } from "commander";
import { quoted } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import type { Exchange } from "./context.js";

/**
 * The only flags that a request may set. None of them names a file, and a flag that a command
 * gains later stays out until it is added here.
 */
const ALLOWED = new Set([
  ...["hotel", "room", "plan", "checkin", "checkout", "nights", "from", "to", "date", "promotion"],
  ...["adults", "child-ages", "device", "country", "language", "signed-in", "user-list", "member"],
  ...["booked", "zone", "fx", "assume", "rate", "rate-after-tax", "currency", "as-of", "target"],
  ...["max-change", "max-lost", "effort", "details"],
]);

/** The allowed flags of a command. */
export function flagsOf(addCommand: (program: Command) => void): Option[] {
  const program = new Command();
  addCommand(program);
  return program.commands.flatMap(({ options }) => options.filter((it) => ALLOWED.has(it.name())));
}

/** A parameter has the name of its flag (`child-ages`) or of the library's option (`childAges`). */
function argumentsOf(name: string, value: string, flags: readonly Option[]): string[] {
  const flag = flags.find((it) => it.name() === name || it.attributeName() === name);
  if (!flag) {
    const names = flags.map((it) => it.name()).join(", ");
    throw new UsageError(`unknown parameter ${quoted(name)}; this path takes ${names || "none"}`);
  }
  if (!flag.isBoolean()) return [`--${flag.name()}=${value}`];
  if (/^(true|1|)$/.test(value)) return [`--${flag.name()}`];
  if (/^(false|0)$/.test(value)) return [];
  throw new UsageError(`${name} takes true or false, not ${quoted(value)}`);
}

export function parametersOf<Flags>({ req }: Exchange, flags: readonly Option[]): Flags {
  const given = [...new URL(req.url).searchParams].filter(([name]) => name !== "token");
  const command = new Command()
    .helpOption(false)
    .exitOverride()
    .configureOutput({ outputError() {} });
  for (const flag of flags) command.addOption(flag);
  try {
    const args = given.flatMap(([name, value]) => argumentsOf(name, value, flags));
    return command.parse(args, { from: "user" }).opts() as Flags;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    throw new UsageError(error.message.replace(/^error: /, ""));
  }
}
