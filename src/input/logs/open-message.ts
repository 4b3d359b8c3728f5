/**
 * Collects the lines of one message. Log text is replaced by spaces, so that nothing can show it
 * and the message keeps the lines and columns of the log.
 */

import { maxOf } from "../../values/collections.js";
import type { Position } from "../../values/source.js";
import { groupDigits } from "../../values/text/words.js";
import { LIMITS } from "../limits.js";
import { ReadFailure } from "../read-failure.js";
import { withoutWrittenBreaks } from "./escapes.js";
import { LinePrefix, startsLikeRecord } from "./line-prefix.js";
import { type LogLine, UNDECODABLE } from "./log-lines.js";

export interface LoggedMessage {
  readonly root: string;
  readonly start: Position;
  readonly text: string;
  /** The log does not hold the whole message. `text` may then end with log text. */
  readonly damage?: ReadFailure;
}

/** Where in the XML a line ends. `text` is after a start tag, where a value may follow. */
type Place = "tag" | "value" | "comment" | "text" | "between";

/** After this many lines of other text, the rest of a message is not going to come. */
const MAX_GAP = 1000;
const MARKUP_START = /^\s*<[A-Za-z_/!?]/;
const REST_OF_TAG = /^\s*([\w:.-]+\s*=\s*["']|\/?>)/;
const LIKE_XML = /<\/[\w:.-]+>|<[\w:.-]+(\/>|\s+[\w:.-]+=["']|>\s*$)/;
/** What a logger writes in place of the middle of a long message. */
const OMISSION = /\b(truncated|omitted|elided|snip(ped)?)\b|^\W*(\.{3}|…)/i;
export const WHOLE_START_TAG = /^<[\w:.-]+(?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*\/?>/;

const WRITE_WHOLE = "let the logger write each message whole, with no other XML between its lines";

export class OpenMessage {
  readonly #prefix: LinePrefix;
  #text = "";
  /** The text since the last tag. It belongs to the message only if an end tag follows it. */
  #held = "";
  #line: number;
  #place: Place = "between";
  #hasOnlyRootTag = true;
  #hasOmission = false;
  /** How many words of prefix the message's own lines have, once that is known. */
  #prefixWords: number | undefined;

  /** @param name the root as written, with any namespace prefix */
  constructor(
    readonly name: string,
    readonly start: Position,
    before: string,
  ) {
    this.#prefix = new LinePrefix(before);
    this.#line = start.line;
  }

  /**
   * The length of the line's prefix, if the line continues the message. After "other" the message
   * may still continue on a later line. After "lost" it cannot.
   */
  prefixOf({ text, line }: LogLine): number | "other" | "lost" {
    if (line - this.#line > MAX_GAP || this.#text.length > LIMITS.loggedLength) return "lost";
    const isUnprefixed = MARKUP_START.test(text);
    const { words, length } = isUnprefixed ? { words: 0, length: 0 } : this.#prefix.matchIn(text);
    const rest = text.slice(length);
    if (rest.trim() === "") return "other";
    const isMarkup = MARKUP_START.test(rest);
    // Any text can pass for a value, so a prefix before one counts only if markup has had it too.
    const takesAnyText = this.#place === "value" || this.#place === "text";
    const expected = this.#prefixWords ?? (takesAnyText ? 0 : words);
    const hasOtherPrefix = words !== expected || startsLikeRecord(rest);
    if (isMarkup || (!hasOtherPrefix && this.#canContinueWith(rest))) {
      if (isMarkup) this.#prefixWords = words;
      return length;
    }
    // If this line were a part of the message, leaving it out would change prices.
    const isOmission = !startsLikeRecord(text) && OMISSION.test(text);
    return isOmission || LIKE_XML.test(rest) ? "lost" : "other";
  }

  #canContinueWith(rest: string): boolean {
    if (this.#place === "tag") return REST_OF_TAG.test(rest);
    if (this.#place === "text") return /^[^<]*(<\/|<!|$)/.test(rest);
    return this.#place !== "between";
  }

  /** Adds a part of a line. Returns how much of it was used, if the message ends in it. */
  add(part: string, line: number): number | undefined {
    const end = this.#endIn(part);
    const own = "\n".repeat(Math.max(0, line - this.#line - 1)) + part.slice(0, end);
    this.#line = line;
    const isInMarkup = this.#place !== "text" && this.#place !== "between";
    const firstTag = isInMarkup ? 0 : own.indexOf("<");
    if (firstTag < 0) {
      this.#held += own;
      return end;
    }
    const held = this.#held + own.slice(0, firstTag);
    const isValue = this.#place === "text" && /^<(\/|!\[)/.test(own.slice(firstTag, firstTag + 3));
    this.#hasOmission ||= !isValue && OMISSION.test(held);
    const markup = own.slice(firstTag);
    this.#place = placeAfter(markup, this.#place);
    const isAfterTag = this.#place === "text" || this.#place === "between";
    const length = isAfterTag ? markup.lastIndexOf(">") + 1 : markup.length;
    this.#text += (isValue ? held : held.replace(/\S/g, " ")) + markup.slice(0, length);
    this.#held = markup.slice(length);
    return end;
  }

  #endIn(part: string): number | undefined {
    if (this.#hasOnlyRootTag) {
      const tag = WHOLE_START_TAG.exec(this.#text + part)?.[0];
      if (tag?.endsWith("/>")) return tag.length - this.#text.length;
      this.#hasOnlyRootTag = !tag && this.#text.length < 10_000;
    }
    const endTag = `</${this.name}`;
    for (let at = part.indexOf(endTag); at >= 0; at = part.indexOf(endTag, at + 1)) {
      const close = /^\s*>/.exec(part.slice(at + endTag.length))?.[0];
      if (close) return at + endTag.length + close.length;
    }
    return undefined;
  }

  whole(): LoggedMessage {
    if (this.#hasOmission) {
      return this.#damaged(
        "malformed",
        "this message is cut: the log leaves out a part of it",
        WRITE_WHOLE,
      );
    }
    const text = withoutWrittenBreaks(this.#text);
    if (!text.includes(UNDECODABLE)) return this.#message(text);
    const message = "this message has bytes that are not valid UTF-8";
    return this.#damaged("encoding", message, "write the log as UTF-8");
  }

  /** Undefined for a sentence that only names the root, such as "cannot send <Root>". */
  cutOff(): LoggedMessage | undefined {
    if (this.#text.trim() === `<${this.name}>`) return undefined;
    if (this.#text.length > LIMITS.loggedLength) {
      const message = `this message is longer than ${groupDigits(LIMITS.loggedLength)} characters`;
      return this.#damaged("limit", message, "split it into several messages");
    }
    return this.#damaged(
      "malformed",
      `this message is cut off: its \`</${this.name}>\` does not follow in the log`,
      WRITE_WHOLE,
    );
  }

  #damaged(kind: ReadFailure["kind"], message: string, help: string): LoggedMessage {
    const damage = new ReadFailure(kind, message, help, this.start);
    return { ...this.#message(withoutWrittenBreaks(this.#text)), damage };
  }

  #message(text: string): LoggedMessage {
    return { root: this.name.replace(/.*:/, ""), start: this.start, text };
  }
}

function placeAfter(markup: string, before: Place): Place {
  const last = (...marks: string[]) => maxOf(marks.map((mark) => markup.lastIndexOf(mark)));
  const [opened, closed] = [last("<!--", "<![CDATA["), last("-->", "]]>")];
  if (opened > closed || (before === "comment" && closed < 0)) return "comment";
  const start = markup.lastIndexOf("<");
  if (closed > start) return markup.startsWith("]]>", closed) ? "text" : "between";
  const tag = start < 0 && before === "value" ? `"${markup}` : markup.slice(Math.max(0, start));
  const [, stop] = /^(?:[^"'>]+|"[^"]*"|'[^']*')*(\/?>|["']|$)/.exec(tag) ?? [];
  if (!stop) return "tag";
  if (!stop.endsWith(">")) return "value";
  return /^<[/?]|\/>[^>]*$/.test(tag) ? "between" : "text";
}
