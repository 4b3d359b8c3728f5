/** Runs the rules that look across files, and notes which could not run. */

import type { FeedSetFacts } from "../../hotel/cross-file/feed-set.js";
import { ensure } from "../../values/collections.js";
import { isOff, optionOf } from "../config/settings.js";
import type { Rule, SetContext } from "../rules/rule.js";

/** Checks that had something to judge, but not the files to judge it by. */
export interface NotRun {
  readonly rule: string;
  readonly reason: string;
  /** For how many hotels, and the first few. Absent if it is so for the whole set. */
  readonly hotelCount?: number;
  readonly hotels?: readonly string[];
}

const MOST_HOTELS_NAMED = 10;

export function lintSet(set: FeedSetFacts, rules: readonly Rule[]): NotRun[] {
  const skips = new Map<Rule, Map<string, Set<string>>>();
  const contextFor = (rule: Rule, hotel?: string): SetContext => ({
    report: (place, finding) =>
      set.file(place.path)?.findings.add(rule, place, finding, { isAcrossFiles: true }),
    skip(reason) {
      const reasons = ensure(skips, rule, () => new Map<string, Set<string>>());
      const hotels = ensure(reasons, reason, () => new Set<string>());
      if (hotel !== undefined) hotels.add(hotel);
    },
    option(name, path) {
      const settings = set.file(path)?.findings.settings;
      return settings ? optionOf(rule, name, settings) : Number.NaN;
    },
  });

  const wanted = rules.filter((rule) => set.files.some((it) => !isOff(rule, it.findings.settings)));
  for (const rule of wanted) rule.set?.(set, contextFor(rule));
  // One hotel at a time, so that only one stored state is in memory.
  for (const id of set.hotelIds) {
    const hotel = set.hotel(id);
    for (const rule of wanted) rule.hotel?.(hotel, contextFor(rule, id));
  }

  return wanted.flatMap((rule) =>
    [...(skips.get(rule) ?? [])].map(([reason, hotels]) => ({
      rule: rule.name,
      reason,
      hotelCount: hotels.size || undefined,
      hotels: hotels.size > 0 ? [...hotels].slice(0, MOST_HOTELS_NAMED) : undefined,
    })),
  );
}
