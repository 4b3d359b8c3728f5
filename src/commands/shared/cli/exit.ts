import { safe } from "../../../render/terminal.js";

export const EXIT = { fine: 0, badNews: 1, couldNotAsk: 2 } as const;

export function exitWith(isBadNews: boolean): void {
  process.exitCode = isBadNews ? EXIT.badNews : EXIT.fine;
}

/** Results go to stdout, and everything else here. */
export function notify(message: string): void {
  process.stderr.write(`feedlint: ${safe(message)}\n`);
}
