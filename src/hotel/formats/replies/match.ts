/** Finds the message that each reply answers. Ids may repeat, so order and time decide too. */

import type { LintedFile } from "../../../engine/files/linted-file.js";
import { groupBy } from "../../../values/collections.js";
import { compareInstants, instantOf, parseDateTime } from "../../../values/dates/times.js";
import { hotelFormatOf } from "../shared/hotel-format.js";
import { REPLIES, type Reply } from "./read.js";

export interface Exchange {
  readonly reply: Reply;
  readonly replyFile: LintedFile;
  /** Undefined if the message is not among the files. */
  readonly message: LintedFile | undefined;
}

/** A message, or a reply. */
interface Item {
  readonly file: LintedFile;
  readonly root: string;
  readonly id: string | undefined;
  readonly timestamp: string | undefined;
  readonly reply?: Reply;
  partner?: Item;
}

function itemsOf(file: LintedFile): Item[] {
  const root = hotelFormatOf(file)?.response?.root;
  if (root) return [{ file, root, id: file.header.id, timestamp: file.header.timestamp }];
  return file.data.of(REPLIES).map((reply) => ({ ...reply, file, reply }));
}

function keyOf({ root, id = "" }: Pick<Item, "root" | "id">): string {
  return `${root} ${id}`;
}

/** The messages that were stored earlier, for replies that arrive by themselves. */
export class SentMessages {
  readonly #latest = new Map<string, LintedFile>();

  constructor(files: readonly LintedFile[] = []) {
    for (const file of files) this.add(file);
  }

  add(file: LintedFile): void {
    for (const item of itemsOf(file))
      if (item.id && !item.reply) this.#latest.set(keyOf(item), file);
  }

  answeredBy(reply: Reply): LintedFile | undefined {
    return this.#latest.get(keyOf(reply));
  }
}

export function matchReplies(files: readonly LintedFile[]): Exchange[] {
  if (!files.some(({ format }) => format?.isReply)) return [];
  const items = files.flatMap(itemsOf);
  for (const alike of groupBy(items, keyOf).values()) {
    for (const inLog of groupBy(alike, ({ file }) => file.file.path).values()) {
      // One record may hold both, and its fields may be in any order.
      for (const [a, b, more] of groupBy(inLog, ({ file }) => file.file.start?.line).values()) {
        if (a?.reply && b && !b.reply && !more) pairInOrder([b, a]);
      }
      pairInOrder(inLog.filter(({ partner }) => !partner));
    }
    // Without an id, only the order within one log can say what a reply answers.
    if (!alike[0]?.id) continue;
    pairInOrder(inOrderOfTime(alike.filter(({ partner }) => !partner)));
    // With only one such message, order and time do not matter, because clocks differ.
    const [only, another] = alike.filter(({ reply }) => !reply);
    for (const item of another ? [] : alike) item.partner ??= only;
  }
  return items.flatMap(({ reply, file, partner }) =>
    reply ? [{ reply, replyFile: file, message: partner?.file }] : [],
  );
}

/**
 * Replies that follow one another answer the latest unanswered messages, in the same order.
 * An older message that is left over got no reply, for example because of a timeout.
 */
function pairInOrder(items: readonly Item[]): void {
  const waiting: Item[] = [];
  const run: Item[] = [];
  const settle = () => {
    const replies = run.splice(0);
    waiting.splice(Math.max(0, waiting.length - replies.length)).forEach((message, index) => {
      message.partner = replies[index];
      if (message.partner) message.partner.partner = message;
    });
  };
  for (const item of items) {
    if (!item.reply) settle();
    (item.reply ? run : waiting).push(item);
  }
  settle();
}

function inOrderOfTime(items: readonly Item[]): Item[] {
  const timed = items.flatMap((item) => {
    const time = parseDateTime(item.timestamp);
    return time ? [{ item, at: instantOf(time), rank: item.reply ? 1 : 0 }] : [];
  });
  return timed
    .sort((a, b) => compareInstants(a.at, b.at) || a.rank - b.rank)
    .map(({ item }) => item);
}
