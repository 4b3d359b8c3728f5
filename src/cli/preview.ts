import type { Command } from "commander";
import { BULK_PREVIEWS } from "./bulk-previews.js";
import { TRAVEL_PREVIEWS } from "./travel-previews.js";
import { URLS_PREVIEWS } from "./urls-previews.js";

export function addPreview(program: Command): void {
  const preview = program.command("preview").description("show what an ad-side file comes to");
  for (const add of [...URLS_PREVIEWS, ...BULK_PREVIEWS, ...TRAVEL_PREVIEWS]) add(preview);
}
