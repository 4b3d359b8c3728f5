/** Flags that several commands share. They are only parsed here; the library checks the values. */

import { type Command, InvalidArgumentError, Option } from "commander";
import { findConfig } from "../../../engine/config/find-config.js";
import { AS_VALUES } from "../reading/kinds.js";

export function integer(text: string): number {
  if (/^\d+$/.test(text.trim())) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

export function commaSeparated(text: string): string[] {
  return text.split(",").map((part) => part.trim());
}

/** An amount for each night. `12,000` and `1,250` are one amount, and not the prices of two nights. */
export function nightlyAmounts(text: string): string[] {
  const amounts = commaSeparated(text);
  const [first, second] = amounts.map(Number);
  const looksGrouped = /^[1-9]\d{0,2}((,\d{3})+|(,\d\d)+,\d{3})(\.\d+)?$/.test(text);
  const isUneven = Math.max(second ?? 0, Number(amounts.at(-1))) > (first ?? 0) * 10;
  if (/\d,0\d/.test(text) || (looksGrouped && isUneven)) {
    throw new InvalidArgumentError(
      "A comma separates nights. Write one amount as 1250 or 99.05, and two as 9.00,250.00.",
    );
  }
  return amounts;
}

export function exchangeRates(text: string, earlier: Record<string, string> = {}) {
  const pairs = commaSeparated(text).map((pair) => pair.split("="));
  if (pairs.some(({ length }) => length !== 2)) {
    throw new InvalidArgumentError("Write it as CURRENCY=RATE, such as EUR=1.08.");
  }
  return { ...earlier, ...Object.fromEntries(pairs) };
}

function settings(text: string, earlier: Record<string, string> = {}) {
  const pairs = commaSeparated(text).map((pair) => pair.split("=").map((part) => part.trim()));
  if (pairs.some(({ length }) => length !== 2)) {
    throw new InvalidArgumentError("Write it as NAME=READING, such as floor=lifts.");
  }
  return { ...earlier, ...Object.fromEntries(pairs) };
}

export function assumeOption(): Option {
  const help = "price with another reading of an assumption, such as floor=lifts (repeatable)";
  return new Option("--assume <name=reading>", help).argParser(settings);
}

export const PATHS_HELP =
  "files, folders, globs, logs, archives, or - for stdin (default: this folder)";

export function addReadFlags(command: Command): Command {
  return command
    .option("--target <platform>", "google or microsoft (default: google)")
    .option("--as <kind>", `read the files as one of: ${AS_VALUES.join(", ")}`)
    .option("--config <file>", "the config file (default: the nearest feedlint.config.json)")
    .option("--threads <n>", "the maximum number of threads (default: up to 4)", integer)
    .hook("preAction", () => {
      if (command.getOptionValue("config") === undefined)
        command.setOptionValue("config", findConfig());
    });
}

export function asOfOption(): Option {
  const help = "ignore messages with a later timestamp (UTC, unless it has an offset)";
  return new Option("--as-of <datetime>", help);
}

export function repeatable(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...commaSeparated(text)];
}

export function addSweepFlags(command: Command, defaults: { nights: string; adults: string }) {
  return command
    .option("--from <date>", "the first check-in date (default: the first with a price)")
    .option("--to <date>", "the last check-in date")
    .option(
      "--nights <list>",
      `lengths of stay, such as 1,2,7 or 1-14 (default: ${defaults.nights})`,
    )
    .option(
      "--adults <list>",
      `numbers of adults, such as 1,2 or 1-4 (default: ${defaults.adults})`,
    )
    .option("--room <id>", "price only this room")
    .option("--plan <id>", "price only this plan")
    .option("--rate <amount>", "use this nightly rate before tax instead of a rate feed")
    .option("--currency <code>", "the currency of --rate (default: USD)");
}

export function addGuestFlags(command: Command, defaults = { device: "desktop", booked: "now" }) {
  return command
    .option("--child-ages <ages>", "the children's ages, such as 4,9", (text) =>
      commaSeparated(text).map(integer),
    )
    .option("--device <device>", `desktop, tablet or mobile (default: ${defaults.device})`)
    .option("--country <code>", "the user's country, such as DE")
    .option("--language <code>", "the user's language (default: en)")
    .option("--signed-in", "for rate rules: the user is signed in")
    .option("--user-list <ids>", "for rate rules: the lists that the user is on", repeatable)
    .option("--member <programs>", "for rate rules: the user's membership programs", repeatable)
    .option(
      "--booked <date[Ttime]>",
      `the booking time, in the hotel's local time (default: ${defaults.booked})`,
    )
    .option("--zone <zone>", "the hotel's time zone, such as Europe/Lisbon (default: UTC)")
    .option(
      "--fx <currency=rate>",
      "EUR=1.08 means 1 EUR is 1.08 in the rate's currency",
      exchangeRates,
    )
    .addOption(assumeOption());
}
