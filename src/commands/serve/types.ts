import type { IssueSample } from "../../engine/issues/issue-log.js";
import type { Target } from "../../values/platforms.js";
import type { AssumeOptions } from "../shared/prices/assume.js";
import type { ReadOptions } from "../shared/reading/project.js";

/** `target` is the platform of the starting state, and the one whose prices the API gives. */
export interface ServeOptions extends Pick<ReadOptions, "target" | "config">, AssumeOptions {
  /** The folder that keeps the messages. Without it, they are kept in memory. */
  readonly store?: string;
  /** Default 8787. With 0, a free port is picked. */
  readonly port?: number;
  /** The IP address to listen on. Default 127.0.0.1. One that is not loopback needs `token`. */
  readonly host?: string;
  /** More names by which clients may call the server, such as the name of its container. */
  readonly allowHost?: readonly string[];
  /** If it is set, every request must carry it. */
  readonly token?: string;
  /** Puts warnings in the replies too. */
  readonly strict?: boolean;
  /** The seconds after which a client that has stalled is cut off. Default 10. */
  readonly timeout?: number;
  /** Called for each message that was stored or refused. */
  readonly onMessage?: (message: ReceivedMessage) => void;
  /** Called for each fault of the server itself, such as a full disk. */
  readonly onError?: (error: Error) => void;
}

export interface Server {
  /** Such as `http://127.0.0.1:8787`. */
  readonly address: string;
  /** Answers the uploads that have arrived, and then frees the port and the store. */
  close(): Promise<void>;
}

export interface ReceivedMessage extends IssueSample {
  /** Its place in the order of arrival, from 1. */
  readonly number: number;
  /** The name that bills and histories give as its source. */
  readonly path: string;
  readonly target: Target;
  /** The kind of message that its endpoint takes. */
  readonly kind: string;
  /** A refused message changes no price. A stored one may still have errors. */
  readonly status: "stored" | "refused";
  /** When it arrived, in UTC. Absent if the store's journal has lost it, and its issues with it. */
  readonly received?: string;
  readonly id?: string;
  readonly timestamp?: string;
  readonly hotels: readonly string[];
  /** These counts include the omitted issues. */
  readonly failures: number;
  readonly errors: number;
  readonly warnings: number;
}
