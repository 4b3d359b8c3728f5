/** Messages whose timestamps give them less effect than they seem to have. */

import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { EXAMPLE_TIME } from "../../formats/shared/examples.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import { march, ratesOf } from "../examples.js";
import { onHotel } from "../feed-set.js";
import { onArrival } from "./arrival.js";
import { against, NEXT_DAY, sentAt } from "./examples.js";
import { locateChange } from "./locate-change.js";
import { describeOverlaps, isDisagreement, overlapsOf } from "./overlaps.js";
import { tiesOf } from "./ties.js";

const rateSentAt = (timestamp: string, amount: number) =>
  sentAt(timestamp, ratesOf(march(1, 31, `AmountBeforeTax="${amount}"`)));

export const olderThanStored = defineRule({
  code: 21302,
  name: "older-than-stored",
  topic: HOTEL_TOPICS.newMessages,
  status: "warning",
  evidence: "advice",
  summary: "A new message should not be older than the stored values that it is meant to replace.",
  why:
    "feedlint applies messages in the order of their timestamps, so the stored value stays. The " +
    "usual causes are a late retry, a slow clock and a wrong UTC offset. This rule needs `--base`.",
  wrong: against(rateSentAt(EXAMPLE_TIME, 120), rateSentAt("2027-01-15T08:00:00Z", 140)),
  right: against(rateSentAt(EXAMPLE_TIME, 120), rateSentAt(NEXT_DAY, 140)),
  check: onArrival(({ hotel, message, newer }, { report }) => {
    // An old overlay is right not to know of what was added later. An old removal is not.
    const isRemoval = message.changes.every(
      (it) => it.type === "clear" || (it.type === "rates" && it.mode === "remove"),
    );
    const replaced = [...overlapsOf(message, newer)].filter(
      ({ ours }) => ours.written || isRemoval || ours.change.type === "itinerary",
    );
    const first = replaced.find(isDisagreement) ?? replaced[0];
    if (!first) return;
    const theirs = hotel.set.file(first.theirs.change.source)?.header.timestamp;
    report(locateChange(first.ours.change), {
      message:
        `this has no effect, because it is from ${message.timestamp} and the stored value is ` +
        `from ${theirs}: ${describeOverlaps(first, replaced)}`,
      help: "if this value is the current one, give the message the current time; check the UTC offset",
    });
  }),
});

const twoRates = (timestamp: string) =>
  together([rateSentAt(EXAMPLE_TIME, 120), rateSentAt(timestamp, 140)]);

export const sameTimestampConflict = defineRule({
  code: 21306,
  name: "same-timestamp-conflict",
  topic: HOTEL_TOPICS.newMessages,
  status: "warning",
  evidence: "advice",
  summary: "Two messages with one timestamp should not set the same thing differently.",
  why:
    "Google documents no order for them, so either may win. feedlint takes them in the order of " +
    "their paths, and adds a note to a price that depends on this order.",
  wrong: twoRates(EXAMPLE_TIME),
  right: twoRates("2027-01-15T09:00:01Z"),
  check: onHotel((hotel, { report }) => {
    for (const { disagreements } of tiesOf(hotel)) {
      const [first] = disagreements;
      report(locateChange(first.ours.change), {
        message: `two messages with one timestamp disagree: ${describeOverlaps(first, disagreements)}`,
        help: "give the message that should win a later timestamp",
      });
    }
  }),
});
