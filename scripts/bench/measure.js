import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export const node = (...args) => ({ program: process.execPath, args });

/**
 * @param exit the exit code to expect, so that a run that failed early is never timed
 * @param build the folder of another build of feedlint
 */
export function feedlint(args, { exit = 0, withMemory = true, build = pathOf("../..") } = {}) {
  const hook = withMemory ? ["--require", pathOf("peak-memory.cjs")] : [];
  return { ...node(...hook, join(build, "bin/feedlint.js"), ...args), exit };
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

/**
 * Runs a command and the others in turn, round after round. A ratio is the median of the rounds'
 * own ratios, so a machine that slows down for a while affects both sides.
 * @param others commands by name. Those that are undefined are left out.
 */
export function measure(rounds, command, others = {}) {
  const peers = Object.entries(others).filter(([, peer]) => peer);
  const runs = Array.from({ length: rounds }, () => ({
    theirs: peers.map(([, peer]) => runOnce(peer)),
    own: runOnce(command),
  }));
  return {
    seconds: median(runs.map(({ own }) => own.seconds)),
    megabytes: Math.max(...runs.map(({ own }) => own.megabytes)),
    stdout: String(runs[0].own.stdout),
    ratios: peers.map(([name], index) => ({
      name,
      ratio: median(runs.map(({ own, theirs }) => own.seconds / theirs[index].seconds)),
    })),
  };
}
