/** Limits far above real use. They stop a broken or hostile file from filling the memory. */
export const LIMITS = {
  /** Levels of elements inside one another. */
  nesting: 64,
  /** Attributes of one element. */
  attributes: 1000,
  /** Elements in one record. They are all in memory at the same time. */
  recordElements: 200_000,
  /** Characters in one tag, text or comment. */
  valueLength: 4_000_000,
  /** Characters in a JSON file, which is read whole. */
  jsonLength: 10_000_000,
  /** Characters in one line or one message of a log, which is in memory whole. */
  loggedLength: 200_000_000,
  /** Bytes that one compressed file may unpack to. A log has no such limit. */
  unpackedBytes: 2 ** 30,
} as const;
