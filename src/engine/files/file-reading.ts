import type { FileSettings } from "../config/settings.js";
import type { FileIssues } from "../issues/file-issues.js";
import type { Rule } from "../rules/rule.js";
import { type DataKind, FileData, type WantedData } from "./data.js";
import { References } from "./references.js";

/** What a command wants from its files. */
export interface ReadRequest {
  /** The command shows no warnings, so only the rules that decide what data is read need to run. */
  readonly dataOnly?: boolean;
  /** The records of other owners are skipped, where the owner's id comes before them. */
  readonly onlyOwner?: string;
  /**
   * Only these owners' issues are shown. The independent records of the others are skipped, but
   * they are still parsed, so that an unreadable file is noticed.
   */
  readonly checkedOwners?: readonly string[];
  readonly wanted?: readonly WantedData[];
}

/** Errors are looked for even if the config hides them, because they decide what is read. */
export function isNeeded(rule: Rule, { dataOnly }: ReadRequest): boolean {
  return !dataOnly || rule.status !== "warning" || rule.castsDoubt === true;
}

/** What has been collected from a file while it is being read. */
export class FileReading {
  data: FileData;
  references = new References();
  /** The ids of everyone whose data the file holds. See `Identity.isOwner`. */
  readonly owners = new Set<string>();

  constructor(
    readonly issues: FileIssues,
    readonly request: ReadRequest,
  ) {
    this.data = new FileData(issues.path);
  }

  get path(): string {
    return this.issues.path;
  }

  get settings(): FileSettings {
    return this.issues.settings;
  }

  needs(rule: Rule): boolean {
    return isNeeded(rule, this.request);
  }

  /** Lets a format skip the work of building items that would not be kept. */
  wants(kind: DataKind<unknown>): boolean {
    return kind.isAlwaysKept || this.#wanted(kind) !== undefined;
  }

  emit<Item>(kind: DataKind<Item>, item: Item): void {
    if (!this.wants(kind)) return;
    if (kind.isAlwaysKept || (this.#wanted(kind)?.keeps?.(item) ?? true)) this.data.add(kind, item);
  }

  #wanted(kind: DataKind<unknown>): WantedData | undefined {
    return this.request.wanted?.find((wanted) => wanted.kind === kind);
  }
}
