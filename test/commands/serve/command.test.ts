import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { feedlint, folderWith, inShell, PROJECT } from "../../support/run.js";
import { RATES, rateOf, spawned } from "../../support/server.js";

const MANUAL = readFileSync(join(PROJECT, "docs/serve.md"), "utf8");

test("the manual's session prints what the manual shows", async () => {
  const cwd = folderWith({});
  symlinkSync(join(PROJECT, "examples"), join(cwd, "examples"));
  const server = await spawned(/^feedlint serve (.*)/m.exec(MANUAL)[1].split(" "), cwd);
  const steps = /```console\n(.*?)```/s.exec(MANUAL)[1].split(/^\$ /m).slice(1);
  expect(steps).toHaveLength(5);
  const withoutTime = (text) => text.replace(/timestamp="[^"]+"/, "");
  for (const step of steps) {
    const [, line, shown] = /^([^\n]*)\n(.*)/s.exec(step);
    const local = line.replace("http://127.0.0.1:8787", server.address);
    const { stdout } = inShell(`export no_proxy=127.0.0.1; ${local}`, cwd);
    expect(withoutTime(stdout)).toBe(withoutTime(shown));
  }
});

test("it prints its address first, shows each message safely, and stops on SIGTERM", async () => {
  const server = await spawned([], folderWith({ "not-asked-for.xml": rateOf(100) }));
  expect(server.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\nMessages are kept in memory/);
  expect((await server.get("/api/hotels")).json.hotels).toEqual([]);
  const hotel = "H&#155;2J";
  for (const amount of [100, 1000]) await server.post(RATES, rateOf(amount, { hotel }));
  const { status, stderr } = await server.stop("SIGTERM");
  expect(status).toBe(0);
  expect(stderr).toMatch(/^#1 google rates for H.*: stored.*\n#2 .* warnings?\n.*rate-jump/s);
  expect(stderr).not.toContain("\u009b");
});

test("it does not start for other computers without a token", () => {
  const result = feedlint("serve --host 0.0.0.0 --port 0", { env: { FEEDLINT_TOKEN: undefined } });
  expect(result).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("--token"),
  });
});
