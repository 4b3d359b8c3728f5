/** Whether some messages hold a hotel's whole calendar, so that a missing day means something. */

import type { Message } from "../state/changes.js";

export const ONLY_DELTAS = "only deltas, and no full sync";

/** Some senders use an overlay for small updates too. */
const MIN_DAYS_OF_OVERLAY = 7;
/** Others send everything as deltas. No update covers this many days. */
const MIN_DAYS_OF_DELTA = 300;

/** From the first day with a rate to the last. */
function daysCovered({ changes }: Message): number {
  let [first, last] = [Infinity, -Infinity];
  for (const change of changes) {
    if (change.type !== "rates" || change.mode === "remove") return 0;
    first = Math.min(first, change.from);
    last = Math.max(last, change.to);
  }
  return last - first + 1;
}

export function holdsFullSync(messages: readonly Message[]): boolean {
  const hasPropertyOverlay = messages.some(({ changes }) =>
    changes.some((it) => it.type === "clear" && it.collection === "property"),
  );
  return messages.some((message) => {
    const [first] = message.changes;
    const isOverlay = hasPropertyOverlay || (first?.type === "rates" && first.mode === "overlay");
    return daysCovered(message) >= (isOverlay ? MIN_DAYS_OF_OVERLAY : MIN_DAYS_OF_DELTA);
  });
}
