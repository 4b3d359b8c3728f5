/** Standard output. Node's stream for it takes a twentieth of a short run to load, so it is made late. */

import { once } from "node:events";
import { fstatSync, writeSync } from "node:fs";
import { EXIT, notify } from "./exit.js";

const STDOUT = 1;
let mayWriteDirectly = false;
let hasReader = true;
let stream: NodeJS.WriteStream | undefined;

/** For the real command. A program that calls `main` may have replaced `process.stdout`. */
export function allowDirectWrites(): void {
  mayWriteDirectly = true;
}

function onWriteError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` may close the pipe early. The run goes on, as it may have files to write.
  if (error.code === "EPIPE") {
    hasReader = false;
    // After `2>&1`, the notices that follow go to the same closed pipe.
    if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
    return;
  }
  notify(`cannot write the result: ${error.message}`);
  process.exit(EXIT.invalidUsage);
}

export function stdout(): NodeJS.WriteStream {
  stream ??= process.stdout.on("error", onWriteError);
  return stream;
}

/** Only the stream knows how to write to a terminal, or to anything on Windows. */
function needsStream(): boolean {
  return !mayWriteDirectly || process.platform === "win32" || fstatSync(STDOUT).isCharacterDevice();
}

export function isTerminal(): boolean {
  return needsStream() && stdout().isTTY;
}

/** Writes as much as the file or the pipe takes now, and returns the rest. */
function writeAtOnce(bytes: Buffer): Buffer {
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(STDOUT, bytes, written);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") onWriteError(error as Error);
  }
  return bytes.subarray(written);
}

export async function print(parts: Iterable<string>): Promise<void> {
  if (needsStream()) stdout();
  for (const part of parts) {
    // Once the stream is in use, a direct write could overtake it.
    const rest = stream ? part : writeAtOnce(Buffer.from(part));
    if (hasReader && rest.length > 0 && !stdout().write(rest)) {
      // An error ends the wait too, and `onWriteError` has handled it.
      await once(stdout(), "drain").catch(() => {});
    }
    if (!hasReader) return;
  }
}
