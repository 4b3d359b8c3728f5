import type { Change } from "../../hotel/state/changes.js";
import type { FileSettings } from "../config/settings.js";
import type { FileFindings } from "../issues/file-issues.js";
import { castsDoubt, type Rule } from "../rules/rule.js";
import { Links } from "./references.js";

/** What a job wants from its files. */
export interface Purpose {
  /** Only what bears on prices is checked. */
  readonly pricesOnly?: boolean;
  /** Other hotels' records are passed over where their id comes first. */
  readonly onlyHotel?: string;
}

/** What one file leaves behind, while it is being read. */
export class FileReading {
  readonly changes: Change[] = [];
  readonly hotels = new Set<string>();
  links = new Links();
  /** Plain data for a format's own rules across files. */
  readonly facts: unknown[] = [];

  constructor(
    readonly findings: FileFindings,
    readonly purpose: Purpose,
  ) {}

  get settings(): FileSettings {
    return this.findings.settings;
  }

  /** Errors are always looked for, even where they are hidden, since they decide what is read. */
  needs(rule: Rule): boolean {
    return !this.purpose.pricesOnly || rule.status !== "warning" || castsDoubt(rule);
  }
}
