/** Rules about the dates of a `Result`, and about the `Transaction` as a whole. */

import { onFile } from "../../../engine/files/linted-file.js";
import { START_OF_FILE } from "../../../engine/issues/issue.js";
import { repeated, wholeFile, within } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { FirstSeen } from "../../../engine/xml/first-seen.js";
import { readBoolean } from "../../../engine/xml/read-values.js";
import { storedSizeOf } from "../../../input/feed-file.js";
import type { Element } from "../../../input/xml/element.js";
import { maxOf, minOf } from "../../../values/collections.js";
import { formatDay, parseDay } from "../../../values/dates/days.js";
import { dayOf, instantOf, parseDateTime, SECONDS_PER_DAY } from "../../../values/dates/times.js";
import { toNumber } from "../../../values/numbers.js";
import { code, codes, count, groupDigits } from "../../../values/text/words.js";
import { EXAMPLE_TIME, forMicrosoft, googleRoot } from "../shared/examples.js";
import { messageOf } from "../shared/hotel-format.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { afterPrice, inTransaction, resultXml, TRANSACTION } from "./examples.js";
import { resultId } from "./location.js";
import { expiryOf } from "./read-results.js";

const SENT = `<!-- sent at ${EXAMPLE_TIME} -->`;
const stayFrom = (checkin: string) => forMicrosoft(inTransaction(`${SENT}\n${resultXml(checkin)}`));

function timestampOf({ root }: Element) {
  return root.note(timestampOf, () => parseDateTime(root.attribute("timestamp")));
}

/** The timestamp's date as written, and in UTC. The platforms do not say which one they use. */
function daysSent({ root }: Element): number[] {
  return root.note(daysSent, () => {
    const sent = timestampOf(root);
    return sent ? [dayOf(sent.clock), dayOf(instantOf(sent).seconds)] : [];
  });
}

const checkinBeforeTimestamp = defineRule({
  code: 20530,
  name: "checkin-before-timestamp",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "A stay must not start before the date of the message.",
  why: "The stay can no longer be sold. Google does not document this, so there it is a warning.",
  page: PAGES.microsoftTransaction,
  wrong: stayFrom("2027-01-14"),
  right: stayFrom("2027-01-15"),
  check: onElement("Checkin", (checkin, report, { target }) => {
    const today = minOf(daysSent(checkin));
    if (!Number.isFinite(today) || (parseDay(checkin.text) ?? today) >= today) return;
    const message = `check-in on ${checkin.text} is before the message's date, ${formatDay(today)}`;
    report(checkin, { message, help: "leave past stays out", isUncertain: target !== "microsoft" });
  }),
});

export const MAX_DAYS_AHEAD = { google: 330, microsoft: 179 };
const MAX_NIGHTS = 30;

const beyondHorizon = defineRule({
  code: 20531,
  name: "beyond-horizon",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary:
    "Check-in must be at most 179 days ahead for Microsoft. For Google, the limits are 330 days " +
    "ahead and 30 nights.",
  why:
    "Google's limits are only defaults, so there this is a warning. " +
    "Older Microsoft pages say 90 days; feedlint follows the current reference.",
  page: PAGES.microsoftTransaction,
  wrong: stayFrom("2027-07-14"),
  right: stayFrom("2027-07-13"),
  check: [
    onElement("Checkin", (checkin, report, { target }) => {
      const ahead = (parseDay(checkin.text) ?? 0) - maxOf(daysSent(checkin));
      if (!Number.isFinite(ahead) || ahead <= MAX_DAYS_AHEAD[target]) return;
      const message = `check-in is ${ahead} days ahead, but the limit is ${MAX_DAYS_AHEAD[target]}`;
      const help = "send this stay later, when it is within the limit";
      report(checkin, { message, help, isUncertain: target !== "microsoft" });
    }),
    onElement("Nights", (nights, report) => {
      if (!(toNumber(nights.text) > MAX_NIGHTS)) return;
      const message = `the stay has ${nights.text} nights, but the default limit is ${MAX_NIGHTS}`;
      report(nights, { message, help: "leave it out", isUncertain: true });
    }),
  ],
});

const STAY_PARTS = ["Property", "Checkin", "Nights"];

