import type { Command } from "commander";
import { addPreviewLink } from "./preview-link.js";
import { addPreviewOffers } from "./preview-offers.js";

export const TRAVEL_PREVIEWS: readonly ((preview: Command) => void)[] = [
  addPreviewLink,
  addPreviewOffers,
];
