/** Faults that stop a file from being read. The readers report them, so they have no checks. */

import { PAGES } from "../../hotel/formats/topics.js";
import { LIMITS } from "../../input/limits.js";
import { UPKEEP_RULES } from "../issues/unused-ignore-rule.js";
import { besideDiscount, googleRoot, wholeFile, within } from "../rules/example.js";
import type { Rule, RuleGroup } from "../rules/rule.js";

const EMPTY_MESSAGE = `${googleRoot("Promotions")}</Promotions>`;
const CAFE = `<!-- Café -->\n${EMPTY_MESSAGE}`;

export const notWellFormed: Rule = {
  code: 20001,
  name: "not-well-formed",
  status: "failure",
  evidence: "documented",
  summary: "The file must be well-formed XML, or a sheet whose quotes are all closed.",
  why:
    "A parser stops at the first such fault and the whole message is lost. The usual causes are " +
    "a bare `&`, a line before `<?xml`, two messages in one file, a file cut short, and no-break " +
    "spaces or curly quotes pasted from a web page.",
  page: PAGES.xml,
  wrong: besideDiscount('<RatePlans><RatePlan id="b&b"/></RatePlans>'),
  right: besideDiscount('<RatePlans><RatePlan id="b&amp;b"/></RatePlans>'),
};

export const unknownKind: Rule = {
  code: 20002,
  name: "unknown-kind",
  status: "failure",
  evidence: "documented",
  summary: "The file must be a feed that feedlint knows.",
  why:
    "The root element says what a message is. An error page saved under the feed's name, a SOAP " +
    "envelope or a serializer's default root is not one that the platform takes.",
  wrong: wholeFile("<html><body>502 Bad Gateway</body></html>"),
  right: wholeFile(EMPTY_MESSAGE),
};

export const unreadableFile: Rule = {
  code: 20003,
  name: "unreadable-file",
  status: "failure",
  evidence: "documented",
  summary: "The file must be readable, and whole if it is compressed.",
  why: "Nothing can be said of what was not read. The other files are still checked.",
  wrong: wholeFile("<!-- a .gz file cut short -->", () => Uint8Array.of(0x1f, 0x8b, 8, 0)),
  right: wholeFile(EMPTY_MESSAGE),
};

export const invalidEncoding: Rule = {
  code: 20004,
  name: "invalid-encoding",
  status: "failure",
  evidence: "documented",
  summary: "Every byte must be valid in the file's encoding, which is UTF-8 unless declared.",
  why: "Guessing the encoding would silently change ids and names, so feedlint does not.",
  page: PAGES.xml,
  wrong: wholeFile("<!-- Café, saved as Windows-1252 -->", () => Buffer.from(CAFE, "latin1")),
  right: wholeFile("<!-- Café, saved as UTF-8 -->", () => CAFE),
};

export const limitExceeded: Rule = {
  code: 20005,
  name: "limit-exceeded",
  status: "failure",
  evidence: "advice",
  summary: "The file must stay within feedlint's own limits.",
  why: "The limits are far above real use. Passing one means a broken generator or a hostile file.",
  wrong: besideDiscount("<!-- a comment of many megabytes -->", () =>
    "<!--".padEnd(2 * LIMITS.valueLength),
  ),
  right: besideDiscount('<LengthOfStay min="3"/>'),
};

export const encodingMisdeclared: Rule = {
  code: 20006,
  name: "encoding-misdeclared",
  status: "warning",
  evidence: "unverified",
  summary: "The declared encoding should be the one that the file is in.",
  why:
    "feedlint goes by the bytes, but a strict parser refuses the file. .NET declares `utf-16` " +
    "when it writes XML to a string, whatever the string is later saved as.",
  page: PAGES.xml,
  wrong: wholeFile(`<?xml version="1.0" encoding="utf-16"?> <!-- in UTF-8 -->\n${EMPTY_MESSAGE}`),
  right: wholeFile(`<?xml version="1.0" encoding="utf-8"?>\n${EMPTY_MESSAGE}`),
};

const LISTING =
  "<name>Quay House</name><address>1 Quay Street, Cork</address><country>IE</country>";
const listingWith = (id: string) =>
  within("hotels.xml", "<listings><language>en</language><listing>")(
    `<${id}>H1</${id}>`,
    () => `<${id}>H1</${id}>${LISTING}<phone type="main">+353 21 555 0100</phone>`,
  );

export const otherDialect: Rule = {
  code: 20007,
  name: "other-dialect",
  status: "failure",
  evidence: "documented",
  summary: "The file must be in the platform's own dialect of its format.",
  why:
    "AlpineBits, HTNG and plain OpenTravel share their roots with Google's OTA messages, and " +
    "Meta's catalogues share `listings`. Nearly every line would be a fault, so this is said once.",
  wrong: listingWith("hotel_id"),
  right: listingWith("id"),
};

export const READING_RULES: RuleGroup = {
  slug: "reading",
  title: "Reading the file",
  rules: [
    notWellFormed,
    unknownKind,
    unreadableFile,
    invalidEncoding,
    limitExceeded,
    encodingMisdeclared,
    otherDialect,
    ...UPKEEP_RULES,
  ],
};
