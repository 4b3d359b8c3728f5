import type { FeedSetFacts, HotelFacts } from "../../hotel/cross-file/feed-set.js";
import type { Element } from "../../input/xml/element.js";
import type { Position } from "../../values/source.js";
import type { FileSettings } from "../config/settings.js";
import type { LintedFile } from "../files/lint-file.js";
import type { Status } from "../issues/issue.js";
import type { Example } from "./example.js";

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
  /** An error rule gives only a warning here, as where one platform is silent on it. */
  readonly isUncertain?: boolean;
  /** A command line that shows the matter. */
  readonly command?: string;
}

/** A place in a file whose elements or rows are no longer at hand. */
export interface Place extends Position {
  readonly length?: number;
  readonly at: string;
  readonly subject?: string;
}

export type Report = (element: Element, finding: Finding) => void;

/** Called at an element's end tag, when it and everything inside it have been validated. */
export type ElementCheck = (element: Element, report: Report, settings: FileSettings) => void;

/** Called at the end of a file, with what its sound records have left behind. */
export type FileCheck = (
  file: LintedFile,
  report: (place: Place, finding: Finding) => void,
) => void;

/** What a check over several files is given to speak with. */
export interface SetContext {
  report(place: Place & { readonly path: string }, finding: Finding): void;
  /** There was something to judge, but not the files to judge it by. */
  skip(reason: string): void;
  /** One of the rule's own options, as set for a file. */
  option(name: string, path: string): number;
}

export interface RuleOption {
  readonly default: number;
  readonly minimum: number;
  readonly maximum: number;
  readonly description: string;
}

/** The one source of a check, of `feedlint explain`, of its page in the manual and of its test. */
export interface Rule {
  /** Neither the code nor the name ever changes. */
  readonly code: number;
  readonly name: string;
  readonly status: Status;
  readonly evidence: Evidence;
  /** A price that uses such an entry gets a note. Unverified rules always do that. */
  readonly castsDoubt?: boolean;
  /** What must hold, in one line. */
  readonly summary: string;
  readonly why: string;
  /** The platform's page on the matter. */
  readonly page?: string;
  readonly options?: Readonly<Record<string, RuleOption>>;
  readonly wrong: Example;
  readonly right: Example;
  /** Checks by element name. */
  readonly elements?: Readonly<Record<string, ElementCheck>>;
  readonly file?: FileCheck;
  /** Called for each hotel of the feed set. */
  readonly hotel?: (hotel: HotelFacts, context: SetContext) => void;
  readonly set?: (set: FeedSetFacts, context: SetContext) => void;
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

export function castsDoubt(rule: Rule): boolean {
  return rule.castsDoubt ?? rule.evidence === "unverified";
}
