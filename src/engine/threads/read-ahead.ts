/** Shares a large input among threads: large files in chunks, and other files whole. */

import { availableParallelism } from "node:os";
import { type FeedFile, storedSizeOf } from "../../input/feed-file.js";
import { isCompressedName, isFeedName } from "../../input/paths/file-names.js";
import { findChunkBoundaries } from "../../input/xml/chunk-boundaries.js";
import { sumOf } from "../../values/collections.js";
import type { ReadRequest } from "../files/file-reading.js";
import type { XmlFormat } from "../files/format.js";
import type { LintOptions } from "../files/lint-file.js";
import type { LintedFile } from "../files/linted-file.js";
import { FormatChooser, firstTagNameIn } from "../files/recognise.js";
import type { Chunk, ChunkedFile } from "./chunk.js";
import { Pool } from "./pool.js";
import type { FilesTask, ReadResult, ReadTask } from "./read-tasks.js";
import { adoptFile, type CleanFile } from "./whole-file.js";

const CHUNK_BYTES = 1_000_000;
/** With less work than this, starting a thread takes more time than it saves. */
const BYTES_FOR_EACH_THREAD = 6_000_000;
/** A smaller file is read whole, since splitting it takes longer than that. */
const MIN_BYTES_TO_SPLIT = 64_000;
const BATCH_BYTES = 250_000;
/** To hand over a smaller file takes about as long as to read it. */
const MIN_BYTES_TO_SHARE = 16_000;
/** About how many times a compressed feed grows when it is unpacked. */
const COMPRESSION = 20;
const MAX_THREADS = 4;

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

/** About how long a file takes to read, in bytes of plain XML. It is 0 if it is not worth sharing. */
function workOf(file: FeedFile): number {
  if (typeof file.origin !== "string" || file.zipEntry !== undefined) return 0;
  const size = unlessUnreadable(() => storedSizeOf(file)) ?? 0;
  const work = size * (isCompressedName(file.path) ? COMPRESSION : 1);
  return work < MIN_BYTES_TO_SHARE ? 0 : work;
}

interface Batch extends FilesTask {
  work: number;
  readonly take: () => Promise<ReadResult | undefined>;
  result?: Promise<ReadResult | undefined>;
}

export class ReadAhead {
  readonly #pool = new Pool<ReadTask, ReadResult>();
  readonly #chunkedFiles = new Map<FeedFile, ChunkedFile>();
  readonly #wholeFiles = new Map<FeedFile, () => Promise<CleanFile | undefined>>();
  /** The last task, if more files can be added to it. */
  #batch: Batch | undefined;

  constructor(private readonly workerScript: URL) {}

  /** @param threads the maximum number of threads, including this one */
  async start(files: ReadonlyMap<FeedFile, LintOptions>, wanted: ReadRequest, threads?: number) {
    if (workersFor(Infinity, threads) < 1) return;
    const all = [...files].map(([file, options]) => ({ file, options, work: workOf(file) }));
    const total = sumOf(all, ({ work }) => work);
    if (workersFor(total, threads) < 1) return;

    const { dataOnly, onlyOwner, checkedOwners } = wanted;
    const request = { dataOnly, onlyOwner, checkedOwners };
    let shared = 0;
    for (const { file, options, work } of all) {
      const isShared =
        (work >= MIN_BYTES_TO_SPLIT && this.#planChunks(file, options, request)) ||
        (work > 0 && all.length > 1 && this.#planWhole(file, options, request, work));
      if (isShared) shared += work;
    }
    await this.#pool.start(this.workerScript, workersFor(shared, threads));
  }

  chunkedFile(file: FeedFile): ChunkedFile | undefined {
    return this.#chunkedFiles.get(file);
  }

  /** The result for a file, if a worker has read all of it. */
  async cleanFile(file: FeedFile, options: LintOptions): Promise<LintedFile | undefined> {
    const clean = await this.#wholeFiles.get(file)?.();
    this.#wholeFiles.delete(file);
    return clean && adoptFile(clean, file, options);
  }

  stop(): void {
    this.#pool.stop();
  }

  #planChunks(file: FeedFile, options: LintOptions, request: ReadRequest): boolean {
    const plan = unlessUnreadable(() => planChunks(file, options));
    if (!plan) return false;
    const { path, format } = plan;
    const chunks = plan.chunks.map((chunk) => {
      const { settings } = options;
      const take = this.#pool.add({ ...chunk, path, kind: format.kind, settings, request });
      return { ...chunk, take: async () => (await take())?.chunk };
    });
    this.#chunkedFiles.set(file, { path, format, chunks });
    this.#batch = undefined;
    return true;
  }

  #planWhole(
    file: FeedFile,
    { as, settings }: LintOptions,
    request: ReadRequest,
    work: number,
  ): boolean {
    if (as !== undefined || file.damage || !isFeedName(file.path)) return false;
    if (!this.#batch || this.#batch.work + work > BATCH_BYTES) {
      const files: FilesTask["files"] = [];
      this.#batch = { files, work: 0, take: this.#pool.add({ files, request }) };
    }
    const batch = this.#batch;
    const index = batch.files.push({ file, settings }) - 1;
    batch.work += work;
    this.#wholeFiles.set(file, async () => {
      batch.result ??= batch.take();
      return (await batch.result)?.files?.[index];
    });
    return true;
  }
}
