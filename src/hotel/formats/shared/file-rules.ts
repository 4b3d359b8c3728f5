/** Rules about a file as a whole. */

import { onFile } from "../../../engine/files/linted-file.js";
import { START_OF_FILE } from "../../../engine/issues/issue.js";
import { wholeFile } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { describeWallClock, instantOf, parseDateTime } from "../../../values/dates/times.js";
import { quoted } from "../../../values/text/words.js";
import { inListing } from "../hotel-list/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { besideDiscount, googleRoot } from "./examples.js";

const declaring = (encoding: string) => {
  const declaration = `<?xml version="1.0" encoding="${encoding}"?>`;
  return wholeFile(declaration, () => Buffer.from(declaration + inListing("").files()[0]?.content));
};

export const encodingNotUtf8 = defineRule({
  code: 20120,
  name: "encoding-not-utf8",
  topic: HOTEL_TOPICS.messages,
  status: "error",
  summary: "Hotel lists, and all of Microsoft's hotel feeds, must be in UTF-8.",
  why: "feedlint can read other encodings, but the platform requires UTF-8.",
  page: PAGES.hotelList,
  wrong: declaring("ISO-8859-1"),
  right: declaring("UTF-8"),
  check: onFile(({ encoding }, report) => {
    if (/^(UTF-?8|(US-)?ASCII)$/.test(encoding)) return;
    report(START_OF_FILE, { message: `the file is in ${encoding}`, help: "save it as UTF-8" });
  }),
});

const TEMPLATE_SYNTAX =
  /\{\{.*?\}\}|[$#]\{.*?\}|<%.*?%>|\[object Object\]|^(\{\w+\}|%[A-Z_]+%|%[sd]|\[[A-Z_]+\])$/;
const PLACEHOLDER_WORDS = /^(undefined|null|NULL|None|NaN|TODO|CHANGEME)$/;
const HELP = "check the program that wrote the file: it did not fill in its template";

function describePlaceholder(text: string | undefined): string | undefined {
  const isPlaceholder =
    text && (TEMPLATE_SYNTAX.test(text.slice(0, 1000)) || PLACEHOLDER_WORDS.test(text));
  return isPlaceholder ? `${quoted(text)} looks like a placeholder` : undefined;
}

export const placeholderLeftIn = defineRule({
  code: 20121,
  name: "placeholder-left-in",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "advice",
  summary: "An id, a name or a partner key should not be a template's placeholder.",
  why: "Almost any text is a valid id, so the message is accepted but matches nothing.",
  wrong: besideDiscount('<RoomTypes><RoomType id="{{room_id}}"/></RoomTypes>'),
  right: besideDiscount('<RoomTypes><RoomType id="king"/></RoomTypes>'),
  check: [
    onElement(["Text", "name", "component", "id"], (element, report) => {
      const message = describePlaceholder(element.attribute("text") ?? element.text);
      if (message) report(element, { message, help: HELP, attribute: "text" });
    }),
    onFile(({ references, header }, report) => {
      const partner = { id: header.partner, location: header.partnerLocation };
      for (const { id, location } of [partner, ...references]) {
        const message = describePlaceholder(id);
        if (message && location) report(location, { message, help: HELP });
      }
    }),
  ],
});

const CLOCK_TOLERANCE_SECONDS = 15 * 60;
const sentAt = (timestamp: string) => ({
  ...wholeFile(
    `<!-- now is 2027-01-15T09:00Z -->\n${googleRoot("Promotions", timestamp)}</Promotions>`,
  ),
  options: { now: "2027-01-15T09:00Z" },
});

export const timestampInFuture = defineRule({
  code: 20122,
  name: "timestamp-in-future",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "advice",
  summary: "With `--now`, a message's timestamp should not be in the future.",
  why: "It overrides later updates. The usual cause is a local time that is marked with `Z`.",
  wrong: sentAt("2027-01-15T18:00:00Z"),
  right: sentAt("2027-01-15T18:00:00+09:00"),
  check: onFile(({ header, issues: { settings } }, report) => {
    const sent = parseDateTime(header.timestamp);
    if (!sent || settings.now === undefined) return;
    if (instantOf(sent).seconds <= settings.now + CLOCK_TOLERANCE_SECONDS) return;
    const message = `the timestamp is later than now, ${describeWallClock(settings.now)} UTC`;
    const help = "check the sender's clock and the UTC offset";
    report(header.timestampLocation ?? START_OF_FILE, { message, help });
  }),
});

export const MESSAGE_RULES = [placeholderLeftIn, timestampInFuture];
