import type { Command } from "commander";

export const TRAVEL_PREVIEWS: readonly ((preview: Command) => void)[] = [];
