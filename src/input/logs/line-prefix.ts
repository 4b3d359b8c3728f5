/** Some loggers write the time, the level and so on before every line of a message. */

const MAX_PREFIX = 500;
const WORD = /\s*[^\s<]+|^<\d+>[^\s<]*/gy;
const PUNCTUATION = /^\s*[|:»-]+>?$/;
const RECORD_START = /^\S.{0,40}?\d\d:\d\d:\d\d\S*\s+\S|^\W?(TRACE|DEBUG|INFO|WARN|ERROR|FATAL)/;

/** Whether a line starts with a time or a level. */
export function startsLikeRecord(line: string): boolean {
  return RECORD_START.test(line);
}

function wordsOf(text: string): string[] {
  return text.slice(0, MAX_PREFIX).match(WORD) ?? [];
}

/** Times, counters and ids change from line to line, but keep their punctuation. */
function shapeOf(word: string): string {
  return (/\d/.test(word) ? word.replace(/[\da-z]+/gi, "0") : word).replace(/^\s+/, " ");
}

export class LinePrefix {
  #shapes: string[] | undefined;

  /** @param first the text before the message on its first line */
  constructor(private readonly first: string) {}

  /** How much of the start of a line is like the start of the first line. */
  matchIn(line: string): { words: number; length: number } {
    this.#shapes ??= wordsOf(this.first).map(shapeOf);
    const match = { words: 0, length: 0 };
    for (const word of this.#shapes.length > 0 ? wordsOf(line) : []) {
      const isAlike = shapeOf(word) === this.#shapes[match.words];
      if (!isAlike && !(match.words > 0 && PUNCTUATION.test(word))) break;
      match.words++;
      match.length += word.length;
    }
    return match;
  }
}
