import type { Command } from "commander";
import { type LinkPreview, type LinkRequest, previewLink } from "../jobs/preview-link.js";
import { toJson } from "../report/json.js";
import { linkAsText } from "../report/link-pretty.js";
import { exitWith } from "./exit.js";
import { addGuestFlags, addReadFlags } from "./flags.js";
import { type FormatFlags, formatOption, prepareOutput, type Renderers } from "./output.js";

const RENDERERS: Renderers<LinkPreview> = { pretty: linkAsText, json: toJson };

function isBadNews({ itinerary, stay, comparison }: LinkPreview): boolean {
  const isUnpriced = stay !== undefined && (!stay.complete || !stay.offers[0]?.available);
  return !itinerary || isUnpriced || comparison?.remainder.startsWith("-") === true;
}

export function addPreviewLink(preview: Command): void {
  const command = preview
    .command("link")
    .description("show the itinerary of a partner link, or build the link of an itinerary")
    .argument("[link]", "a URL or a POST body, in quotes; left out with --itinerary")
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
      exitWith(isBadNews(result));
      await write(result);
    },
  );
}
