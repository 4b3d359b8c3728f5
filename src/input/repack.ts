import { gzipSync } from "node:zlib";

/** Below this size, compressing takes more time than the memory is worth. */
const MIN_BYTES = 2000;

/**
 * A copy of some bytes to keep in memory as the origin of a file.
 *
 * @param size of the whole file, if the bytes are only a part of it
 */
export function repacked(bytes: Uint8Array, size = bytes.length): Uint8Array {
  // A view would keep its whole buffer alive.
  return new Uint8Array(size < MIN_BYTES ? bytes : gzipSync(bytes, { level: 1 }));
}
