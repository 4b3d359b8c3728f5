/** The library's `serve()`. The server itself is loaded only when this is called. */

import type { FeedInputs } from "../shared/reading/project.js";
import type { ServeOptions, Server } from "./types.js";

export type { ReceivedMessage, ServeOptions, Server } from "./types.js";

/** @param inputs the starting state. Without any, the server starts with what its store holds. */
export async function serve(
  inputs: FeedInputs | null = [],
  options: ServeOptions = {},
): Promise<Server> {
  return (await import("./start.js")).startServer([inputs ?? []].flat(), options);
}
