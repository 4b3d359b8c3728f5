/** What `preview url` and `preview ad` both take. */

import type { Command } from "commander";
import { formatOption, type Renderers } from "./output.js";

export const SHEETS_HELP = "Google Ads sheets or Microsoft Bulk files";

export function addAdFlags(command: Command, renderers: Renderers<never>): Command {
  return command
    .option("--campaign <name>", "the campaign")
    .option("--ad-group <name>", "the ad group")
    .option("--device <device>", "desktop, tablet or mobile (default: desktop)")
    .option("--target <platform>", "google or microsoft (default: the sheet's, or google)")
    .addOption(formatOption(renderers));
}
