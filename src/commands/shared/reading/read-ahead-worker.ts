import { parentPort, workerData } from "node:worker_threads";
import { FormatChooser } from "../../../engine/files/recognise.js";
import { CLAIM, type WorkerData, type WorkerMessage } from "../../../engine/threads/read-ahead.js";
import { lintChunk } from "../../../engine/xml/lint-xml.js";
import { HOTEL_FORMATS } from "../../../hotel/formats/index.js";

async function readBackwards({ tasks, request, claims }: WorkerData): Promise<void> {
  for (const [index, task] of [...tasks.entries()].reverse()) {
    const earlier = Atomics.compareExchange(claims, index, CLAIM.none, CLAIM.worker);
    if (earlier === CLAIM.main) return;
    if (earlier === CLAIM.worker) continue;
    const { path, kind, settings } = task;
    const chooser = new FormatChooser({ formats: HOTEL_FORMATS, settings }, kind);
    const result = await lintChunk(path, task, { settings, request, chooser });
    const moved = result?.stretches.map(({ items }) => items.numbers.buffer);
    parentPort?.postMessage([index, result] satisfies WorkerMessage, moved);
  }
}

void readBackwards(workerData);
