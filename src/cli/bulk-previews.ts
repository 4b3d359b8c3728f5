import type { Command } from "commander";

export const BULK_PREVIEWS: readonly ((preview: Command) => void)[] = [];
