import type { Element } from "../../input/xml/element.js";
import { ensure } from "../../values/collections.js";
import type { Position } from "../../values/source.js";
import type { FileSettings } from "../config/settings.js";
import { type Rule, statusOf } from "../rules/rule.js";
import type { FeedError, Finding, Issue, Location } from "./issue.js";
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
  readonly doubts: Doubt[] = [];
  /** How many issues were added, hidden ones included. */
  added = 0;

  constructor(
    readonly path: string,
    readonly settings: FileSettings,
    private readonly listeners: IssueListeners = {},
  ) {}

  add(rule: Rule, location: Location, finding: Finding, scope: IssueScope = {}): void {
    this.added++;
    const issue = issueOf(rule, location, finding);
    this.listeners.onIssue?.(issue, this.path);
    if (!scope.isAcrossFiles) this.#recordEffect(issue, scope);
    if (issue.status === "failure") this.log.add(issue);
    else this.#logUnlessHidden(rule, issue);
  }

  /** The issues to show, in file order, each with this file's path. */
  listed(): FeedError[] {
    return this.log.sample(false).issues.map((issue) => ({ path: this.path, ...issue }));
  }

  #logUnlessHidden(rule: Rule, issue: Issue): void {
    const level = this.settings.rules.get(rule.name)?.level ?? issue.status;
    if (this.suppressions.hides(rule, issue) || level === "off") return;
    if (this.listeners.isKnown?.(issue, this.path)) return;
    this.log.add(level === issue.status ? issue : { ...issue, status: level });
  }

  #recordEffect(issue: Issue, scope: IssueScope): void {
    if (issue.status !== "warning") {
      const errors = this.#errorsIn(scope);
      if (errors.count++ < MAX_ERRORS_KEPT) errors.first.push(issue);
    } else if (scope.entry && this.doubts.length < MAX_DOUBTS) {
      const { line, column, endLine, endColumn } = scope.entry;
      this.doubts.push({ issue, from: { line, column }, to: { line: endLine, column: endColumn } });
    }
  }

  #errorsIn({ owner, isOnRoot }: IssueScope): ErrorSample {
    if (owner === undefined) return isOnRoot ? this.errorsOnRoot : this.errorsOfUnknownOwner;
    return ensure(this.errorsByOwner, owner, (): ErrorSample => ({ count: 0, first: [] }));
  }
}
