/**
 * Threads that share a list of tasks. Workers claim tasks from the last one backwards while the main
 * thread goes forwards, so all stay busy until they meet. The main thread can do any task itself.
 */

import type { MessagePort, Worker } from "node:worker_threads";

const CLAIM = { none: 0, main: 1, worker: 2 } as const;

/** A worker keeps almost nothing, so it needs a quarter of the usual space for new objects. */
const WORKER_LIMITS = { maxYoungGenerationSizeMb: 12 };

export interface WorkerData<Task> {
  readonly tasks: readonly Task[];
  /** For each task, who has claimed it. It is in shared memory. */
  readonly claims: Int32Array;
}

export interface Done<Result> {
  readonly result: Result;
  /** The arrays in the result that move to the main thread without being copied. */
  readonly moved: readonly ArrayBuffer[];
}

export class Pool<Task, Result> {
  readonly #tasks: Task[] = [];
  readonly #workers: Worker[] = [];
  readonly #results = new Map<number, Result>();
  #claims: Int32Array | undefined;
  #hasFailed = false;
  #wake = () => {};

  /** Returns a function to call once. It gives the result, or undefined if no worker took the task. */
  add(task: Task): () => Promise<Result | undefined> {
    const index = this.#tasks.push(task) - 1;
    return () => this.#take(index);
  }

  /** @param script it must call `workThrough` */
  async start(script: URL, workers: number): Promise<void> {
    if (workers < 1) return;
    const { Worker } = await import("node:worker_threads");
    this.#claims = new Int32Array(new SharedArrayBuffer(4 * this.#tasks.length));
    const workerData: WorkerData<Task> = { tasks: this.#tasks, claims: this.#claims };
    for (let left = workers; left > 0; left--) {
      this.#listenTo(
        new Worker(script, { workerData, execArgv: [], resourceLimits: WORKER_LIMITS }),
      );
    }
  }

  stop(): void {
    for (const worker of this.#workers) void worker.terminate();
  }

  #listenTo(worker: Worker): void {
    this.#workers.push(worker);
    worker.on("message", ([index, result]: [number, Result]) => {
      this.#results.set(index, result);
      this.#wake();
    });
    worker.on("error", (error) => {
      if (process.env.FEEDLINT_DEBUG) throw error;
    });
    // After an error, or when it has run out of memory. Its task is then left to this thread.
    worker.on("exit", (code) => {
      this.#hasFailed ||= code !== 0;
      this.#wake();
    });
  }

  async #take(index: number): Promise<Result | undefined> {
    if (!this.#claims) return undefined;
    const earlier = Atomics.compareExchange(this.#claims, index, CLAIM.none, CLAIM.main);
    while (earlier === CLAIM.worker && !this.#results.has(index) && !this.#hasFailed) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    const result = this.#results.get(index);
    this.#results.delete(index);
    return result;
  }
}

/** A worker's side of the pool. */
export async function workThrough<Task>(
  { tasks, claims }: WorkerData<Task>,
  port: Pick<MessagePort, "postMessage">,
  run: (task: Task) => Promise<Done<unknown>>,
): Promise<void> {
  for (const [index, task] of [...tasks.entries()].reverse()) {
    const earlier = Atomics.compareExchange(claims, index, CLAIM.none, CLAIM.worker);
    if (earlier === CLAIM.main) return;
    if (earlier === CLAIM.worker) continue;
    const { result, moved } = await run(task);
    port.postMessage([index, result], moved);
  }
}
