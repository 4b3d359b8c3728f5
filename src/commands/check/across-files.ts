import { CrossFileChecks, onFileSet } from "../../engine/files/cross-file-checks.js";
import type { Format } from "../../engine/files/format.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import type { Rule } from "../../engine/rules/rule.js";
import { type FeedSet, onHotel } from "../../hotel/cross-file/feed-set.js";
import { CROSS_FILE_RULES } from "../../hotel/cross-file/index.js";
import { distinct, ensure } from "../../values/collections.js";

/** A check that could not run, because a file that it needs was not given. */
export interface NotRun {
  readonly rule: string;
  readonly reason: string;
  /** How many hotels this affects, and the first few. Absent if it affects the whole set. */
  readonly hotelCount?: number;
  readonly hotels?: readonly string[];
}

const MAX_HOTELS_NAMED = 10;

const rulesOfFormat = new Map<Format | undefined, readonly Rule[]>();

export function rulesFor(files: readonly LintedFile[]): readonly Rule[] {
  const formats = distinct(files.map(({ format }) => format));
  const gather = () =>
    distinct([...CROSS_FILE_RULES, ...formats.flatMap((it) => it?.rules ?? [])]).sort(
      (a, b) => a.code - b.code,
    );
  // A stream of messages asks for the same few lists again and again.
  return formats.length === 1 ? ensure(rulesOfFormat, formats[0], gather) : gather();
}

export function notRunOf(checks: CrossFileChecks): NotRun[] {
  return checks.skipped.map(({ rule, reason, owners }) => ({
    rule,
    reason,
    hotelCount: owners.length || undefined,
    hotels: owners.length > 0 ? owners.slice(0, MAX_HOTELS_NAMED) : undefined,
  }));
}

/**
 * Runs the rules across files. Their issues are added to the files.
 * @param hotels the only hotels to check, unless it is empty
 */
export function checkAcrossFiles(set: FeedSet, hotels: readonly string[] = []): NotRun[] {
  const checks = new CrossFileChecks(set, rulesFor(set.files));
  checks.record(checks.runner(onFileSet)(set));
  // One hotel at a time, so that only one stored state is in memory.
  const checkHotel = checks.runner(onHotel);
  for (const id of set.hotelIds) {
    if (hotels.length > 0 && !hotels.includes(id)) continue;
    const hotel = set.hotel(id);
    checks.record(checkHotel(hotel, id));
    hotel.repack();
  }
  return notRunOf(checks);
}
