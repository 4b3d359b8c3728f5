import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const BIN = pathOf("../../bin/feedlint.js");

export const node = (...args) => ({ program: process.execPath, args });

/** @param exit the exit code to expect, so that a run that failed early is never timed */
export function feedlint(args, { exit = 0, withMemory = true } = {}) {
  const hook = withMemory ? ["--require", pathOf("peak-memory.cjs")] : [];
  return { ...node(...hook, BIN, ...args), exit };
}

function runOnce({ program, args, exit = 0 }) {
  const options = { stdio: ["ignore", "pipe", "pipe", "pipe"], maxBuffer: 2 ** 30 };
  const start = performance.now();
  const { status, error, stdout, stderr, output } = spawnSync(program, args, options);
  const seconds = (performance.now() - start) / 1000;
  if (error || status !== exit) {
    throw new Error(`${program} ${args.join(" ")}\ngave ${error ?? status}: ${stderr}`);
  }
  return { seconds, megabytes: (Number(output[3]) * 1024) / 1e6, stdout };
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** Runs the commands in turn, round after round. Each `ratio` compares with the first command. */
export function measure(rounds, ...commands) {
  const runs = Array.from({ length: rounds }, () => commands.map(runOnce));
  return commands.map((_, index) => ({
    seconds: median(runs.map((round) => round[index].seconds)),
    ratio: median(runs.map((round) => round[index].seconds / round[0].seconds)),
    megabytes: Math.max(...runs.map((round) => round[index].megabytes)),
    stdout: String(runs[0][index].stdout),
  }));
}
