import { ensure } from "../../values/collections.js";
import type { Issue } from "../issues/issue.js";
import type { Edit, IssueFix } from "./fix.js";

/** How many edits a listed issue carries. Fixing makes all of them. */
export const MAX_EDITS_LISTED = 1000;

export interface Repair extends IssueFix {
  readonly isForWarning: boolean;
}

type Kind = Pick<Issue, "rule" | "status">;

const keyOf = ({ rule, status }: Kind) => `${rule} ${status}`;

/** The fixes for the issues that one file shows. */
export class FixLog {
  /** How many issues have a fix, listed or not. */
  count = 0;
  /** Why the file cannot be changed. It is set only if there would be something to change. */
  obstacle: string | undefined;
  /** Empty unless all are kept. */
  readonly repairs: Repair[] = [];
  #counts: Map<string, number> | undefined;
  #groups: Map<string, { issue?: Issue; edits: Edit[] }> | undefined;

  constructor(private readonly keepsAll = false) {}

  add(issue: Issue, edits: readonly Edit[]): void {
    if (edits.length === 0) return;
    this.count++;
    this.#counts ??= new Map();
    this.#counts.set(keyOf(issue), this.countOf(issue) + 1);
    Object.assign(issue, { fix: { edits: edits.slice(0, MAX_EDITS_LISTED) } });
    if (this.keepsAll) this.repairs.push({ edits, isForWarning: issue.status === "warning" });
  }

  countOf(kind: Kind): number {
    return this.#counts?.get(keyOf(kind)) ?? 0;
  }

  /** A mistake that is reported once for the file is still fixed in every place. */
  addToGroup(name: string, edits: readonly Edit[]): void {
    const { edits: all } = this.#group(name);
    for (const edit of edits) if (this.keepsAll || all.length < MAX_EDITS_LISTED) all.push(edit);
  }

  /** A group whose issue is not shown is not fixed. */
  showGroup(name: string, issue: Issue): void {
    this.#group(name).issue = issue;
  }

  /**
   * Call this when the file has been read.
   * @param listed the issues that were kept. They lose their fix if the file cannot be changed.
   */
  finish(findObstacle: () => string | undefined, listed: () => readonly Issue[]): void {
    for (const { issue, edits } of this.#groups?.values() ?? []) if (issue) this.add(issue, edits);
    this.#groups = undefined;
    this.obstacle = this.count > 0 ? findObstacle() : undefined;
    if (this.obstacle === undefined) return;
    this.count = 0;
    this.#counts = undefined;
    this.repairs.length = 0;
    for (const issue of listed()) Reflect.deleteProperty(issue, "fix");
  }

  #group(name: string) {
    this.#groups ??= new Map();
    return ensure(this.#groups, name, () => ({ edits: [] }));
  }
}
