import { CrossFileChecks, onFileSet } from "../../engine/files/cross-file-checks.js";
import { type FeedSet, onHotel } from "../../hotel/cross-file/feed-set.js";
import { CROSS_FILE_RULES } from "../../hotel/cross-file/index.js";
import { distinct } from "../../values/collections.js";

/** A check that could not run, because a file that it needs was not given. */
export interface NotRun {
  readonly rule: string;
  readonly reason: string;
  /** How many hotels this affects, and the first few. Absent if it affects the whole set. */
  readonly hotelCount?: number;
  readonly hotels?: readonly string[];
}

const MAX_HOTELS_NAMED = 10;

/** Runs the rules across files. Their issues are added to the files. */
export function checkAcrossFiles(set: FeedSet): NotRun[] {
  const formats = distinct(set.files.map(({ format }) => format));
  const all = distinct([...CROSS_FILE_RULES, ...formats.flatMap((it) => it?.rules ?? [])]);
  const rules = all.sort((a, b) => a.code - b.code);
  const checks = new CrossFileChecks(set, rules);
  checks.runner(onFileSet)(set);
  // One hotel at a time, so that only one stored state is in memory.
  const checkHotel = checks.runner(onHotel);
  for (const id of set.hotelIds) checkHotel(set.hotel(id), id);

  return checks.skipped.map(({ rule, reason, owners }) => ({
    rule,
    reason,
    hotelCount: owners.length || undefined,
    hotels: owners.length > 0 ? owners.slice(0, MAX_HOTELS_NAMED) : undefined,
  }));
}
