/** What one line of an ad shows to one user, or why it does not show. */

import { describeWallClock, SECONDS_PER_DAY, type WallClock } from "../../values/dates/times.js";
import { momentAt, wallClockAt } from "../../values/dates/zones.js";
import type { Target } from "../../values/platforms.js";
import { formatSource } from "../../values/source.js";
import { code, count, list, quoted } from "../../values/text/words.js";
import { bareKeyword, type MatchType, matchTypeOf } from "../account/keywords.js";
import type { PreviewNote } from "../sheets/preview-problems.js";
import { clockReadings, DEFAULT_DAYS_BEFORE, timeLeft } from "./countdown.js";
import type { DataTables, RowInSheet, Scope, Value } from "./data.js";
import { COUNTDOWN_LENGTH, lengthOf } from "./length.js";
import {
  type AdTag,
  type AttributeName,
  type Countdown,
  isLegacy,
  type TextPart,
} from "./model.js";

export interface Search extends Scope {
  readonly target: Target;
  /** Of a keyword that is written without its marks. */
  readonly matchType?: MatchType;
  readonly isMobile: boolean;
  readonly audiences: readonly string[];
  /** Seconds since the epoch. */
  readonly now: number;
  readonly zone: string;
  readonly accountZone: string;
  readonly data: DataTables;
  /** The row of a feed that the platform has chosen. By default it is the most specific. */
  readonly feedRow?: RowInSheet;
}

export interface AdReason {
  readonly reason: string;
  readonly message: string;
}

export interface Insertion {
  readonly tag: string;
  readonly text: string;
  /** Where the text comes from, in words: a row of a sheet, the default or the keyword. */
  readonly from: string;
}

export interface ServedLine {
  readonly served: string;
  /** As the platform counts it. */
  readonly length: number;
  readonly insertions: readonly Insertion[];
}

type Filling = Omit<Insertion, "tag"> | AdReason;

export const START_DISPUTED = {
  note: "countdown-start-disputed",
  message: "Google's older guide has no default start and would serve the ad; give the days",
};

export class LineServer {
  readonly notes: PreviewNote[] = [];

  constructor(private readonly search: Search) {}

