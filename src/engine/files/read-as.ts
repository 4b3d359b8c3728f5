import { defineData } from "./data.js";

/** How a file was read, for a format whose rules depend on who wrote the file. */
export interface ReadAs {
  readonly role: "upload" | "download" | "results";
  /** What in the file decided it. */
  readonly reason: string;
  /** The names of the format's rules that did not run because of the role. */
  readonly rulesOff: readonly string[];
  /** How to have those rules run, if that makes sense. */
  readonly help?: string;
}

export const READ_AS = defineData<ReadAs>({ isAlwaysKept: true, survivesFailure: true });
