/** Adds what the replies say to the messages that they answer. */

import type { LintedFile } from "../../../engine/files/linted-file.js";
import type { Issue } from "../../../engine/issues/issue.js";
import { checksOf } from "../../../engine/rules/hooks.js";
import { startOf } from "../../../input/feed-file.js";
import { formatSource, type Source } from "../../../values/source.js";
import { clip } from "../../../values/text/words.js";
import { type Exchange, matchReplies, type SentMessages } from "./match.js";
import { REPLIES } from "./read.js";
import { onReply, REPLY_RULES, replyReportsError } from "./rules.js";

function errorsOf({ issues }: LintedFile): Issue[] {
  const samples = [
    issues.errorsOnRoot,
    issues.errorsOfUnknownOwner,
    ...issues.errorsByOwner.values(),
    ...issues.harmlessErrors.values(),
  ];
  return samples
    .flatMap(({ first }) => first)
    .filter(({ rule }) => rule !== replyReportsError.name);
}

function checkExchange(exchange: Exchange, { file, issues }: LintedFile): void {
  const { message, replyFile, reply } = exchange;
  const { line, column } = startOf(file);
  const subject = reply.id ? `message ${clip(reply.id)}` : undefined;
  const location = { line, column, at: `${reply.root}[${reply.id ?? ""}]`, subject };
  const where = formatSource(startOf(replyFile.file));
  const verdicts = { ...exchange, where, ownErrors: message ? errorsOf(message) : [] };
  for (const { rule, run } of checksOf(onReply, REPLY_RULES)) {
    run(verdicts, (finding) => issues.add(rule, location, finding, { isOnRoot: true }));
  }
}

/**
 * Adds what each reply says to its message. Such a reply is then no longer a file of its own.
 * Prices depend on the replies, so every command does this.
 *
 * @param isWanted the other files are left out of the result, together with their replies
 * @param sentBefore a reply to one of these stays a file, and gets the issues itself
 */
export function withReplies(
  files: readonly LintedFile[],
  isWanted: (file: LintedFile) => boolean,
  sentBefore?: SentMessages,
): LintedFile[] {
  const places = new Map<LintedFile, Source>();
  const matched = new Set<LintedFile>();
  for (const exchange of matchReplies(files)) {
    const { message, replyFile, reply } = exchange;
    if (!message) {
      checkExchange({ ...exchange, message: sentBefore?.answeredBy(reply) }, replyFile);
      continue;
    }
    if (isWanted(message)) checkExchange(exchange, message);
    places.set(message, startOf(replyFile.file));
    matched.add(replyFile);
  }
  return files
    .filter((file) => isWanted(file) && !matched.has(file))
    .map((file) => (places.has(file) ? { ...file, reply: places.get(file) } : file));
}

/** Notes a file that is being stored. If it is a reply, its verdict is added to its message. */
export function noteStored(file: LintedFile, sent: SentMessages): void {
  sent.add(file);
  for (const reply of file.data.of(REPLIES)) {
    const message = sent.answeredBy(reply);
    if (message) checkExchange({ reply, replyFile: file, message }, message);
  }
}
