import { parentPort, workerData } from "node:worker_threads";
import { workThrough } from "../../../engine/threads/pool.js";
import { type ReadTask, runReadTask } from "../../../engine/threads/read-tasks.js";
import { USUAL_FORMATS } from "./usual-formats.js";

if (parentPort) {
  void workThrough<ReadTask>(workerData, parentPort, (task) => runReadTask(task, USUAL_FORMATS));
}
