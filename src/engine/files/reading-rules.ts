/** Problems that stop a file from being read. The readers in `input/` word their own failures. */

import type { ReadFailure } from "../../input/read-failure.js";
import { quoted } from "../../values/text/words.js";
import { START_OF_FILE } from "../issues/issue.js";
import { type Check, defineRule } from "../rules/rule.js";
import { ENGINE_TOPICS } from "../rules/topics.js";
import { isXml } from "./format.js";
import { onFile } from "./linted-file.js";

const topic = ENGINE_TOPICS.reading;
const XML_STANDARD = "https://www.w3.org/TR/xml/";

function onFailure(kind: ReadFailure["kind"]): Check {
  return onFile(({ failure, unknown, format, owners }, report) => {
    if (unknown || failure?.kind !== kind) return;
    const { message, help, position: { line, column } = START_OF_FILE } = failure;
    const [owner] = format && isXml(format) && format.hasOneOwner ? owners : [];
    report({ line, column, at: "" }, { message, help }, { owner });
  });
}

export const notWellFormed = defineRule({
  code: 20001,
  name: "not-well-formed",
  topic,
  status: "failure",
  evidence: "documented",
  summary: "The file must be well-formed XML, or a sheet whose quotes are all closed.",
  why:
    "A parser stops at the first syntax error, and the whole message is lost. The usual causes " +
    "are a bare `&`, a line before `<?xml`, two messages in one file, a file that was cut short, " +
    "and no-break spaces or curly quotes pasted from a web page.",
  page: XML_STANDARD,
  check: onFailure("malformed"),
});

export const unknownKind = defineRule({
  code: 20002,
  name: "unknown-kind",
  topic,
  status: "failure",
  evidence: "documented",
  summary: "The file must be a feed that feedlint recognises.",
  why:
    "The root element says what a message is. The platform does not accept an error page saved " +
    "under the feed's name, a SOAP envelope, or the default root that a serializer writes.",
  check: onFile(({ unknown }, report) => {
    if (!unknown) return;
    const { seemsToBe, help, position: { line, column } = START_OF_FILE } = unknown;
    const message = `this is not a recognised feed; it seems to be ${seemsToBe}`;
    report({ line, column, at: "" }, { message, help }, { owner: undefined });
  }),
});

const unreadableFile = defineRule({
  code: 20003,
  name: "unreadable-file",
  topic,
  status: "failure",
  evidence: "documented",
  summary: "The file must be readable. If it is compressed, it must not be damaged.",
  why: "feedlint cannot check what it cannot read. It still checks the other files.",
  check: onFailure("unreadable"),
});

const invalidEncoding = defineRule({
  code: 20004,
  name: "invalid-encoding",
  topic,
  status: "failure",
  evidence: "documented",
  summary: "Every byte must be valid in the file's encoding. The default encoding is UTF-8.",
  why: "feedlint does not guess the encoding, because a wrong guess would change ids and names.",
  page: XML_STANDARD,
  check: onFailure("encoding"),
});

const limitExceeded = defineRule({
  code: 20005,
  name: "limit-exceeded",
  topic,
  status: "failure",
  evidence: "advice",
  summary: "The file must stay within feedlint's own limits.",
  why: "The limits are far above real use. A file that exceeds one is broken or hostile.",
  check: onFailure("limit"),
});

const encodingMisdeclared = defineRule({
  code: 20006,
  name: "encoding-misdeclared",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "The file should be in the encoding that it declares.",
  why:
    "feedlint trusts the bytes, but a strict parser refuses the file. .NET declares `utf-16` " +
    "when it writes XML to a string, even if the string is later saved as UTF-8.",
  page: XML_STANDARD,
  check: onFile(({ format, falselyDeclared, encoding }, report) => {
    if (!format || !falselyDeclared) return;
    const message = `the file declares ${quoted(falselyDeclared)}, but is in ${encoding}`;
    report(START_OF_FILE, { message, help: "save it as UTF-8, and declare that" });
  }),
});

const otherDialect = defineRule({
  code: 20007,
  name: "other-dialect",
  topic,
  status: "failure",
  evidence: "documented",
  summary: "The file must be in the platform's own dialect of its format.",
  why:
    "Other standards and other platforms use the same root elements with different content. " +
    "Nearly every line of such a file would be an error, so feedlint reports it only once.",
  check: onFailure("dialect"),
});

export const READING_RULES = [
  notWellFormed,
  unknownKind,
  unreadableFile,
  invalidEncoding,
  limitExceeded,
  encodingMisdeclared,
  otherDialect,
];
