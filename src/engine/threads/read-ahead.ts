/**
 * Worker threads for large inputs. They claim stretches from the last one backwards while this
 * thread reads from the first, so the work is shared out evenly wherever the two meet.
 */

import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import { type FeedFile, storedSizeOf } from "../../input/feed-file.js";
import { findCuts } from "../../input/xml/chunk-boundaries.js";
import type { FileSettings } from "../config/settings.js";
import type { Purpose } from "../files/file-reading.js";
import type { XmlFormat } from "../files/format.js";
import type { LintOptions } from "../files/lint-file.js";
import { FormatChooser, firstTagNameIn } from "../files/recognise.js";
import type { CleanStretch, CutFile, Stretch } from "./chunk.js";

const STRETCH_BYTES = 1_000_000;
/** With less than this for it to do, a thread is still warming up when the work is done. */
const BYTES_FOR_EACH_THREAD = 6_000_000;
const MOST_THREADS = 4;

export const CLAIM = { none: 0, main: 1, worker: 2 } as const;

export interface Task extends Stretch {
  readonly path: string;
  readonly kind: string;
  readonly settings: FileSettings;
}

export interface WorkerData {
  readonly tasks: readonly Task[];
  readonly purpose: Purpose;
  /** For each task, who has claimed it. It is in shared memory. */
  readonly claims: Int32Array;
}

export type WorkerMessage = [task: number, result: CleanStretch | undefined];

/** The stretches of a plain file on disk whose format allows them. */
export function planStretches(file: FeedFile, options: LintOptions, spacing = STRETCH_BYTES) {
  const { origin: path, zipEntry } = file;
  if (typeof path !== "string" || zipEntry !== undefined) return undefined;
  let format = undefined as XmlFormat | undefined;
  const cuts = findCuts(path, spacing, (head) => {
    format = new FormatChooser(options, options.as).xmlFormatFor(firstTagNameIn(head) ?? "");
    return format?.independentRecords?.name;
  });
  const [firstCut, ...ends] = cuts;
  if (!format || firstCut === undefined || ends.length === 0) return undefined;
  const stretches = ends.map((end, index): Stretch => ({ firstCut, start: cuts[index] ?? 0, end }));
  return { path, format, stretches };
}

/** A file that cannot be opened is reported when its turn comes. */
function unlessUnreadable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Error && "syscall" in error) return undefined;
    throw error;
  }
}

function workersFor(bytes: number, threads: number | undefined): number {
  const allowed = threads ?? Math.min(availableParallelism(), MOST_THREADS);
  return Math.min(allowed, Math.floor(bytes / BYTES_FOR_EACH_THREAD)) - 1;
}

export class ReadAhead {
  readonly #cutFiles = new Map<FeedFile, CutFile>();
  readonly #tasks: Task[] = [];
  readonly #workers: Worker[] = [];
  readonly #results = new Map<number, CleanStretch | undefined>();
  #claims: Int32Array = new Int32Array();
  #hasFailed = false;
  #wake = () => {};

  constructor(private readonly workerScript: URL) {}

  /** @param threads the most to use, this one included */
  async start(files: ReadonlyMap<FeedFile, LintOptions>, purpose: Purpose, threads?: number) {
    let stored = 0;
    for (const file of files.keys()) stored += unlessUnreadable(() => storedSizeOf(file)) ?? 0;
    if (workersFor(stored, threads) < 1) return;
    for (const [file, options] of files) this.#plan(file, options);
    const tasks = this.#tasks;
    const bytes = tasks.reduce((sum, { start, end }) => sum + end - start, 0);
    this.#claims = new Int32Array(new SharedArrayBuffer(4 * tasks.length));

    const { Worker } = await import("node:worker_threads");
    const workerData: WorkerData = { tasks, purpose, claims: this.#claims };
    for (let left = workersFor(bytes, threads); left > 0; left--) {
      this.#listenTo(new Worker(this.workerScript, { workerData, execArgv: [] }));
    }
  }

  cutFile(file: FeedFile): CutFile | undefined {
    return this.#cutFiles.get(file);
  }

  stop(): void {
    for (const worker of this.#workers) void worker.terminate();
  }

  #plan(file: FeedFile, options: LintOptions): void {
    const plan = unlessUnreadable(() => planStretches(file, options));
    if (!plan) return;
    const { path, format } = plan;
    const stretches = plan.stretches.map((stretch) => {
      const task = { ...stretch, path, kind: format.kind, settings: options.settings };
      const index = this.#tasks.push(task) - 1;
      return { ...stretch, take: () => this.#take(index) };
    });
    this.#cutFiles.set(file, { path, format, stretches });
  }

  #listenTo(worker: Worker): void {
    this.#workers.push(worker);
    worker.on("message", ([task, result]: WorkerMessage) => {
      this.#results.set(task, result);
      this.#wake();
    });
    // Nothing is lost but time: what a worker leaves undone is read here.
    worker.on("error", (error) => {
      if (process.env.FEEDLINT_DEBUG) throw error;
      this.#hasFailed = true;
      this.#wake();
    });
  }

  async #take(task: number): Promise<CleanStretch | undefined> {
    const earlier = Atomics.compareExchange(this.#claims, task, CLAIM.none, CLAIM.main);
    while (earlier === CLAIM.worker && !this.#results.has(task) && !this.#hasFailed) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    const result = this.#results.get(task);
    this.#results.delete(task);
    return result;
  }
}
