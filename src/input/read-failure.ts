import type { Position } from "../values/source.js";

/** The rest of a file cannot be read. Everything before the failure has been processed. */
export class ReadFailure extends Error {
  constructor(
    readonly kind: "malformed" | "encoding" | "limit" | "unreadable" | "dialect",
    message: string,
    readonly help: string,
    public position?: Position,
  ) {
    super(message);
  }
}
