import type { Command } from "commander";
import { addPreviewAd } from "./preview-ad.js";
import { addPreviewBid } from "./preview-bid.js";
import { addPreviewLink } from "./preview-link.js";
import { addPreviewOffers } from "./preview-offers.js";
import { addPreviewUrl } from "./preview-url.js";

const PREVIEWS = [addPreviewUrl, addPreviewAd, addPreviewBid, addPreviewLink, addPreviewOffers];

export function addPreview(program: Command): void {
  const preview = program.command("preview").description("show what an ad-side file comes to");
  for (const add of PREVIEWS) add(preview);
}
