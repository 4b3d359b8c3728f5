import type { Position } from "../values/source.js";

/** Reading a file cannot go on. Whatever came before the failure has been handed on. */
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
