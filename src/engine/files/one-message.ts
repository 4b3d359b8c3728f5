/** A file that was read as a log may be a broken request body instead, which the platform rejects. */

import { extname } from "node:path";
import { type FeedFile, STDIN_PATH, startOf } from "../../input/feed-file.js";
import type { LogScanner } from "../../input/logs/log-scanner.js";
import { isFeedName } from "../../input/paths/file-names.js";
import type { IssueScope } from "../issues/file-issues.js";
import type { Finding } from "../issues/issue.js";
import type { LintedFile } from "./linted-file.js";
import { notWellFormed } from "./reading-rules.js";

const IF_A_LOG = "if this is a log, add `--as log`, or give it a name that ends in `.log`";

export function isMeantAsOneMessage(file: FeedFile): boolean {
  return file.isOneMessage ?? isFeedName(file.path);
}

/** Whether a file has something that a program would hardly put in a request body by mistake. */
function isSurelyLog(file: FeedFile, messages: readonly LintedFile[], log: LogScanner): boolean {
  if (messages.some(({ format }) => format?.isReply)) return true;
  if (isMeantAsOneMessage(file)) return log.hasMessageInRecord && messages.length > 1;
  if (log.hasMessageInRecord) return true;
  const hasOtherExtension = extname(file.path) !== "";
  return messages.length > 1 && (hasOtherExtension || log.hasRecords || log.hasTextBetweenMessages);
}

export function reportIfMayBeOneBody(
  file: FeedFile,
  messages: readonly LintedFile[],
  log: LogScanner,
): void {
  const [first, second, third] = messages;
  if (!first || isSurelyLog(file, messages, log)) return;
  if (second) {
    // Each kind of message has its own address, so a mix of kinds is seldom meant as one request.
    const isMixed = messages.some(({ format }) => format !== first.format);
    const isAboutToBeSent = file.isOneMessage || (file.path === STDIN_PATH && !third);
    // Every message was read, so this does not affect their data.
    report(
      second,
      { isAcrossFiles: true },
      {
        message: "a second document starts here",
        help: `send each message by itself; ${IF_A_LOG}`,
        isUncertain: isMixed && !isAboutToBeSent,
      },
    );
  } else if (first.isFullyRead) {
    report(
      first,
      { isOnRoot: true },
      {
        message: log.hasEscapedMessages
          ? "this message is inside a quoted string"
          : "there is other text before or after this message",
        help: `send the XML alone; ${IF_A_LOG}`,
      },
    );
  }
}

function report({ file, issues }: LintedFile, scope: IssueScope, finding: Finding): void {
  issues.add(notWellFormed, { ...startOf(file), at: "" }, finding, scope);
}
