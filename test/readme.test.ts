import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { feedlint, folderWith, PROJECT } from "./support/run.js";
import { spawned } from "./support/server.js";

const README = readFileSync(join(PROJECT, "README.md"), "utf8");
const blocks = (language, page = README) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, text]) => text);

const allCommands = blocks("sh")
  .flatMap((block) => block.replaceAll("\\\n", "").split(/\n|&&/))
  .map((command) => /^\s*npx feedlint (.*?)\s*(#.*)?$/.exec(command)?.[1])
  .filter(Boolean);
/** The server runs until it is stopped. */
const commands = allCommands.filter((command) => !command.startsWith("serve"));

test("the server's command starts it, with the page", async () => {
  const [, ...args] = allCommands.find((command) => command.startsWith("serve")).split(" ");
  expect((await (await spawned(args)).get("/")).body).toContain("Try a promotion");
});

/** Runs a command as it would run in another year. */
function runIn(year, command) {
  const clock = `data:text/javascript,Date.now=()=>Date.UTC(${year},0)`;
  const [args, stdin] = command.split(" < ");
  const input = stdin && readFileSync(join(PROJECT, stdin));
  return feedlint(args.split(/ +/), { input, env: { NODE_OPTIONS: `--import=${clock}` } });
}

/** Runs the TypeScript examples, which have no syntax that is not also JavaScript. */
function runPrograms() {
  const run = (program) =>
    execFileSync(process.execPath, ["--input-type=module", "--eval", program], { cwd: PROJECT });
  return blocks("ts").map(run).join("");
}

test("the TypeScript examples of the README and of the library's page compile", () => {
  const page = readFileSync(join(PROJECT, "docs/library.md"), "utf8");
  const programs = [...blocks("ts"), ...blocks("ts", page)];
  const files = Object.fromEntries(programs.map((program, index) => [`${index}.mts`, program]));
  const cwd = folderWith({ ...files, "node_modules/.keep": "" });
  symlinkSync(PROJECT, join(cwd, "node_modules/feedlint"));
  symlinkSync(join(PROJECT, "node_modules/@types"), join(cwd, "node_modules/@types"));
  const flags = "--strict --noEmit --module nodenext --types node --skipLibCheck".split(" ");
  const tsc = join(PROJECT, "node_modules/.bin/tsc");
  const result = spawnSync(tsc, [...flags, ...Object.keys(files)], { cwd, encoding: "utf8" });
  expect(result).toMatchObject({ stdout: "", status: 0 });
});

test.each(commands)("`feedlint %s` works, whatever the date", (command) => {
  const result = runIn(2020, command);
  expect(result).toMatchObject({ status: /broken|^compare/.test(command) ? 1 : 0, stderr: "" });
  expect(runIn(2040, command)).toEqual(result);
});

test("the output that the README shows is what those commands print", () => {
  const printed = commands.map((command) => runIn(2030, command).stdout).join("") + runPrograms();
  const shown = blocks("text").flatMap((block) => block.split("\n"));
  expect(shown.length).toBeGreaterThan(5);
  expect(shown.filter((line) => !printed.includes(line))).toEqual([]);
});