export function idOfResult(result: Element): string {
  // 02, +2 and 2 are the same number of nights.
  const nights = result.textOf("Nights")?.replace(/^\+?0*(?=\d)/, "");
  return resultId(result.textOf("Property"), result.textOf("Checkin"), nights);
}

/** Leaves out the parts that are missing or invalid. */
export function labelOfResult(result: Element): string | undefined {
  const [hotel, checkin, nights] = STAY_PARTS.map((name) => result.textOf(name));
  if (checkin && nights) return idOfResult(result).trim();
  const length = nights && `of ${count(Number(nights), "night")}`;
  return [hotel, checkin, length].filter(Boolean).join(" ") || undefined;
}

/** There are fewer dates than this, so a date and a length make one number. */
const DATES = 4_000_000;

let lastHotel = { id: "", stays: new FirstSeen("") };

/** The results of a hotel usually follow each other. */
function staysAt(id: string): FirstSeen {
  if (lastHotel.id !== id) lastHotel = { id, stays: new FirstSeen(`stays at ${id}`) };
  return lastHotel.stays;
}

/** The line of an earlier `Result` for the same stay. Numbers are far cheaper keys than texts. */
function lineOfSameStay(result: Element): number | undefined {
  const hotel = result.textOf("Property");
  const checkin = parseDay(result.textOf("Checkin"));
  const nights = result.textOf("Nights");
  if (!hotel || checkin === undefined || !nights) return undefined;
  const key = toNumber(nights) * DATES + checkin;
  return staysAt(hotel).earlier(
    result.root,
    Number.isSafeInteger(key) ? key : idOfResult(result),
    result,
  );
}

const duplicateItinerary = defineRule({
  code: 20532,
  name: "duplicate-itinerary",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "A message may have only one `Result` for each hotel, check-in date and stay length.",
  why:
    "Several rooms go into one `Result`, as bundles. For Google this is a warning, and " +
    "`mergeable` results may repeat.",
  page: PAGES.microsoftTransaction,
  wrong: forMicrosoft(inTransaction(`${resultXml()}\n${resultXml(undefined, 2, 300)}`)),
  right: forMicrosoft(inTransaction(`${resultXml()}\n${resultXml(undefined, 3, 300)}`)),
  check: onElement("Result", (result, report, { target }) => {
    const line = lineOfSameStay(result);
    if (!line || readBoolean(result.attribute("mergeable"))) return;
    const message = `this stay already has a \`Result\`, on line ${line}`;
    const help = "keep one `Result`, and put each other room in a `RoomBundle`";
    report(result, { message, help, isUncertain: target !== "microsoft" });
  }),
});

const expiring = (at: string) => afterPrice(`${SENT}\n<ExpirationTime>${at}</ExpirationTime>`);

const expiredWhenSent = defineRule({
  code: 20533,
  name: "expired-when-sent",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "advice",
  summary: "A price should not expire before its message's timestamp, or before `--now`.",
  why: "The price is accepted, but never shown.",
  wrong: expiring("2027-01-15T09:00:00+01:00"),
  right: expiring("2027-01-16T09:00:00+01:00"),
  check: onElement(["Result", "RoomBundle", "Rate"], (priced, report, { now = -Infinity }) => {
    const element = expiryOf(priced);
    const expiry = element && parseDateTime(element.text);
    const sent = expiry && timestampOf(priced);
    if (!element || !expiry || !sent) return;
    if (instantOf(expiry).seconds > Math.max(now, instantOf(sent).seconds)) return;
    const help = "check the time and its offset, or leave it out";
    report(element, { message: `the price has already expired, at ${element.text}`, help });
  }),
});

const checkedAt = (now: string) => ({
  ...inTransaction(`<!-- sent at ${EXAMPLE_TIME}, and now is ${now} -->`, () => resultXml()),
  options: { now },
});

const messageStale = defineRule({
  code: 20534,
  name: "message-stale",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "With `--now`, a message with prices by itinerary must be at most 24 hours old.",
  why: "Both platforms discard an older message.",
  page: PAGES.microsoftTransaction,
  wrong: checkedAt("2027-01-16T09:01Z"),
  right: checkedAt("2027-01-16T09:00Z"),
  check: onFile((file, report) => {
    const { kind, header, issues } = file;
    const age = (issues.settings.now ?? 0) - (messageOf(file).sent?.seconds ?? Infinity);
    if (kind !== "transaction" || age <= SECONDS_PER_DAY) return;
    report(header.timestampLocation ?? START_OF_FILE, {
      message: `the message is ${groupDigits(Math.floor(age / 3600))} hours old; the limit is 24`,
      help: "generate the message just before you send it",
    });
  }),
});

