/** A file that was read as a log may be a broken request body instead, which the platform rejects. */

import { extname } from "node:path";
import { type FeedFile, startOf } from "../../input/feed-file.js";
import type { LogScanner } from "../../input/logs/log-scanner.js";
import { isFeedName } from "../../input/paths/file-names.js";
import type { Finding } from "../issues/issue.js";
import type { LintedFile } from "./linted-file.js";
import { notWellFormed } from "./reading-rules.js";

const IF_A_LOG = "if this is a log, give it a name that ends in `.log`";

export function isMeantAsOneMessage(file: FeedFile): boolean {
  return file.isOneMessage ?? isFeedName(file.path);
}

export function reportIfMeantAsOneMessage(
  file: FeedFile,
  messages: readonly LintedFile[],
  log: LogScanner,
): void {
  const [first, second] = messages;
  if (!first || log.hasEscapedMessages || messages.some(({ format }) => format?.isReply)) return;
  if (second && isMeantAsOneMessage(file)) {
    report(second, {
      message: "a second document starts here",
      help: `send each message in a file of its own; ${IF_A_LOG}`,
      // Each kind of message has its own address, so a mix of kinds is hardly meant as one request.
      isUncertain: messages.some(({ format }) => format !== first.format),
    });
  } else if (!second && extname(file.path) === "" && first.isFullyRead) {
    report(first, {
      message: "there is other text before or after this message",
      help: `send the message alone; ${IF_A_LOG}`,
      isUncertain: true,
    });
  }
}

/** Every message was read, so the issue does not affect their data. */
function report({ file, issues }: LintedFile, finding: Finding): void {
  issues.add(notWellFormed, { ...startOf(file), at: "" }, finding, { isAcrossFiles: true });
}
