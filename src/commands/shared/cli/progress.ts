import type { ProgressOptions } from "../prices/sweep.js";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\u001b[K";

/** Shows how far a long job has come, on a terminal only, and takes the line away again. */
export async function withProgress<Result>(
  job: (options: ProgressOptions) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return job({});
  let nextDraw = performance.now() + QUIET_MILLISECONDS;
  let isShown = false;
  const onProgress = (done: number, total: number) => {
    if (performance.now() < nextDraw) return;
    nextDraw = performance.now() + REDRAW_MILLISECONDS;
    isShown = true;
    process.stderr.write(`${CLEAR_LINE}Pricing stays: ${Math.floor((100 * done) / total)}%`);
  };
  try {
    return await job({ onProgress });
  } finally {
    if (isShown) process.stderr.write(CLEAR_LINE);
  }
}
