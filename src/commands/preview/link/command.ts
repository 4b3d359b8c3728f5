import type { Command } from "commander";
import { toJson } from "../../../render/json.js";
import { exitWith } from "../../shared/cli/exit.js";
import { addGuestFlags, addReadFlags } from "../../shared/cli/flags.js";
import type { FormatFlags, Renderers } from "../../shared/cli/output.js";
import { formatOption, prepareOutput } from "../../shared/cli/output.js";
import { linkAsText } from "./pretty.js";
import { type LinkPreview, type LinkRequest, previewLink } from "./preview-link.js";

const RENDERERS: Renderers<LinkPreview> = { pretty: linkAsText, json: toJson };

function hasProblem({ itinerary, stay, comparison }: LinkPreview): boolean {
  const isUnpriced = stay !== undefined && (!stay.complete || !stay.offers[0]?.available);
  return !itinerary || isUnpriced || comparison?.remainder.startsWith("-") === true;
}

export function addPreviewLink(preview: Command): void {
  const command = preview
    .command("link")
    .description("show the itinerary of a partner link, or build the link of an itinerary")
    .argument("[link]", "a URL or a POST body, in quotes; leave it out if you use --itinerary")
    .argument("[feeds...]", "files or folders to price the hotel stay from")
    .option("--itinerary <file>", "build the link from this JSON file")
    .option("--room <id>", "price only this room")
    .option("--plan <id>", "price only this plan");
  addGuestFlags(command).addOption(formatOption(RENDERERS));
  addReadFlags(command).action(
    async (first: string | undefined, rest: string[], flags: LinkRequest & FormatFlags) => {
      const write = prepareOutput(RENDERERS, flags);
      const isFeed = first !== undefined && flags.itinerary !== undefined && !first.includes("&");
      const given = isFeed ? { feeds: [first, ...rest] } : { link: first, feeds: rest };
      const result = await previewLink({ ...flags, ...given });
      exitWith(hasProblem(result));
      await write(result);
    },
  );
}
