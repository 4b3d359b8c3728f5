import { join } from "node:path";
import { expect, test } from "vitest";
import { readConfig } from "../../../src/engine/config/config.js";
import { defineRule } from "../../../src/engine/rules/rule.js";
import { folderWith } from "../../support/run.js";

const RULE = defineRule({
  code: 20999,
  name: "some-rule",
  topic: { slug: "a", title: "A" },
  status: "error",
  summary: "",
  why: "",
  options: { days: { default: 5, minimum: 2, maximum: 9, description: "" } },
});

function stored(data) {
  const folder = folderWith({ "a.json": JSON.stringify({ version: 1, ...data }) });
  return { folder, path: join(folder, "a.json") };
}
const withDays = (days) => ({ rules: { "some-rule": { options: { days } } } });

test.each([2, 9])("an option may be %i, which is an end of its range", (days) => {
  const { rules } = readConfig(stored(withDays(days)).path, [RULE]).forFile("a.xml");
  expect(rules.get("some-rule").options).toEqual({ days });
});

test.each([
  [withDays(1), "must be from 2 to 9, not 1"],
  [withDays(10), "must be from 2 to 9, not 10"],
  [{ version: 2 }, "needs a newer feedlint"],
  [{ rules: { "some-rule": { options: { dyas: 3 } } } }, 'did you mean "days"?'],
])("the config %j is refused", (data, message) => {
  expect(() => readConfig(stored(data).path, [RULE])).toThrow(message);
});

test.each([
  ["other.xml", undefined, "warning", 3],
  ["eu/a.xml", "microsoft", "warning", 4],
  ["eu/old/a.xml", "google", "off", 4],
])("for %s, later overrides win and the other settings are kept", (name, target, level, days) => {
  const { folder, path } = stored({
    rules: { 20999: { level: "warning", options: { days: 3 } } },
    overrides: [
      { paths: ["eu/"], target: "microsoft", ...withDays(4) },
      { paths: ["eu/old"], target: "google", rules: { "some-rule": "off" } },
    ],
  });
  expect(readConfig(path, [RULE]).forFile(join(folder, name))).toEqual({
    target,
    rules: new Map([["some-rule", { level, options: { days } }]]),
  });
});
