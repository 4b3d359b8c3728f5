/** Rules that compare a `Query` with the `Transaction` that answers it. */

import { type CrossFileContext, onFileSet } from "../../../engine/files/cross-file-checks.js";
import type { LintedFile } from "../../../engine/files/linted-file.js";
import type { Finding } from "../../../engine/issues/issue.js";
import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { groupBy, maxOf, minOf, sumOf } from "../../../values/collections.js";
import { formatDayRange } from "../../../values/dates/days.js";
import { dayOf, instantOf, parseDateTime } from "../../../values/dates/times.js";
import { count, groupDigits, list } from "../../../values/text/words.js";
import { inPropertyData } from "../shared/examples.js";
import { HOTEL_TOPICS } from "../topics.js";
import { inTransaction, resultXml } from "../transaction/examples.js";
import { MAX_DAYS_AHEAD } from "../transaction/stay-rules.js";
import { type Answer, type Exchange, exchangesIn } from "./answers.js";
import { inQuery, propertiesXml, propertyListXml, rangeXml } from "./examples.js";
import { MAX_MICROSOFT_NIGHTS } from "./message-rules.js";
import type { Stays } from "./query.js";

const MAX_RANGES_NAMED = 6;

/** Reports what is missing for each hotel, unless the answer may be one that was not read. */
function reportUnanswered(
  { query, replies, answers, mayLack }: Exchange,
  { report, skip }: CrossFileContext,
  describeMissing: (answers: readonly Answer[]) => Finding | undefined,
): void {
  for (const { id, location } of query.hotels) {
    const finding = describeMissing(answers.get(id) ?? []);
    if (!finding) continue;
    if (mayLack(id)) skip("errors in a Transaction");
    else if (replies.length === 0) skip("no Transaction that answers the query");
    else report(location, finding);
  }
}

/** Leaves out the stays for which a `Result` would itself be reported. */
function answerable(stays: readonly Stays[], replies: readonly LintedFile[]): readonly Stays[] {
  return replies.reduce((left, { header, issues }) => {
    const sent = parseDateTime(header.timestamp);
    if (!sent) return left;
    const days = [dayOf(sent.clock), dayOf(instantOf(sent).seconds)];
    const isMicrosoft = issues.settings.target === "microsoft";
    const first = maxOf(days);
    const last = isMicrosoft ? minOf(days) + MAX_DAYS_AHEAD.microsoft : Infinity;
    return left
      .map(({ nights, from, to }) => ({
        nights,
        from: Math.max(from, first),
        to: Math.min(to, last),
      }))
      .filter(
        ({ nights, from, to }) => from <= to && !(isMicrosoft && nights > MAX_MICROSOFT_NIGHTS),
      );
  }, stays);
}

function withoutAnswered(asked: readonly Stays[], answers: readonly Answer[]): Stays[] {
  const byNights = groupBy(
    answers.flatMap(({ stay }) => stay ?? []),
    ({ nights }) => nights,
  );
  return asked.flatMap(({ nights, from, to }) => {
    const answered = (byNights.get(nights) ?? []).map(({ checkin }) => checkin);
    const inRange = answered.filter((day) => day >= from && day <= to).sort((a, b) => a - b);
    const edges = [from - 1, ...inRange];
    return edges
      .map((day, index) => ({ nights, from: day + 1, to: (edges[index + 1] ?? to + 1) - 1 }))
      .filter((gap) => gap.from <= gap.to);
  });
}

function describeMissingStays(asked: readonly Stays[], answers: readonly Answer[]) {
  const missing = withoutAnswered(asked, answers);
  if (missing.length === 0) return undefined;
  const total = (stays: readonly Stays[]) => sumOf(stays, ({ from, to }) => to - from + 1);
  const named = missing
    .slice(0, MAX_RANGES_NAMED)
    .map(({ nights, from, to }) => `${formatDayRange(from, to)} for ${count(nights, "night")}`);
  const unnamed = total(missing.slice(MAX_RANGES_NAMED));
  const which = list(unnamed > 0 ? [...named, count(unnamed, "more stay")] : named);
  const share =
    total(asked) === 1
      ? "the stay that was"
      : `${groupDigits(total(missing))} of the ${count(total(asked), "stay")} that were`;
  return {
    message: `there is no \`Result\` for ${share} asked for: check-in ${which}`,
    help: "send a `Result` for each stay; if it cannot be booked, give it a `Baserate` of -1",
  };
}

const answeredOn = (...checkins: string[]) =>
  together([
    inQuery(`${rangeXml("2027-03-01", "2027-03-02")}<Nights>1</Nights>\n${propertyListXml("H1")}`),
    inTransaction(checkins.map((checkin) => resultXml(checkin, 1)).join("\n")),
  ]);

const stayNotAnswered = defineRule({
  code: 21220,
  name: "stay-not-answered",
  topic: HOTEL_TOPICS.pull,
  status: "warning",
  evidence: "advice",
  summary: "Every stay that a `Query` asks for should have a `Result` in the `Transaction`.",
  why:
    "A stay that is left out is not taken off sale, so an old price may still be shown. " +
    "A `Result` with `Unavailable`, or with a rate of -1, is an answer.",
  wrong: answeredOn("2027-03-01"),
  right: answeredOn("2027-03-01", "2027-03-02"),
  check: onFileSet((set, context) => {
    for (const exchange of set.derived(exchangesIn)) {
      if (!exchange.query.stays) continue;
      const asked = answerable(exchange.query.stays, exchange.replies);
      reportUnanswered(exchange, context, (answers) => describeMissingStays(asked, answers));
    }
  }),
});

const describing = (...ids: string[]) =>
  together([
    inQuery(`<HotelInfoProperties>${propertiesXml(...ids)}</HotelInfoProperties>`),
    inPropertyData(
      "<!-- in the PropertyDataSet of H1 -->\n" +
        '<RoomData><RoomID>king</RoomID><Name><Text text="King" language="en"/></Name></RoomData>',
    ),
  ]);

const propertyNotAnswered = defineRule({
  code: 21221,
  name: "property-not-answered",
  topic: HOTEL_TOPICS.pull,
  status: "warning",
  evidence: "advice",
  summary: "Every hotel in `HotelInfoProperties` should have a `PropertyDataSet` in the answer.",
  why: "Otherwise the platform does not learn about the hotel's rooms and packages.",
  wrong: describing("H1", "H2"),
  right: describing("H1"),
  check: onFileSet((set, context) => {
    const message = "there is no `PropertyDataSet` for this hotel, which was asked for";
    const finding = { message, help: "send its rooms and packages" };
    for (const exchange of set.derived(exchangesIn)) {
      if (exchange.query.stays) continue;
      reportUnanswered(exchange, context, ([answer]) => (answer ? undefined : finding));
    }
  }),
});

export const ANSWER_RULES = [stayNotAnswered, propertyNotAnswered];
