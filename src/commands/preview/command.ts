import type { Command } from "commander";
import { addPreviewAd } from "./ad/command.js";
import { addPreviewBid } from "./bid/command.js";
import { addPreviewLink } from "./link/command.js";
import { addPreviewOffers } from "./offers/command.js";
import { addPreviewUrl } from "./url/command.js";

const PREVIEWS = [addPreviewUrl, addPreviewAd, addPreviewBid, addPreviewLink, addPreviewOffers];

export function addPreview(program: Command): void {
  const preview = program
    .command("preview")
    .description("preview a URL, an ad, a bid, a link or offers");
  for (const add of PREVIEWS) add(preview);
}
