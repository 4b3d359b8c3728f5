import type { Command } from "commander";
import { addPreviewBid } from "./preview-bid.js";

export const BULK_PREVIEWS: readonly ((preview: Command) => void)[] = [addPreviewBid];
