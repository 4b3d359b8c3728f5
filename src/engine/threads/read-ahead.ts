/**
 * Worker threads for large inputs. They claim chunks from the last one backwards while this
 * thread reads from the first, so all threads stay busy until they meet.
 */

import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import { type FeedFile, storedSizeOf } from "../../input/feed-file.js";
import { findChunkBoundaries } from "../../input/xml/chunk-boundaries.js";
import { sumOf } from "../../values/collections.js";
import type { FileSettings } from "../config/settings.js";
import type { ReadRequest } from "../files/file-reading.js";
import type { XmlFormat } from "../files/format.js";
import type { LintOptions } from "../files/lint-file.js";
import { FormatChooser, firstTagNameIn } from "../files/recognise.js";
import type { Chunk, ChunkedFile, ChunkResult } from "./chunk.js";

const CHUNK_BYTES = 1_000_000;
/** With less work than this, starting a thread takes more time than it saves. */
const BYTES_FOR_EACH_THREAD = 6_000_000;
/** To plan a smaller file and hand it over takes longer than to read it. */
const MIN_FILE_BYTES = 16_000;
const MAX_THREADS = 4;

export const CLAIM = { none: 0, main: 1, worker: 2 } as const;

export interface Task extends Chunk {
  readonly path: string;
  readonly kind: string;
  readonly settings: FileSettings;
}

export interface WorkerData {
  readonly tasks: readonly Task[];
  readonly request: ReadRequest;
  /** For each task, who has claimed it. It is in shared memory. */
  readonly claims: Int32Array;
}

export type WorkerMessage = [task: number, result: ChunkResult | undefined];

/** Splits a file into chunks, if it is an uncompressed file on disk and its format allows it. */
export function planChunks(file: FeedFile, options: LintOptions, spacing = CHUNK_BYTES) {
  const { origin: path, zipEntry } = file;
  if (typeof path !== "string" || zipEntry !== undefined) return undefined;
  let format = undefined as XmlFormat | undefined;
  const cuts = findChunkBoundaries(path, spacing, (head) => {
    format = FormatChooser.for(options, options.as).xmlFormatFor(firstTagNameIn(head) ?? "");
    return format?.independentRecords;
  });
  const [firstRecordEnd, ...ends] = cuts;
  if (!format || firstRecordEnd === undefined || ends.length === 0) return undefined;
  const chunks = ends.map(
    (end, index): Chunk => ({ firstRecordEnd, start: cuts[index] ?? 0, end }),
  );
  return { path, format, chunks };
}

/** A file that cannot be opened is reported later, when it is read. */
function unlessUnreadable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Error && "syscall" in error) return undefined;
    throw error;
  }
}

function workersFor(bytes: number, threads: number | undefined): number {
  const allowed = threads ?? Math.min(availableParallelism(), MAX_THREADS);
  return Math.min(allowed, Math.floor(bytes / BYTES_FOR_EACH_THREAD)) - 1;
}

export class ReadAhead {
  readonly #chunkedFiles = new Map<FeedFile, ChunkedFile>();
  readonly #tasks: Task[] = [];
  readonly #workers: Worker[] = [];
  readonly #results = new Map<number, ChunkResult | undefined>();
  #claims: Int32Array = new Int32Array();
  #hasFailed = false;
  #wake = () => {};

  constructor(private readonly workerScript: URL) {}

  /** @param threads the maximum number of threads, including this one */
  async start(files: ReadonlyMap<FeedFile, LintOptions>, request: ReadRequest, threads?: number) {
    const large = [...files]
      .map(([file, options]) => ({
        file,
        options,
        size: unlessUnreadable(() => storedSizeOf(file)) ?? 0,
      }))
      .filter(({ size }) => size >= MIN_FILE_BYTES);
    if (
      workersFor(
        sumOf(large, ({ size }) => size),
        threads,
      ) < 1
    )
      return;
    for (const { file, options } of large) this.#plan(file, options);
    const { dataOnly, onlyOwner, checkedOwners } = request;
    const tasks = this.#tasks;
    const bytes = tasks.reduce((sum, { start, end }) => sum + end - start, 0);
    this.#claims = new Int32Array(new SharedArrayBuffer(4 * tasks.length));

    const { Worker } = await import("node:worker_threads");
    const workerData: WorkerData = {
      tasks,
      request: { dataOnly, onlyOwner, checkedOwners },
      claims: this.#claims,
    };
    for (let left = workersFor(bytes, threads); left > 0; left--) {
      this.#listenTo(new Worker(this.workerScript, { workerData, execArgv: [] }));
    }
  }

  chunkedFile(file: FeedFile): ChunkedFile | undefined {
    return this.#chunkedFiles.get(file);
  }

  stop(): void {
    for (const worker of this.#workers) void worker.terminate();
  }

  #plan(file: FeedFile, options: LintOptions): void {
    const plan = unlessUnreadable(() => planChunks(file, options));
    if (!plan) return;
    const { path, format } = plan;
    const chunks = plan.chunks.map((chunk) => {
      const task = { ...chunk, path, kind: format.kind, settings: options.settings };
      const index = this.#tasks.push(task) - 1;
      return { ...chunk, take: () => this.#take(index) };
    });
    this.#chunkedFiles.set(file, { path, format, chunks });
  }

  #listenTo(worker: Worker): void {
    this.#workers.push(worker);
    worker.on("message", ([task, result]: WorkerMessage) => {
      this.#results.set(task, result);
      this.#wake();
    });
    // If a worker fails, this thread reads its chunks instead.
    worker.on("error", (error) => {
      if (process.env.FEEDLINT_DEBUG) throw error;
      this.#hasFailed = true;
      this.#wake();
    });
  }

  async #take(task: number): Promise<ChunkResult | undefined> {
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
