/** An error that is sent before the body of its request has arrived. */

import type { IncomingMessage } from "node:http";
import { finished } from "node:stream/promises";

/**
 * Many clients, Python's among them, read the answer only after they have sent the whole body. If
 * the connection closed before that, they would report a broken pipe and not the reason. So the
 * answer is sent at once, but it ends only when the rest of the body has been thrown away.
 */
export async function keptOpenFor(
  incoming: IncomingMessage,
  answer: Response,
  timeoutMs: number,
): Promise<Response> {
  const bytes = new Uint8Array(await answer.arrayBuffer());
  const body = new ReadableStream({
    start: (stream) => stream.enqueue(bytes),
    async pull(stream) {
      // The client may also hang up, or go on for too long.
      await finished(incoming.resume(), { signal: AbortSignal.timeout(timeoutMs) }).catch(() => {});
      stream.close();
    },
  });
  const headers = new Headers(answer.headers);
  headers.set("Content-Length", String(bytes.length));
  return new Response(body, { status: answer.status, headers });
}
