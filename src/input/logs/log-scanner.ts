/** Finds the XML messages in a log, in one pass. Only the current message is in memory. */

import { endOfString, hasEscapes, unescaped } from "./escapes.js";
import { startsLikeRecord } from "./line-prefix.js";
import { type LogLine, linesOfLog } from "./log-lines.js";
import { type LoggedMessage, OpenMessage } from "./open-message.js";

const MAX_ESCAPE_LEVELS = 8;
/** How far from the start of a message its key, or a comment around it, is looked for. */
const NEARBY = 500;
const NOT_LOG_TEXT = /<\?xml[^>]*>|<!--.*?-->|<!--.*|.*-->/g;

export class LogScanner {
  /** There is more than messages, XML declarations and comments. */
  hasLogText = false;
  /** Some message was in a quoted string. */
  hasEscapedMessages = false;
  /** Some message was in a JSON field, or on a line that starts with a time or a level. */
  hasMessageInRecord = false;
  /** There is log text after one message and before another. */
  hasTextBetweenMessages = false;
  /** Some log text starts with a time or a level. */
  hasRecords = false;
  #hasTextAfterMessage = false;
  #hasMessage = false;
  readonly #start: RegExp;
  readonly #found: LoggedMessage[] = [];
  #open: OpenMessage | undefined;
  /** If the open message is in a JSON string: its key. Docker writes a record for each line. */
  #key: string | undefined;

  /** @param roots the names of the root elements to look for */
  constructor(roots: readonly string[]) {
    const name = `((?:[\\w.-]{1,40}:)?(?:${roots.join("|")}))(?![\\w:.-])`;
    this.#start = new RegExp(`(?:<|\\\\{1,128}u003[cC])${name}`, "g");
  }

  /** If the log cannot be read to its end, the failure is thrown after the messages before it. */
  async *messagesIn(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<LoggedMessage> {
    try {
      for await (const lines of linesOfLog(bytes, (text) => this.#find(text, 0)?.index ?? -1)) {
        for (const line of lines) this.#readLine(line);
        yield* this.#found.splice(0);
      }
    } catch (error) {
      yield* this.#rest();
      throw error;
    }
    yield* this.#rest();
  }

  #rest(): LoggedMessage[] {
    this.#cutOff();
    return this.#found.splice(0);
  }

  #readLine(line: LogLine): void {
    const key = this.#open && this.#key;
    if (key === undefined) {
      this.#scan(line, 0, true);
      return;
    }
    const { text } = line;
    const at = text.indexOf(key);
    if (at < 0) {
      this.#scan(line, 0, false);
      return;
    }
    const end = endOfString(text, at + key.length);
    this.#scan({ ...line, text: text.slice(0, at) }, 0, false);
    const value = partOf(line, at + key.length, end);
    this.#scan({ ...value, text: unescaped(value.text) }, 1, true);
    if (this.#open) this.#key ??= key;
    this.#scan(partOf(line, end, text.length), 0, false);
  }

  /**
   * @param level how many levels of escapes have been removed
   * @param mayContinue the text may be the next line of the open message
   */
  #scan(line: LogLine, level: number, mayContinue: boolean, before = ""): void {
    const { text } = line;
    let next = this.#open ? this.#findAfter(text, 0) : this.#find(text, 0);
    let done = mayContinue ? this.#continue(partOf(line, 0, next?.index ?? text.length)) : 0;
    while (next) {
      const { index, 1: name = "" } = next;
      this.#cutOff();
      this.#noteLogText(text.slice(done, index));
      const prefix = before + text.slice(done, index);
      this.#noteStartAfter(prefix);
      next = this.#findAfter(text, index + next[0].length);
      const part = text.slice(index, next?.index);
      if (level < MAX_ESCAPE_LEVELS && isEscaped(part)) {
        const end = endOfString(text, index);
        this.#scanString(partOf(line, index, end), level, prefix);
        done = end;
        if (next && next.index < end) next = this.#find(text, end);
        continue;
      }
      this.#open = new OpenMessage(name, { line: line.line, column: line.column + index }, prefix);
      done = index + this.#add(part, line.line);
    }
    this.#noteLogText(text.slice(done));
  }

  #scanString(string: LogLine, level: number, prefix: string): void {
    this.hasEscapedMessages = true;
    const [, key, inner = ""] =
      /("[^"]*"\s*:\s*")((?:[^"\\]|\\.)*)$/.exec(prefix.slice(-NEARBY)) ?? [];
    this.#scan({ ...string, text: unescaped(string.text) }, level + 1, false, unescaped(inner));
    if (level > 0 || key === undefined) this.#cutOff();
    else if (this.#open) this.#key = key;
  }

  /** Returns how much of the line belongs to the open message. */
  #continue(line: LogLine): number {
    const prefix = this.#open?.prefixOf(line);
    if (prefix === "lost") this.#cutOff();
    if (typeof prefix !== "number") return 0;
    const blank = `\n${" ".repeat(line.column - 1 + prefix)}`;
    return this.#add(blank + line.text.slice(prefix), line.line) - blank.length + prefix;
  }

  #add(part: string, line: number): number {
    const end = this.#open?.add(part, line);
    if (end !== undefined) this.#close(this.#open?.whole());
    return end ?? part.length;
  }

  #cutOff(): void {
    this.#close(this.#open?.cutOff());
  }

  #close(message: LoggedMessage | undefined): void {
    if (message) this.#found.push(message);
    this.#hasMessage ||= message !== undefined;
    this.#open = undefined;
    this.#key = undefined;
  }

  #find(text: string, from: number): RegExpExecArray | null {
    this.#start.lastIndex = from;
    return this.#start.exec(text);
  }

  /** Like `find`, but inside a message, where a comment or CDATA may quote a root. */
  #findAfter(text: string, from: number): RegExpExecArray | null {
    for (let at = from; ; ) {
      const found = this.#find(text, at);
      if (!found) return null;
      const near = text.slice(Math.max(at, found.index - NEARBY), found.index);
      const isQuoted = /<!(--|\[CDATA\[)[^<>]*$/.test(near);
      const rest =
        isQuoted && /^<[^<]*?(-->|\]\]>)/.exec(text.slice(found.index, found.index + NEARBY));
      if (!rest) return found;
      at = found.index + rest[0].length;
    }
  }

  #noteLogText(text: string): void {
    if (this.#hasTextAfterMessage) return;
    if (!/\S/.test(text.slice(0, 1000).replace(NOT_LOG_TEXT, ""))) return;
    this.hasLogText = true;
    this.hasRecords ||= startsLikeRecord(text.slice(0, NEARBY));
    this.#hasTextAfterMessage = this.#hasMessage;
  }

  /** @param prefix the text before a message on its line */
  #noteStartAfter(prefix: string): void {
    this.hasTextBetweenMessages ||= this.#hasTextAfterMessage;
    this.hasMessageInRecord ||= isStartOfRecord(prefix.slice(0, NEARBY));
  }
}

function isStartOfRecord(text: string): boolean {
  return startsLikeRecord(`${text}<`) || /^\s*\[?\s*\{\s*"|"\s*:\s*"/.test(text);
}

/** In plain XML, the first quote comes before any backslash: it starts an attribute's value. */
function isEscaped(message: string): boolean {
  return hasEscapes(message.slice(0, endOfString(message, 0)));
}

function partOf({ text, line, column }: LogLine, start: number, end: number): LogLine {
  return { text: text.slice(start, end), line, column: column + start };
}
