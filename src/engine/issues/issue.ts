import type { Position } from "../../values/source.js";
import type { Edit, Fix, IssueFix } from "../fix/fix.js";

/**
 * - `failure`: the file cannot be read.
 * - `error`: the platform's documents forbid it.
 * - `warning`: it is accepted or uncertain, and probably a mistake.
 */
export type Status = "failure" | "error" | "warning";

/** Where in a file an issue is. */
export interface Location extends Position {
  /** How many characters to underline from `column`, where that is known. */
  readonly length?: number;
  /** The path of elements or rows, with their ids: `Parent[id]/Child`. Baselines match on it. */
  readonly at: string;
  /** The same ids in words. */
  readonly subject?: string;
}

export const START_OF_FILE: Location = { line: 1, column: 1, at: "" };

/** What a check reports. The engine adds the rule and the location to make an `Issue`. */
export interface Finding {
  readonly message: string;
  /** How to fix it. It must be safe to follow literally. */
  readonly help: string;
  /** In XML, the attribute to point at instead of the element. */
  readonly attribute?: string;
  /** The platform's own code for the mistake, where one is confirmed. */
  readonly vendorCode?: number;
  /** Lowers an error to a warning, for a case that the platform's documents do not settle. */
  readonly isUncertain?: boolean;
  /** The mistake leaves no doubt about the data, so its entry is still read. Overrides the schema. */
  readonly isHarmless?: boolean;
  /** A command line that shows the problem, quoted for a POSIX shell. */
  readonly command?: string;
  /** What `--fix` writes. Give it only if the mistake has exactly one meaning. */
  readonly fix?: Fix;
  /** Set by a sheet's reader: the edits for `fix`, or the name of their group in the `FixLog`. */
  readonly edits?: readonly Edit[] | string;
}

export interface Issue
  extends Location,
    Omit<Finding, "attribute" | "isUncertain" | "isHarmless" | "fix" | "edits"> {
  readonly code: number;
  readonly rule: string;
  readonly status: Status;
  /** Present if `check --fix` repairs the issue. */
  readonly fix?: IssueFix;
}

/** An issue together with the path of its file. */
export interface FeedError extends Issue {
  readonly path: string;
}

/** Equal for issues that are the same mistake with other ids or numbers. */
export function similarityKey({ rule, status, at, message }: Issue): string {
  return `${rule} ${status} ${at.replace(/\[[^\]]*\]/g, "")} ${message.replace(/\d+/g, "0")}`;
}
