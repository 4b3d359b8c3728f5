/**
 * Keeps a second server off a store. The operating system holds the lock and frees it when the
 * process ends, however it ends. So no lock is ever stale, and process ids play no part.
 */

import { once } from "node:events";
import { constants } from "node:fs";
import { open, stat } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";

export type Unlock = () => Promise<void>;

/** The flag of `open` on macOS and BSD. Node has no name for it. */
const O_EXLOCK = 0x20;

/** Returns nothing if another server has the lock. */
export async function lock(folder: string): Promise<Unlock | undefined> {
  const hasNames = ["linux", "android", "win32"].includes(process.platform);
  try {
    return await (hasNames ? lockByName(folder) : lockByFile(folder));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE" || code === "EAGAIN") return undefined;
    throw error;
  }
}

/** Node has no `flock`, but only one process can hold the name of a local socket or a pipe. */
async function lockByName(folder: string): Promise<Unlock> {
  // These are the same by whichever path or link the folder is reached.
  const { dev, ino } = await stat(folder, { bigint: true });
  const prefix = process.platform === "win32" ? "\\\\.\\pipe\\" : "\0";
  // Node versions differ in whether they fill up a short name, so it is given at full length.
  const name = `${prefix}feedlint-store-${dev}-${ino}-`.padEnd(108, "-");
  const holder = createServer((socket) => socket.destroy()).unref();
  await once(holder.listen({ path: name, exclusive: true }), "listening");
  return () => new Promise((resolve) => holder.close(() => resolve()));
}

async function lockByFile(folder: string): Promise<Unlock> {
  const { O_CREAT, O_RDWR, O_NONBLOCK } = constants;
  const file = await open(join(folder, "lock"), O_CREAT | O_RDWR | O_NONBLOCK | O_EXLOCK);
  return () => file.close();
}
