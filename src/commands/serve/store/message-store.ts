import type { FeedInput } from "../../../input/find-files.js";
import type { Project } from "../../shared/reading/project.js";
import type { FilesRead } from "../../shared/reading/read-feeds.js";
import type { ReceivedMessage } from "../types.js";

export type Status = ReceivedMessage["status"];

export interface Loaded {
  /** The starting state and the stored messages. */
  readonly read: FilesRead;
  /** Those that arrived in earlier runs, in their order. */
  readonly messages: ReceivedMessage[];
}

/** Where the server keeps what it receives. */
export interface MessageStore {
  /** @param inputs the starting paths, which may be none */
  load(project: Project, inputs: readonly FeedInput[]): Promise<Loaded>;
  pathOf(name: string, status: Status): string;
  /** Keeps the whole message for good, or keeps nothing and throws a `StoreFailure`. */
  save(name: string, status: Status, body: Uint8Array): Promise<void>;
  /** Records what was found in a message. No price depends on that, so it never fails. */
  note(message: ReceivedMessage): void;
  close(): Promise<void>;
}

/** A message could not be kept, through no fault of its own. */
export class StoreFailure extends Error {
  override readonly name = "StoreFailure";

  constructor(
    message: string,
    readonly isFull = false,
  ) {
    super(message);
  }
}
