/** The question could not be asked: a bad option, a missing path, a hotel that no feed names. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
