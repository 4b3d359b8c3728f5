import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN, feedlint, folderWith, inShell, PROJECT } from "../../support/run.js";

/** Its output is several times as much as a pipe holds. */
const LONG = "calendar examples/hotel --nights 1-5 --booked 2027-02-01 --format json";
/** Opening a pipe as a socket makes it non-blocking. */
const NON_BLOCKING = 'new (require("node:net").Socket)({ fd: 1, readable: false }).unref();';

describe.runIf(process.platform === "linux")("standard output", () => {
  test("is whole in a file, and in a full pipe that does not make its writer wait", () => {
    const { stdout } = feedlint(LONG);
    expect(stdout.length).toBeGreaterThan(200_000);
    const folder = folderWith({ "set-up.cjs": NON_BLOCKING });
    const command = `'${process.execPath}' --require '${folder}/set-up.cjs' '${BIN}' ${LONG}`;
    const slowReader = "(dd bs=1 count=1; sleep 1; cat)";
    expect(inShell(`${command} | ${slowReader}`, PROJECT).stdout === stdout).toBe(true);
    inShell(`feedlint ${LONG} > '${folder}/out'`, PROJECT);
    expect(readFileSync(join(folder, "out"), "utf8") === stdout).toBe(true);
  });

  test("may be closed early by its reader", () => {
    const { stdout, stderr } = inShell(`(feedlint ${LONG}; echo $? >&2) | head -c 1`, PROJECT);
    expect([stdout, stderr]).toEqual(["{", "0\n"]);
  });

  test.each([
    ["a pipe", "", ""],
    ["a pipe that takes the notices too", "", "2>&1"],
    ["a non-blocking pipe", NON_BLOCKING, ""],
  ])("that is closed early does not lose the report for a file: %s", (_, setUp, redirect) => {
    const folder = folderWith({ "set-up.cjs": setUp });
    const command = `'${process.execPath}' --require '${folder}/set-up.cjs' '${BIN}' ${LONG}`;
    const both = `${command} --format 'json=${folder}/report.json' ${redirect}`;
    const lateReader = "(dd bs=1 count=1; sleep 0.3)";
    inShell(`(${both}; echo $? > '${folder}/status') | ${lateReader}`, PROJECT);
    expect(readFileSync(join(folder, "status"), "utf8")).toBe("0\n");
    expect(JSON.parse(readFileSync(join(folder, "report.json"), "utf8")).hotel).toBe("quay-house");
  });

  test.each(["> /dev/full", "1< package.json"])("that takes nothing is an error: %s", (to) => {
    const { status, stderr } = inShell(`feedlint explain rate-jump ${to}`, PROJECT);
    expect([status, stderr]).toEqual([2, expect.stringContaining("cannot write the result")]);
  });
});
