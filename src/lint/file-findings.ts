import type { Element } from "../input/element.js";
import { ensure } from "../values/collections.js";
import type { Position } from "../values/source.js";
import type { Issue } from "./issue.js";
import { IssueLog } from "./issue-log.js";
import type { Finding, Place, Rule } from "./rule.js";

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

interface Scope {
  readonly hotel?: string;
  readonly entry?: Element;
  readonly isOnRoot?: boolean;
}

const MOST_FAULTS_KEPT = 10;
const MOST_DOUBTS = 10_000;

/** All that is wrong with one file: the issues to show, and what they mean for prices. */
export class FileFindings {
  readonly log = new IssueLog();
  readonly faultsByHotel = new Map<string, Faults>();
  /** Errors in the root's attributes, which touch the hotels that the message names. */
  readonly faultsOnRoot: Faults = { count: 0, first: [] };
  /** Errors where the hotel cannot be told, which may touch any. */
  readonly faultsOfUnknownHotel: Faults = { count: 0, first: [] };
  readonly doubts: Doubt[] = [];

  constructor(readonly path: string) {}

  add(rule: Rule, place: Place, finding: Finding, scope: Scope = {}): void {
    const { code, name, status } = rule;
    const { line, column, length, at, subject } = place;
    const { message, help, vendorCode } = finding;
    const issue: Issue = {
      code,
      rule: name,
      status,
      line,
      column,
      length,
      at,
      subject,
      message,
      help,
      vendorCode,
    };
    this.log.add(issue);

    if (status !== "warning") {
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
