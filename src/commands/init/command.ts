import type { Command } from "commander";
import { findConfig } from "../../engine/config/find-config.js";
import { notify } from "../shared/cli/exit.js";
import { stdout } from "../shared/cli/stdout.js";
import { init } from "./init.js";

export function addInit(program: Command): void {
  program
    .command("init")
    .description("create feedlint.config.json in this folder, unless it exists")
    .argument(
      "[paths...]",
      "where the feeds are (default: the folder `feeds`, or else this folder)",
    )
    .option("--target <platform>", "google or microsoft (default: google)")
    .action((paths: string[], { target }: { target?: string }) => {
      const above = findConfig();
      const path = init(".", paths, target);
      stdout().write(`Created ${path}. Run \`feedlint check\` to check the feeds.\n`);
      if (above) notify(`in this folder, it is now used instead of ${above}`);
    });
}
