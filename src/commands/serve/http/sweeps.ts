/** Runs the requests that price many stays. Each slows uploads a little, so only a few run at once. */

import { type Exchange, HttpError } from "./context.js";

const MAX_AT_ONCE = 4;

export class Sweeps {
  #running = 0;
  readonly #waiting: (() => void)[] = [];

  /** @param work must stop when the signal says that its client has gone */
  async run<Result>(
    { env }: Exchange,
    work: (signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const client = new AbortController();
    const abort = () => client.abort(new HttpError(400, "the client has gone"));
    if (env.outgoing.destroyed) abort();
    env.outgoing.once("close", abort);
    if (this.#running < MAX_AT_ONCE) this.#running++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await work(client.signal);
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }
}
