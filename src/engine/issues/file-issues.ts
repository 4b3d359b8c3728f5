import type { Element } from "../../input/xml/element.js";
import { ensure } from "../../values/collections.js";
import type { Position } from "../../values/source.js";
import { comparePositions } from "../../values/source.js";
import type { FileSettings } from "../config/settings.js";
import { type Rule, statusOf } from "../rules/rule.js";
import type { FeedError, Finding, Issue, Location } from "./issue.js";
import { START_OF_FILE } from "./issue.js";
import { IssueLog } from "./issue-log.js";
import { Suppressions } from "./suppressions.js";

/** A count of errors and failures, with the first few. */
export interface ErrorSample {
  count: number;
  readonly first: Issue[];
}

/** A warning about an entry that was read, although the platform may refuse it. */
export interface Doubt {
  readonly issue: Issue;
  readonly from: Position;
  readonly to: Position;
}

/** Which of a file's data an issue affects. */
export interface IssueScope {
  readonly owner?: string;
  /** The entry that a warning casts doubt on. */
  readonly entry?: Element;
  /** The errors of the entry that is left out for this one. It is added to them. */
  readonly errorsOfEntry?: ErrorSample;
  /** The issue is about the file as a whole, or about the attributes of its root. */
  readonly isOnRoot?: boolean;
  /** It was found across files, after all data was read, so it affects none. */
  readonly isAcrossFiles?: boolean;
}

export interface IssueListeners {
  /** Says whether an issue is in the baseline. Such an issue is not reported. */
  isKnown?(issue: Issue, path: string): boolean;
  /** Gets every issue, also those that are hidden or left out of the sample. */
  onIssue?(issue: Issue, path: string): void;
}

const MAX_ERRORS_KEPT = 10;
const MAX_DOUBTS = 10_000;
/** In a file, the errors of further entries are only counted. */
const MAX_ENTRY_ERRORS_KEPT = 10_000;

export function noErrors(): ErrorSample {
  return { count: 0, first: [] };
}

export function issueOf(rule: Rule, location: Location, finding: Finding): Issue {
  return {
    code: rule.code,
    rule: rule.name,
    status: statusOf(rule, finding),
    line: location.line,
    column: location.column,
    length: location.length,
    at: location.at,
    subject: location.subject,
    message: finding.message,
    help: finding.help,
    command: finding.command,
    vendorCode: finding.vendorCode,
  };
}

/**
 * The issues of one file. `log` has those to show. The errors and doubts also count hidden issues,
 * because hiding an issue does not change what the platform does with the file.
 */
export class FileIssues {
  readonly log = new IssueLog();
  readonly suppressions = new Suppressions();
  readonly errorsByOwner = new Map<string, ErrorSample>();
  /** These affect every owner that the file names. */
  readonly errorsOnRoot: ErrorSample = { count: 0, first: [] };
  /** These may affect any owner, even one that the file does not seem to name. */
  readonly errorsOfUnknownOwner: ErrorSample = { count: 0, first: [] };
  /** Errors that drop no data, and are in none of the samples above. By owner, if there is one. */
  readonly harmlessErrors = new Map<string | undefined, ErrorSample>();
  readonly doubts: Doubt[] = [];
  #entryErrorsKept = 0;
  /** How many issues were added, hidden ones included. */
  added = 0;

  constructor(
    readonly path: string,
    readonly settings: FileSettings,
    private readonly listeners: IssueListeners = {},
    /** Where the text starts. A message in a log starts later than at line 1. */
    readonly start: Position = START_OF_FILE,
  ) {}

  add(rule: Rule, location: Location, finding: Finding, scope: IssueScope = {}): void {
    this.added++;
    const { line, column } = this.start;
    const isBefore = comparePositions(location, this.start) < 0;
    const issue = issueOf(rule, isBefore ? { ...location, line, column } : location, finding);
    this.listeners.onIssue?.(issue, this.path);
    if (!scope.isAcrossFiles) this.#recordEffect(issue, scope, finding.isHarmless);
    if (issue.status === "failure") this.log.add(issue, scope.owner);
    else this.#logUnlessHidden(rule, issue, scope);
  }

  /** The issues to show, in file order, each with this file's path. */
  listed(): FeedError[] {
    return this.log.sample(false).issues.map((issue) => ({ path: this.path, ...issue }));
  }

  #logUnlessHidden(rule: Rule, issue: Issue, { owner }: IssueScope): void {
    const level = this.settings.rules.get(rule.name)?.level ?? issue.status;
    if (this.suppressions.hides(rule, issue) || level === "off") return;
    if (this.listeners.isKnown?.(issue, this.path)) return;
    this.log.add(level === issue.status ? issue : { ...issue, status: level }, owner);
  }

  #recordEffect(issue: Issue, scope: IssueScope, isHarmless = false): void {
    if (issue.status !== "warning") {
      const errors = isHarmless
        ? ensure(this.harmlessErrors, scope.owner, noErrors)
        : this.#errorsIn(scope);
      const isKept = errors.count++ < MAX_ERRORS_KEPT;
      if (isKept) errors.first.push(issue);
      const own = isHarmless ? undefined : scope.errorsOfEntry;
      if (!own || own.count++ >= MAX_ERRORS_KEPT) return;
      if (isKept || this.#entryErrorsKept++ < MAX_ENTRY_ERRORS_KEPT) own.first.push(issue);
    } else if (scope.entry && !isHarmless && this.doubts.length < MAX_DOUBTS) {
      const { line, column, endLine, endColumn } = scope.entry;
      this.doubts.push({ issue, from: { line, column }, to: { line: endLine, column: endColumn } });
    }
  }

  #errorsIn({ owner, isOnRoot }: IssueScope): ErrorSample {
    if (owner === undefined) return isOnRoot ? this.errorsOnRoot : this.errorsOfUnknownOwner;
    return ensure(this.errorsByOwner, owner, noErrors);
  }
}
