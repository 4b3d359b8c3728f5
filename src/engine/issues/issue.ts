import type { Position } from "../../values/source.js";

/**
 * `failure`: not readable as a feed. `error`: forbidden. `warning`: probably not what was meant.
 */
export type Status = "failure" | "error" | "warning";

export interface Issue extends Position {
  readonly code: number;
  readonly rule: string;
  readonly status: Status;
  /** How many characters from `column` are at fault, where that is known. */
  readonly length?: number;
  /** The path of elements, with their ids: `HotelPromotions[H1]/Promotion[spring]/Discount`. */
  readonly at: string;
  /** The same ids in words: "hotel H1, promotion spring". */
  readonly subject?: string;
  readonly message: string;
  readonly help: string;
  /** A command line that shows the matter, quoted for a POSIX shell. */
  readonly command?: string;
  /** The platform's own code for the fault, where one is known for certain. */
  readonly vendorCode?: number;
}

/** Equal for issues that are one mistake made again, with other ids or numbers. */
export function likenessOf({ rule, status, at, message }: Issue): string {
  return `${rule} ${status} ${at.replace(/\[[^\]]*\]/g, "")} ${message.replace(/\d+/g, "0")}`;
}