  serve(parts: readonly TextPart[], limit: number): ServedLine | AdReason {
    const line = this.#join(parts, (tag) => this.#fill(tag));
    if ("reason" in line || line.length <= limit) return line;
    // First the keyword is replaced by its default, and then the attributes too.
    for (const types of [["keyword"], ["keyword", "attribute"]]) {
      const shorter = this.#join(parts, (tag) =>
        types.includes(tag.type) && tag.fallback !== undefined
          ? { text: tag.fallback, from: `the default, because ${quoted(line.served)} is too long` }
          : this.#fill(tag),
      );
      if ("reason" in shorter || shorter.length <= limit) return shorter;
    }
    const size = count(line.length, "character");
    return {
      reason: "too-long",
      message: `${quoted(line.served)} has ${size}, but the limit is ${limit}`,
    };
  }

  #join(parts: readonly TextPart[], fill: (tag: AdTag) => Filling): ServedLine | AdReason {
    const insertions: Insertion[] = [];
    let served = "";
    let length = 0;
    for (const part of parts) {
      const filling = typeof part === "string" ? { text: part, from: "" } : fill(part);
      if ("reason" in filling) return filling;
      const isCountdown = typeof part !== "string" && part.type === "countdown";
      served += filling.text;
      length += isCountdown ? COUNTDOWN_LENGTH : lengthOf(filling.text, this.search.target);
      if (typeof part !== "string") insertions.push({ tag: part.written, ...filling });
    }
    return { served, length, insertions };
  }

  #fill(tag: AdTag): Filling {
    const { keyword, isMobile, audiences } = this.search;
    const otherwise = (reason: string, why: string): Filling =>
      tag.fallback === undefined
        ? { reason, message: `${why}, and ${code(tag.written)} has no default` }
        : { text: tag.fallback, from: `the default, because ${why}` };
    switch (tag.type) {
      case "countdown":
        return this.#countDown(tag);
      case "attribute": {
        const value = this.#valueOf(tag.attribute);
        if (typeof value === "string") return otherwise("no-value", value);
        return { text: value.text, from: sourceOf(value) };
      }
      case "keyword":
        if (keyword === undefined) return otherwise("no-keyword", "no keyword was given");
        return { text: capitalised(bareKeyword(keyword), tag.spelling), from: "the keyword" };
      case "if": {
        if (!tag.audiences) {
          if (isMobile) return { text: tag.text, from: "the device is mobile" };
          return otherwise("condition-not-met", "the device is not mobile");
        }
        const own = audiences.map((name) => name.toLowerCase());
        const shared = tag.audiences.find((name) => own.includes(name.toLowerCase()));
        if (shared) return { text: tag.text, from: `the user is in ${quoted(shared)}` };
        const names = list(tag.audiences.map(quoted), "or");
        return otherwise("condition-not-met", `the user is not in ${names}`);
      }
      case "other":
        return otherwise("no-value", "only the platform has the value");
    }
  }

  /** The value, or the reason why there is none. */
  #valueOf(attribute: AttributeName): Value | string {
    const { data, now, accountZone, feedRow, keyword } = this.search;
    const table = data.tableOf(attribute);
    if (!table) return "no data sheet for it was given";
    const key = attribute.name.toLowerCase();
    const clock = wallClockAt(now, accountZone);
    const isFeed = attribute.feed !== undefined;
    const rows = isFeed && feedRow ? [feedRow] : table.rowsFor(this.search);
    const matching = rows.filter(
      ({ row }) => clock >= (row.start ?? clock) && clock <= (row.end ?? clock),
    );
    if (rows.length > 0 && matching.length === 0) {
      return "the search is outside the dates of every row for this campaign, ad group and keyword";
    }
    const found = isFeed ? matching[0] : matching.find(({ row }) => row.values.has(key));
    if (!found) return `no row for this campaign, ad group and keyword has ${code(attribute.name)}`;
    if (isFeed && matching.length > 1) {
      const lines = list(matching.map(({ row }) => String(row.line)));
      const message = `lines ${lines} of ${found.path} all match, and the platform may use any of them`;
      this.notes.push({ note: "several-rows", message });
    }
    const { matchType = "broad" } = found.row;
    if (found.row.keyword && matchType !== (matchTypeOf(keyword) ?? "broad")) {
      const message = `${sourceOf(found)} is assumed to be for this keyword; to be sure, write both as [exact], "phrase" or +broad`;
      this.notes.push({ note: "match-type-assumed", message });
    }
    if (found.row.otherLimits) {
      const limits = list(found.row.otherLimits.map(code));
      const message = `${sourceOf(found)} is assumed to apply; ${limits} is not evaluated`;
      this.notes.push({ note: "targeting-not-evaluated", message });
    }
    const text = found.row.values.get(key);
    if (text !== undefined) return { ...found, text };
    return `${sourceOf(found)} has no valid ${code(attribute.name)}`;
  }

  #endOf({ end }: Countdown): WallClock | string {
    if (typeof end === "number") return end;
    const value = this.#valueOf(end);
    if (typeof value === "string") return value;
    return clockReadings(value.text)[0] ?? `${quoted(value.text)} is not a date`;
  }

  #countDown(countdown: Countdown & AdTag): Filling {
    const end = this.#endOf(countdown);
    if (typeof end === "string") return { reason: "no-value", message: end };
    const zone = countdown.isGlobal ? this.search.accountZone : this.search.zone;
    const seconds = momentAt(end, zone) - this.search.now;
    const when = `${describeWallClock(end)} (${zone})`;
    if (seconds <= 0) {
      return { reason: "countdown-ended", message: `the countdown ended at ${when}` };
    }
    const daysBefore = Number(countdown.daysBefore ?? DEFAULT_DAYS_BEFORE);
    if (seconds > daysBefore * SECONDS_PER_DAY) {
      const days = count(daysBefore, "day");
      const how = countdown.daysBefore === undefined ? " by default" : "";
      const message = `the countdown starts ${days} before ${when}${how}`;
      if (how && this.search.target === "google" && isLegacy(countdown)) {
        this.notes.push(START_DISPUTED);
      }
      return { reason: "countdown-not-started", message };
    }
    return { text: timeLeft(seconds, countdown.language), from: `the time until ${when}` };
  }
}

function sourceOf({ path, row }: Pick<Value, "path" | "row">): string {
  return formatSource({ path, line: row.line });
}

/** In `KeyWORD`, `Key` shows how the first word is written, and `WORD` how the others are. */
function capitalised(keyword: string, spelling: string): string {
  const words = keyword.split(/\s+/).map((word, index) => {
    const model = index === 0 ? spelling.slice(0, 3) : spelling.slice(3);
    if (model === model.toUpperCase()) return word.toUpperCase();
    const lower = word.toLowerCase();
    return /^[A-Z]/.test(model) ? lower.replace(/^./u, (first) => first.toUpperCase()) : lower;
  });
  return words.join(" ");
}
