import type { Change } from "../pricing/changes.js";
import type { FileFindings } from "./file-findings.js";
import { Links } from "./links.js";
import { castsDoubt, type Rule } from "./rule.js";
import type { FileSettings } from "./settings.js";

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