// The platforms do not define MB. The larger meaning avoids false errors.
const MEGABYTE = 2 ** 20;
const padded = (megabytes: number) =>
  inTransaction(
    `<!-- ${megabytes} MB of Result elements -->`,
    () => resultXml() + repeated(megabytes, () => `<!--${" ".repeat(MEGABYTE)}-->`)(),
  );

const messageTooLarge = defineRule({
  code: 20535,
  name: "message-too-large",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "A `Transaction` must be at most 100 MB, and for Microsoft at most 10 MB gzipped.",
  why: "The platform rejects the whole message if it is larger.",
  page: PAGES.microsoftTransaction,
  wrong: padded(101),
  right: padded(5),
  check: onFile(({ file, size, issues }, report) => {
    const isGzipped = file.zipEntry === undefined && !file.isRepacked && storedSizeOf(file) < size;
    const packed = isGzipped ? storedSizeOf(file) : 0;
    const isPackedTooLarge = issues.settings.target === "microsoft" && packed > 10 * MEGABYTE;
    if (size <= 100 * MEGABYTE && !isPackedTooLarge) return;
    const [bytes, limit] = isPackedTooLarge ? [packed, "10 MB gzipped"] : [size, "100 MB"];
    const message = `the message has ${groupDigits(bytes)} bytes, but the limit is ${limit}`;
    report(START_OF_FILE, { message, help: "split it into several messages" });
  }),
});

const transactionEmpty = defineRule({
  code: 20536,
  name: "transaction-empty",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "A `Transaction` must contain a `Result` or a `PropertyDataSet`.",
  why: "For Google this is a warning: its schema allows an empty message, but its page does not.",
  page: PAGES.microsoftTransaction,
  wrong: forMicrosoft(wholeFile(`${TRANSACTION}</Transaction>`)),
  right: forMicrosoft(inTransaction(resultXml())),
  check: onElement("Transaction", (root, report, { target }) => {
    if (root.hasChild("Result") || root.hasChild("PropertyDataSet")) return;
    const message = "the message has no `Result` and no `PropertyDataSet`";
    const help = "add one, or do not send it";
    report(root, { message, help, isUncertain: target !== "microsoft" });
  }),
});

const ROOM =
  '<RoomData><RoomID>king</RoomID><Name><Text text="King" language="en"/></Name></RoomData>';
const OVERLAY = '<PropertyDataSet action="overlay">';
const overlayUnder = (root: string) =>
  within("property-data.xml", "")(`${root}\n  ${OVERLAY}`, () => {
    return `${root}${OVERLAY}<Property>H1</Property>${ROOM}</PropertyDataSet></Transaction>`;
  });

/** Each `PropertyDataSet` is dropped before the root ends, so its `action` is remembered here. */
const ariMessages = new WeakSet<Element>();

export const propertyHeaderIncomplete = defineRule({
  code: 20537,
  name: "property-header-incomplete",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "Property data for ARI must have `id` and `partner`.",
  why:
    "With prices by itinerary, both are optional. Only an `action` shows that a message is for " +
    "ARI, so this is a warning if there is no `action`.",
  page: PAGES.propertyData,
  wrong: overlayUnder(TRANSACTION),
  right: overlayUnder(googleRoot("Transaction")),
  check: [
    onElement("PropertyDataSet", (set) => {
      if (set.hasAttribute("action")) ariMessages.add(set.root);
    }),
    onElement("Transaction", (root, report) => {
      if (root.hasChild("Result") || !root.hasChild("PropertyDataSet")) return;
      const missing = ["id", "partner"].filter((name) => !root.hasAttribute(name));
      if (missing.length === 0) return;
      const message = `${code(root.name)} has no ${codes(missing, "and no")}`;
      report(root, { message, help: "add the attribute", isUncertain: !ariMessages.has(root) });
    }),
  ],
});

export const STAY_RULES = [
  checkinBeforeTimestamp,
  beyondHorizon,
  duplicateItinerary,
  expiredWhenSent,
  messageStale,
  messageTooLarge,
  transactionEmpty,
];
