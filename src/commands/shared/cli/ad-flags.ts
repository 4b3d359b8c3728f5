/** The flags that the previews of ads share. */

import { type Command, InvalidArgumentError } from "commander";
import { formatOption, type Renderers } from "./output.js";

export const SHEETS_HELP = "Google Ads sheets or Microsoft Bulk files";

export function nameAndValue(text: string): [name: string, value: string] {
  const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return [name, value];
}

export function addAdFlags(command: Command, renderers: Renderers<never>): Command {
  return command
    .option("--campaign <name>", "preview only this campaign")
    .option("--ad-group <name>", "preview only this ad group")
    .option("--device <device>", "desktop, tablet or mobile (default: desktop)")
    .option("--target <platform>", "google or microsoft (default: the sheet's, or google)")
    .addOption(formatOption(renderers));
}
