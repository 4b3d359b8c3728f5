/** Runs the rules that look across files, and records which of them could not run. */

import { ensure } from "../../values/collections.js";
import type { Source } from "../../values/source.js";
import { isOff, optionOf } from "../config/settings.js";
import type { Finding, Location } from "../issues/issue.js";
import { checksOf, defineHook, type Hook } from "../rules/hooks.js";
import type { Rule } from "../rules/rule.js";
import type { FileSet } from "./file-set.js";

/** A check of the whole set gives `owner` if the place is in one owner's data. */
export type Place = Location & Source & { readonly owner?: string };

export interface CrossFileFinding {
  readonly rule: Rule;
  readonly place: Place;
  readonly finding: Finding;
  readonly causes: readonly Source[];
  readonly owner: string | undefined;
}

/** What a check across files reports with. */
export interface CrossFileContext {
  /**
   * @param causes the other entries that take part. If `place` is in the base and one of these is
   * in a new file, the issue is shown there.
   */
  report(place: Place, finding: Finding, causes?: readonly Source[]): void;
  /** Says that there was something to check, but a file that the check needs is missing. */
  skip(reason: string): void;
  /** One of the rule's own options, as the config sets it for a file. */
  option(name: string, source: Source): number;
}

export type CrossFileHook<Subject> = Hook<[Subject, CrossFileContext]>;

/** Runs once, when all files have been read. */
export const onFileSet = defineHook<[set: FileSet, context: CrossFileContext]>();

export interface SkippedCheck {
  readonly rule: string;
  readonly reason: string;
  /** Empty if the check was skipped for the whole set. */
  readonly owners: readonly string[];
}

export class CrossFileChecks {
  /** The owners, by rule and reason. */
  readonly #skips = new Map<Rule, Map<string, Set<string>>>();

  constructor(
    private readonly set: FileSet,
    private readonly rules: readonly Rule[],
  ) {}

  /** Makes a function that runs a hook's checks on the whole set, or on one owner's data. */
  runner<Subject>(hook: CrossFileHook<Subject>) {
    const checks = checksOf(hook, this.rules).filter(({ rule }) =>
      this.set.judged.some(({ issues }) => !isOff(rule, issues.settings)),
    );
    return (subject: Subject, owner?: string): CrossFileFinding[] => {
      const found: CrossFileFinding[] = [];
      for (const { rule, run } of checks) run(subject, this.#contextFor(rule, owner, found));
      return found;
    };
  }

  /** Adds findings to their files as issues. Those in a file that is not judged are dropped. */
  record(found: readonly CrossFileFinding[]): void {
    for (const { rule, place, finding, owner } of found) {
      const file = this.set.file(place);
      if (this.set.isJudged(file))
        file?.issues.add(rule, place, finding, {
          owner: owner ?? place.owner,
          isAcrossFiles: true,
        });
    }
  }

  get skipped(): SkippedCheck[] {
    const rules = this.rules.filter((rule) => this.#skips.has(rule));
    return rules.flatMap((rule) =>
      [...(this.#skips.get(rule) ?? [])].map(([reason, owners]) => {
        return { rule: rule.name, reason, owners: [...owners] };
      }),
    );
  }

  #contextFor(rule: Rule, owner: string | undefined, found: CrossFileFinding[]): CrossFileContext {
    return {
      report: (place, finding, causes = []) =>
        void found.push({ rule, place, finding, causes, owner }),
      skip: (reason) => {
        const reasons = ensure(this.#skips, rule, () => new Map<string, Set<string>>());
        const owners = ensure(reasons, reason, () => new Set<string>());
        if (owner !== undefined) owners.add(owner);
      },
      option: (name, source) => {
        const settings = this.set.file(source)?.issues.settings;
        return settings ? optionOf(rule, name, settings) : Number.NaN;
      },
    };
  }
}
