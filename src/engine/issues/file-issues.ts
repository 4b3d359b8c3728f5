import type { Element } from "../../input/xml/element.js";
import { ensure } from "../../values/collections.js";
import type { Position } from "../../values/source.js";
import { comparePositions } from "../../values/source.js";
import type { FileSettings } from "../config/settings.js";
import { FixLog } from "../fix/fix-log.js";
import { type Rule, statusOf } from "../rules/rule.js";
import type { FeedError, Finding, Issue, Location, Status } from "./issue.js";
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
  /** Narrows the report. It is not asked about failures, which are always shown. */
  isWanted?(issue: Pick<Issue, "rule">, owner: string | undefined): boolean;
  /** Keeps the edits of every issue, and not only of those that are listed. */
  readonly keepsFixes?: boolean;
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
  readonly fixes: FixLog;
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
  /** How many of those are errors or failures. */
  errorCount = 0;

  constructor(
    readonly path: string,
    readonly settings: FileSettings,
    private readonly listeners: IssueListeners = {},
    /** Where the text starts. A message in a log starts later than at line 1. */
    readonly start: Position = START_OF_FILE,
  ) {
    this.fixes = new FixLog(listeners.keepsFixes);
  }

  /** Returns the issue as it is shown, or nothing if it is hidden. */
  add(rule: Rule, location: Location, finding: Finding, scope: IssueScope = {}): Issue | undefined {
    this.added++;
    const { line, column } = this.start;
    const isBefore = comparePositions(location, this.start) < 0;
    const issue = issueOf(rule, isBefore ? { ...location, line, column } : location, finding);
    this.listeners.onIssue?.(issue, this.path);
    if (!scope.isAcrossFiles) this.#recordEffect(issue, scope, finding.isHarmless);
    if (issue.status !== "warning") this.errorCount++;
    const status = issue.status === "failure" ? issue.status : this.#levelOf(rule, issue, scope);
    if (status === "off") return undefined;
    // Only the shown issue gets the fix. The errors that prices name do not have it.
    const { fix, edits } = finding;
    const shown = status === issue.status && !fix && !edits ? issue : { ...issue, status };
    this.log.add(shown, scope.owner);
    if (typeof edits === "string") this.fixes.showGroup(edits, shown);
    else if (edits) this.fixes.add(shown, edits);
    return shown;
  }

  /** The issues to show, in file order, each with this file's path. */
  listed(): FeedError[] {
    return this.log.sample(false).issues.map((issue) => ({ path: this.path, ...issue }));
  }

  #levelOf(rule: Rule, issue: Issue, { owner }: IssueScope): Status | "off" {
    const level = this.settings.rules.get(rule.name)?.level ?? issue.status;
    if (this.suppressions.hides(rule, issue) || level === "off") return "off";
    if (this.listeners.isWanted?.(issue, owner) === false) return "off";
    return this.listeners.isKnown?.(issue, this.path) ? "off" : level;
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
