import type { AssumeOptions } from "../shared/prices/assume.js";
import type { TimeOptions } from "../shared/reading/as-of.js";
import type { FeedInputs, ReadOptions } from "../shared/reading/project.js";
import type { NarrowingOptions } from "./narrowing.js";

export interface CheckOptions extends ReadOptions, AssumeOptions, TimeOptions, NarrowingOptions {
  /** A date and time, or "now". It turns on the rules about data that is out of date. */
  readonly now?: string;
  /**
   * Messages that were already sent. Only what the inputs introduce is then reported. `false`
   * ignores the config's `base`.
   */
  readonly base?: FeedInputs | false;
  /** A file of known issues, which are not reported. */
  readonly baseline?: string;
  /** Stores every issue of this run in the baseline. */
  readonly updateBaseline?: boolean;
  /** Removes the issues that are gone from the baseline, and adds none. */
  readonly pruneBaseline?: boolean;
  /** Repairs what has exactly one meaning, and reports what remains. It writes to the files. */
  readonly fix?: boolean;
  /** Writes nothing, and gives the patch that `fix` would apply. */
  readonly fixDryRun?: boolean;
  /** Adds the number of issues of each rule. */
  readonly statistics?: boolean;
  /** Warnings are counted, but not listed. */
  readonly quiet?: boolean;
}
