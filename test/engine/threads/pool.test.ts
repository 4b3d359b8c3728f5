import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { Pool, workThrough } from "../../../src/engine/threads/pool.js";
import { folderWith, PROJECT } from "../../support/run.js";

function workerThatRuns(code) {
  const script = `
    import { parentPort, workerData } from "node:worker_threads";
    import { workThrough } from "${pathToFileURL(join(PROJECT, "dist/engine/threads/pool.js"))}";
    workThrough(workerData, parentPort, async ({ number, started }) => {
      Atomics.store(started, 0, 1);
      ${code}
    });`;
  return pathToFileURL(join(folderWith({ "worker.mjs": script }), "worker.mjs"));
}

/** The main thread claims the first task, and asks for the second when a worker has it. */
async function resultsWith(script) {
  const pool = new Pool();
  const started = new Int32Array(new SharedArrayBuffer(4));
  const [first, second] = [1, 2].map((number) => pool.add({ number, started }));
  await pool.start(script, 1);
  const own = await first();
  while (Atomics.load(started, 0) === 0) await setTimeout(5);
  const results = [own, await second()];
  pool.stop();
  return results;
}

test("the main thread waits for a task that a worker has, and does the others itself", async () => {
  expect(await resultsWith(workerThatRuns("return { result: number * 10, moved: [] };"))).toEqual([
    undefined,
    20,
  ]);
});

test.each(["throw new Error('broken');", "process.exit(1);"])(
  "the task of a worker that ends with `%s` is left to the main thread",
  async (code) => {
    expect(await resultsWith(workerThatRuns(code))).toEqual([undefined, undefined]);
  },
);

test("a worker goes backwards, passes over other workers' tasks, and stops at the main thread's", async () => {
  const [free, main, worker] = [0, 1, 2];
  const claims = Int32Array.of(free, main, free, worker, free);
  const sent = [];
  const port = { postMessage: (message) => sent.push(message) };
  await workThrough({ tasks: [..."abcde"], claims }, port, async (result) => ({
    result,
    moved: [],
  }));
  expect(sent).toEqual([
    [4, "e"],
    [2, "c"],
  ]);
});
