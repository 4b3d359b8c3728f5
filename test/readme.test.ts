import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { feedlint, PROJECT } from "./support/run.js";

const README = readFileSync(join(PROJECT, "README.md"), "utf8");
const blocks = (language) =>
  [...README.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, text]) => text);

const commands = blocks("sh")
  .flatMap((block) => block.replaceAll("\\\n", "").split(/\n|&&/))
  .map((command) => /^\s*npx feedlint (.*?)\s*(#.*)?$/.exec(command)?.[1])
  .filter(Boolean);

/** Runs a command as it would run in another year. */
function runIn(year, command) {
  const clock = `data:text/javascript,Date.now=()=>Date.UTC(${year},0)`;
  return feedlint(command.split(/ +/), { env: { NODE_OPTIONS: `--import=${clock}` } });
}

test.each(commands)("`feedlint %s` works, whatever the date", (command) => {
  const result = runIn(2020, command);
  expect(result).toMatchObject({ status: /broken|^compare/.test(command) ? 1 : 0, stderr: "" });
  expect(runIn(2040, command)).toEqual(result);
});

test("the output that the README shows is what those commands print", () => {
  const printed = commands.map((command) => runIn(2030, command).stdout).join("");
  const shown = blocks("text").flatMap((block) => block.split("\n"));
  expect(shown.length).toBeGreaterThan(5);
  expect(shown.filter((line) => !printed.includes(line))).toEqual([]);
});
