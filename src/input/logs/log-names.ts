import { startsLikeRecord } from "./line-prefix.js";

/** With `--as log`, a file is a log whatever its name is. */
export const AS_LOG = "log";

/** Rotation adds a number or a date: `push.log.1`, `push.log-20270115.gz`. */
export function isLogName(path: string): boolean {
  return /\.(log|jsonl|ndjson)([._-]\d[\d._T-]*)?(\.gz)?$/i.test(path);
}

/** Whether a text starts as JSON Lines or a text log does. */
export function startsLikeLog(head: string): boolean {
  return /^\s*\{.*\}\s*\n\s*\{/.test(head) || startsLikeRecord(head.trimStart().slice(0, 200));
}
