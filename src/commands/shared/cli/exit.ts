import { safe } from "../../../render/terminal.js";

export const EXIT = { success: 0, feedProblem: 1, invalidUsage: 2 } as const;

export function exitWith(hasFeedProblem: boolean): void {
  process.exitCode = hasFeedProblem ? EXIT.feedProblem : EXIT.success;
}

/** Writes a notice to stderr. Only results go to stdout. */
export function notify(message: string): void {
  process.stderr.write(`feedlint: ${safe(message)}\n`);
}
