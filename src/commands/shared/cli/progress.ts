import type { ProgressOptions } from "../prices/sweep.js";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\u001b[K";

/** Shows the progress of a long job if stderr is a terminal, and clears the line at the end. */
export async function withProgress<Request, Result>(
  request: Request & ProgressOptions,
  job: (request: Request & ProgressOptions) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return job(request);
  let nextDraw = performance.now() + QUIET_MILLISECONDS;
  let isShown = false;
  const onProgress = (done: number, total: number) => {
    if (performance.now() < nextDraw) return;
    nextDraw = performance.now() + REDRAW_MILLISECONDS;
    isShown = true;
    process.stderr.write(`${CLEAR_LINE}Pricing stays: ${Math.floor((100 * done) / total)}%`);
  };
  try {
    return await job({ ...request, onProgress });
  } finally {
    if (isShown) process.stderr.write(CLEAR_LINE);
  }
}
