import type { Command } from "commander";

export const URLS_PREVIEWS: readonly ((preview: Command) => void)[] = [];
