/** Whether some messages hold a hotel's whole calendar, so that a missing day means something. */

import type { Day } from "../../values/dates/days.js";
import type { Change, Message } from "../state/changes.js";
import type { Summary } from "./summaries.js";

export const ONLY_DELTAS = "only deltas, and no full sync";

/** Some senders use an overlay for small updates too. */
const MIN_DAYS_OF_OVERLAY = 7;
/** A small hotel may keep one file of each kind, for one season. */
const MIN_DAYS_OF_SEASON = 28;
/** Others send everything as deltas. No update covers this many days. */
const MIN_DAYS_OF_DELTA = 300;
const FIRST_RECORDS = 5000;

interface Range {
  readonly from: Day;
  readonly to: Day;
}

/** How many days are in at least one range. */
function daysIn(ranges: readonly Range[]): number {
  let [days, last] = [0, -Infinity];
  for (const { from, to } of ranges.toSorted((a, b) => a.from - b.from)) {
    days += Math.max(0, to - Math.max(from - 1, last));
    last = Math.max(last, to);
  }
  return days;
}

function rangeAround(ranges: readonly Range[]): Range {
  return {
    from: ranges.reduce((first, { from }) => Math.min(first, from), Infinity),
    to: ranges.reduce((last, { to }) => Math.max(last, to), -Infinity),
  };
}

function ratesIn({ changes }: Pick<Message, "changes">) {
  return changes.filter((it) => it.type === "rates").filter(({ mode }) => mode !== "remove");
}

function rangesOf(messages: readonly Message[], feed: Change["type"]): Range[] {
  return messages.flatMap(({ changes }) =>
    changes.flatMap((it) => (it.type === feed && "from" in it ? [it] : [])),
  );
}

interface SignsOfSync {
  readonly hasPropertyOverlay: boolean;
  /** The most days that one message gives rates for. It stops growing when it settles the matter. */
  readonly mostDays: number;
}

export const signsOfSync: Summary<SignsOfSync> = (messages, earlier) => {
  const isOverlay = (it: Change) => it.type === "clear" && it.collection === "property";
  const hasPropertyOverlay =
    earlier?.hasPropertyOverlay || messages.some(({ changes }) => changes.some(isOverlay));
  const signs = { hasPropertyOverlay, mostDays: earlier?.mostDays ?? 0 };
  const count = (changes: readonly Change[]) => {
    signs.mostDays = Math.max(signs.mostDays, daysIn(ratesIn({ changes })));
  };
  for (const message of messages) {
    if (isSurelySync(signs)) break;
    // The first records of a large message usually settle it, so that the rest need no sorting.
    const { changes } = message;
    if (changes.length > FIRST_RECORDS) count(changes.slice(0, FIRST_RECORDS));
    if (!isSurelySync(signs)) count(changes);
  }
  return signs;
};

export function isSurelySync({ hasPropertyOverlay, mostDays }: SignsOfSync): boolean {
  return mostDays >= (hasPropertyOverlay ? MIN_DAYS_OF_OVERLAY : MIN_DAYS_OF_DELTA);
}

/** Whether availability or inventory was sent for at least half of the days with a rate. */
function isSeason(rates: readonly Range[], messages: readonly Message[]): boolean {
  const days = daysIn(rates);
  const sharedWith = (other: Range[]) => days + daysIn(other) - daysIn([...rates, ...other]);
  return (
    days >= MIN_DAYS_OF_SEASON &&
    (["availability", "inventory"] as const).some(
      (feed) => sharedWith(rangesOf(messages, feed)) >= days / 2,
    )
  );
}

/** Whether the rates are all that the hotel has. */
export function holdsFullSync(
  messages: readonly Message[],
  signs = signsOfSync(messages),
): boolean {
  if (isSurelySync(signs)) return true;
  const sent = messages.map(ratesIn).filter((rates) => rates.length > 0);
  const [first, second] = sent;
  if (!first) return false;
  if (!second && isSeason(first, messages)) return true;
  // An overlay for one week is only an update, if other updates are spread over the year.
  const overlays = sent.filter(
    (rates) => rates[0]?.mode === "overlay" && daysIn(rates) >= MIN_DAYS_OF_OVERLAY,
  );
  return daysIn(overlays.map(rangeAround)) >= daysIn([rangeAround(sent.flat())]) / 2;
}
