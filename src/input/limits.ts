/** Bounds on input, far above real use. They keep a broken or hostile file from filling memory. */
export const LIMITS = {
  /** Levels of elements inside one another. */
  nesting: 64,
  /** Attributes of one element. */
  attributes: 1000,
  /** Elements held at once, which is those of one record. */
  recordElements: 200_000,
  /** Characters in one tag, text or comment. */
  valueLength: 4_000_000,
  /** Characters in a JSON file, which is read whole. */
  jsonLength: 10_000_000,
  /** Bytes that one compressed file may unpack to. */
  unpackedBytes: 2 ** 30,
} as const;
