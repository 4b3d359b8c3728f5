import type { Element } from "../input/element.js";
import type { Message } from "../pricing/changes.js";
import type { Position } from "../values/source.js";
import type { Example } from "./example.js";
import type { Status } from "./issue.js";

/**
 * What a rule rests on.
 * - `documented`: the platform's pages or schemas say so.
 * - `unverified`: reported by others, or the platform's own sources disagree. Never an error.
 * - `advice`: allowed, but seldom meant.
 */
export type Evidence = "documented" | "unverified" | "advice";

export interface Finding {
  readonly message: string;
  /** How to mend it. */
  readonly help: string;
  /** The attribute to point at, instead of the element. */
  readonly attribute?: string;
  readonly vendorCode?: number;
}

/** A place in a file whose elements are no longer at hand. */
export interface Place extends Position {
  readonly length?: number;
  readonly at: string;
  readonly subject?: string;
}

export type Report = (element: Element, finding: Finding) => void;

/** Called at an element's end tag, when it and everything inside it have been validated. */
export type ElementCheck = (element: Element, report: Report) => void;

/** Called at the end of a file, with what its sound records have left behind. */
export type MessageCheck = (
  message: Message,
  report: (place: Place, finding: Finding) => void,
) => void;

/** The one source of a check, of `feedlint explain`, of its page in the manual and of its test. */
export interface Rule {
  /** Neither the code nor the name ever changes. */
  readonly code: number;
  readonly name: string;
  readonly status: Status;
  readonly evidence: Evidence;
  /** What must hold, in one line. */
  readonly summary: string;
  readonly why: string;
  /** The platform's page on the matter. */
  readonly page?: string;
  readonly wrong: Example;
  readonly right: Example;
  /** Checks by element name. */
  readonly elements?: Readonly<Record<string, ElementCheck>>;
  readonly message?: MessageCheck;
}

/** Rules that share a page of the manual. */
export interface RuleGroup {
  readonly slug: string;
  readonly title: string;
  readonly rules: readonly Rule[];
}

/** One check for several elements. */
export function forEach(
  names: readonly string[],
  check: ElementCheck,
): Record<string, ElementCheck> {
  return Object.fromEntries(names.map((name) => [name, check]));
}
