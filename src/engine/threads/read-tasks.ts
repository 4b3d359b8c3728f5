/** What a worker can be asked to read, and how it does so. */

import type { FeedFile } from "../../input/feed-file.js";
import type { Packed } from "../../values/packed.js";
import type { FileSettings } from "../config/settings.js";
import type { ReadRequest } from "../files/file-reading.js";
import type { Format } from "../files/format.js";
import { FormatChooser } from "../files/recognise.js";
import { lintChunk } from "../xml/lint-xml.js";
import type { Chunk, ChunkResult } from "./chunk.js";
import type { Done } from "./pool.js";
import { type CleanFile, readIfClean } from "./whole-file.js";

interface ChunkTask extends Chunk {
  readonly path: string;
  readonly kind: string;
  readonly settings: FileSettings;
}

/** Small files go in batches, because each task costs a message between threads. */
export interface FilesTask {
  readonly files: { readonly file: FeedFile; readonly settings: FileSettings }[];
}

export type ReadTask = (ChunkTask | FilesTask) & { readonly request: ReadRequest };

export interface ReadResult {
  readonly chunk?: ChunkResult;
  readonly files?: readonly (CleanFile | undefined)[];
}

export async function runReadTask(
  task: ReadTask,
  formats: readonly Format[],
): Promise<Done<ReadResult>> {
  const { request } = task;
  if ("files" in task) {
    const files: (CleanFile | undefined)[] = [];
    for (const { file, settings } of task.files) {
      files.push(await readIfClean(file, { ...request, formats, settings }));
    }
    return { result: { files }, moved: buffersOf(files) };
  }
  const { path, kind, settings } = task;
  const chooser = FormatChooser.for({ formats, settings }, kind);
  const chunk = await lintChunk(path, task, { settings, request, chooser });
  return { result: { chunk }, moved: buffersOf(chunk?.stretches ?? []) };
}

function buffersOf(parts: readonly ({ readonly items: Packed } | undefined)[]): ArrayBuffer[] {
  return parts.flatMap((part) => part?.items.numbers.buffer ?? []);
}
