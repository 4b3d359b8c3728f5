/** Long work is written as a generator that yields between short steps. */

export type Steps<Result> = Generator<void, Result>;

/** An upload takes about ten turns of the event loop, and each turn may wait this long. */
const MILLISECONDS_BETWEEN_PAUSES = 2;

export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Lets the rest of the program run between the steps. The first step is taken at once. */
export async function runWithPauses<Result>(
  steps: Steps<Result>,
  signal?: Pick<AbortSignal, "throwIfAborted">,
): Promise<Result> {
  for (let pause = performance.now() + MILLISECONDS_BETWEEN_PAUSES; ; ) {
    signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < pause) continue;
    await new Promise(setImmediate);
    pause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
  }
}
