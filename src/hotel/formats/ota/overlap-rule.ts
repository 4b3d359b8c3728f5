import { onFile } from "../../../engine/files/linted-file.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { ensure } from "../../../values/collections.js";
import { formatDayRange } from "../../../values/dates/days.js";
import { Timeline } from "../../../values/dates/timeline.js";
import { decimal } from "../../../values/money.js";
import { count } from "../../../values/text/words.js";
import type { Change } from "../../state/changes.js";
import { CHANGES } from "../shared/hotel-format.js";
import { HOTEL_TOPICS } from "../topics.js";
import { inInventories, inventoryXml } from "./examples.js";
import { type DatedChange, locationOfRecord } from "./location.js";

interface Overlap {
  readonly earlier: DatedChange;
  readonly later: DatedChange;
}

function isDated(change: Change): change is DatedChange {
  return change.type === "rates" || change.type === "availability" || change.type === "inventory";
}

/** The settings in a record. Two records conflict only if they have a setting in common. */
function settingsOf(change: DatedChange): [name: string, value: string][] {
  if (change.type === "inventory") return [["count", String(change.count)]];
  if (change.type === "availability") {
    const given = Object.entries(change.restrictions).filter(([, value]) => value !== undefined);
    return given.map(([name, value]) => [name, JSON.stringify(value)]);
  }
  return change.amounts.map(({ nights, guests, beforeTax = "0", afterTax = "0", currency }) => [
    `${nights} ${guests}`,
    `${decimal(beforeTax)} ${decimal(afterTax)} ${currency}`,
  ]);
}

/** Whether one range ends on the day on which the other starts. */
function sharesOnlyEndDay({ earlier, later }: Overlap): boolean {
  const [first, second] = earlier.from < later.from ? [earlier, later] : [later, earlier];
  return first.from < first.to && first.to === second.from && second.from < second.to;
}

/** An exception inside days that are already set, such as a holiday, overlaps on purpose. */
function isAccidental(overlap: Overlap, reachesNewDays: boolean): boolean {
  const { earlier, later } = overlap;
  const hasFewerWeekdays =
    later.weekdays !== earlier.weekdays && (later.weekdays & ~earlier.weekdays) === 0;
  const coversEarlier = later.from <= earlier.from && later.to >= earlier.to;
  return !hasFewerWeekdays && (reachesNewDays || sharesOnlyEndDay(overlap) || coversEarlier);
}

function* overlapsAmong(changes: readonly DatedChange[]): Iterable<Overlap> {
  const timelines = new Map<string, Timeline<{ change: DatedChange; value: string }>>();
  for (const later of changes) {
    let found: Overlap | undefined;
    for (const [name, value] of settingsOf(later)) {
      const entry = { change: later, value };
      const replaced: (typeof entry | undefined)[] = [];
      ensure(timelines, name, () => new Timeline()).update(later, (stored) => {
        replaced.push(stored);
        return entry;
      });
      const reachesNewDays = replaced.includes(undefined);
      for (const stored of replaced) {
        if (found || !stored || stored.change === later) continue;
        const overlap = { earlier: stored.change, later };
        const matters = stored.value !== value || sharesOnlyEndDay(overlap);
        if (matters && isAccidental(overlap, reachesNewDays)) found = overlap;
      }
    }
    if (found) yield found;
  }
}

function findOverlaps(changes: readonly Change[]): Overlap[] {
  const byRoom = new Map<string, Map<string | undefined, DatedChange[]>>();
  for (const change of changes.filter(isDated)) {
    const byPlan = ensure(byRoom, change.room, () => new Map<string | undefined, DatedChange[]>());
    ensure(byPlan, change.plan, (): DatedChange[] => []).push(change);
  }
  const isInOrder = (group: readonly DatedChange[]) =>
    group.every((change, index) => change.from > (group[index - 1]?.to ?? -Infinity));
  return [...byRoom.values()]
    .flatMap((plans) => [...plans.values()])
    .flatMap((group) => (isInOrder(group) ? [] : [...overlapsAmong(group)]))
    .sort((a, b) => a.later.source.line - b.later.source.line);
}

const twoMonths = (firstEnd: string, secondEnd: string) =>
  inInventories(
    `${inventoryXml("2027-03-01", firstEnd, 5)}\n${inventoryXml("2027-04-01", secondEnd, 2)}`,
  );

export const dateRangesOverlap = defineRule({
  code: 20701,
  name: "date-ranges-overlap",
  topic: HOTEL_TOPICS.ota,
  status: "warning",
  evidence: "advice",
  summary: "Ranges for the same room and plan should not overlap by accident.",
  why:
    "`End` is included in the range. If it is used as a check-out date, each range covers the " +
    "first day of the next, and the last range sells one night too many. Exceptions inside a " +
    "longer range, such as weekends, are not reported. A file gets at most one warning.",
  wrong: twoMonths("2027-04-01", "2027-05-01"),
  right: twoMonths("2027-03-31", "2027-04-30"),
  check: onFile(({ data }, report) => {
    const overlaps = findOverlaps(data.of(CHANGES));
    const [first] = overlaps;
    if (!first) return;
    const { earlier, later } = first;
    const [from, to] = [Math.max(earlier.from, later.from), Math.min(earlier.to, later.to)];
    const shared = formatDayRange(from, to);
    const others =
      overlaps.length > 1 ? `; ${count(overlaps.length, "range")} in this file overlap` : "";
    report(locationOfRecord(later), {
      message: `this range overlaps the one on line ${earlier.source.line}, on ${shared}${others}`,
      help: sharesOnlyEndDay(first)
        ? "`End` is the last night, not the check-out date: end each range a day earlier"
        : "the later entry wins on the days that they share; if that is wrong, shorten one",
    });
  }),
});
