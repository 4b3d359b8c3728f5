import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { withSharedShapes } from "../scripts/share-shapes.js";

test("only an object that starts with a spread and goes on is rewritten", () => {
  const kept = 'const { a, ...rest } = b; f({ ...a }, { b, ...a }, [...a, b], "é😀 { ...a, b }");';
  expect(withSharedShapes(`${kept} g({ ...{ ...a, b }, ...c });`)).toBe(
    `${kept} g({ ...null, ...{ ...null, ...a, b }, ...c });`,
  );
});

test("the objects of a rewritten literal share one hidden class", () => {
  const code = `const all = Array.from({ length: 500 }, (_, a) => ({ ...{ a }, b: 1 }));`;
  const script = `${withSharedShapes(code)} %HaveSameMap(all[498], all[499])`;
  const answer = execFileSync(process.execPath, ["--allow-natives-syntax", "-p", script]);
  expect(String(answer).trim()).toBe("true");
});
