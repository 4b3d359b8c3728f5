import type { Element } from "../../input/xml/element.js";
import { ensure } from "../../values/collections.js";
import type { Position } from "../../values/source.js";
import type { FileSettings } from "../config/settings.js";
import type { Finding, Place, Rule } from "../rules/rule.js";
import type { Issue, Status } from "./issue.js";
import { IssueLog } from "./issue-log.js";
import { Suppressions } from "./suppressions.js";

/** The errors that touch one hotel's prices: how many, and the first few. */
export interface Faults {
  count: number;
  readonly first: Issue[];
}

/** An entry that is priced although the platform may not take it as it stands. */
export interface Doubt {
  readonly issue: Issue;
  readonly from: Position;
  readonly to: Position;
}

export interface Scope {
  readonly hotel?: string;
  readonly entry?: Element;
  readonly isOnRoot?: boolean;
  /** Found across files, when every entry has already been read. */
  readonly isAcrossFiles?: boolean;
}

/** Says whether an issue is a known one, which is then not reported. */
export type KnownIssues = (issue: Issue, path: string) => boolean;

const MOST_FAULTS_KEPT = 10;
const MOST_DOUBTS = 10_000;

export function statusOf(rule: Rule, finding: Finding): Status {
  return finding.isUncertain ? "warning" : rule.status;
}

/**
 * All that is wrong with one file: the issues to show, and what they mean for prices.
 * Hiding an issue does not change what the platform does, so it never changes a price.
 */
export class FileFindings {
  readonly log = new IssueLog();
  readonly suppressions = new Suppressions();
  readonly faultsByHotel = new Map<string, Faults>();
  /** Errors in the root's attributes, which touch the hotels that the message names. */
  readonly faultsOnRoot: Faults = { count: 0, first: [] };
  /** Errors where the hotel cannot be told, which may touch any. */
  readonly faultsOfUnknownHotel: Faults = { count: 0, first: [] };
  readonly doubts: Doubt[] = [];
  /** How many findings there have been, hidden ones included. */
  added = 0;

  constructor(
    readonly path: string,
    readonly settings: FileSettings,
    private readonly isKnown?: KnownIssues,
  ) {}

  add(rule: Rule, place: Place, finding: Finding, scope: Scope = {}): void {
    this.added++;
    const issue: Issue = {
      code: rule.code,
      rule: rule.name,
      status: statusOf(rule, finding),
      line: place.line,
      column: place.column,
      length: place.length,
      at: place.at,
      subject: place.subject,
      message: finding.message,
      help: finding.help,
      command: finding.command,
      vendorCode: finding.vendorCode,
    };
    if (!scope.isAcrossFiles) this.#noteForPrices(issue, scope);
    if (issue.status === "failure") this.log.add(issue);
    else this.#logUnlessHidden(rule, issue);
  }

  #logUnlessHidden(rule: Rule, issue: Issue): void {
    const level = this.settings.rules.get(rule.name)?.level ?? issue.status;
    if (this.suppressions.hides(rule, issue) || level === "off") return;
    if (this.isKnown?.(issue, this.path)) return;
    this.log.add(level === issue.status ? issue : { ...issue, status: level });
  }

  #noteForPrices(issue: Issue, scope: Scope): void {
    if (issue.status !== "warning") {
      const faults = this.#faultsFor(scope);
      if (faults.count++ < MOST_FAULTS_KEPT) faults.first.push(issue);
    } else if (scope.entry && this.doubts.length < MOST_DOUBTS) {
      const { line, column, endLine, endColumn } = scope.entry;
      this.doubts.push({ issue, from: { line, column }, to: { line: endLine, column: endColumn } });
    }
  }

  #faultsFor({ hotel, isOnRoot }: Scope): Faults {
    if (hotel === undefined) return isOnRoot ? this.faultsOnRoot : this.faultsOfUnknownHotel;
    return ensure(this.faultsByHotel, hotel, (): Faults => ({ count: 0, first: [] }));
  }
}
