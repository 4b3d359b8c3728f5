import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { globSync } from "tinyglobby";
import { expect, test, vi } from "vitest";
import { check, simulate, UsageError } from "../../../src/index.js";
import { SEED } from "../../support/arbitraries.js";
import { slips } from "../../support/mutations.js";
import { PROJECT } from "../../support/run.js";

/** While it has sizes, bytes reach the decoder in chunks of those sizes, round and round. */
const chunking = vi.hoisted(() => ({ sizes: [], chunks: 0 }));

vi.mock("../../../src/input/feed-file.js", async (original) => {
  const real = await original();
  async function* recut(whole) {
    for await (const bytes of whole) {
      for (let start = 0; start < bytes.length; ) {
        const size = chunking.sizes[chunking.chunks++ % chunking.sizes.length];
        yield bytes.subarray(start, start + size);
        start += size;
      }
    }
  }
  async function peek(chunks, length) {
    const { head, whole } = await real.peek(chunks, length);
    return { head, whole: chunking.sizes.length > 0 ? recut(whole) : whole };
  }
  return { ...real, peek };
});

const cwd = join(PROJECT, "examples");
const EXAMPLES = globSync("**/*.{xml,csv,tsv,json}", { cwd, ignore: ["ci/**", "website-*"] })
  .sort()
  .map((path) => ({ path, content: readFileSync(join(cwd, path), "utf8") }));
const RUNS = Number(process.env.FEEDLINT_FUZZ_RUNS ?? 40);

const optionsFor = (path) => ({ target: path.startsWith("microsoft") ? "microsoft" : "google" });

test.each(EXAMPLES.map(({ path }) => path))(
  "no slip in %s crashes check or simulate",
  async (path) => {
    const folder = EXAMPLES.filter((it) => dirname(it.path) === dirname(path));
    const property = fc.asyncProperty(slips, async (mutate) => {
      const feeds = folder.map((it) =>
        it.path === path ? { path, content: mutate(it.content) } : it,
      );
      const { files } = await check(feeds, optionsFor(path));
      const lines = feeds.find((it) => it.path === path).content.split(/\r\n?|\n/).length;
      for (const { line, column, message } of files.find((it) => it.path === path).issues) {
        expect(line >= 1 && line <= lines && column >= 1, `${line}:${column} ${message}`).toBe(
          true,
        );
        expect(message).not.toMatch(/undefined|NaN|\[object/);
      }
      const stay = { checkin: "2027-05-06", nights: 3, booked: "2027-02-01", ...optionsFor(path) };
      const outcome = await simulate(feeds, stay).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(UsageError);
    });
    await fc.assert(property, { seed: SEED, numRuns: RUNS });
  },
);

test.each(EXAMPLES.map(({ path }) => path))(
  "no word in %s is taken for JavaScript's own",
  async (path) => {
    const { content } = EXAMPLES.find((it) => it.path === path);
    for (const word of new Set(content.match(/\b[A-Za-z]\w*/g))) {
      const feed = {
        path,
        content: content.replace(new RegExp(`\\b${word}\\b`, "g"), "constructor"),
      };
      expect(JSON.stringify(await check(feed, optionsFor(path))), word).not.toContain(
        "native code",
      );
    }
  },
);

test("the issues are the same wherever chunks end", async () => {
  const saved = fc.constantFrom(
    (text) => Buffer.from(text),
    (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  );
  const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1, maxLength: 6 });
  const file = fc.noBias(fc.constantFrom(...EXAMPLES));
  const property = fc.asyncProperty(
    file,
    slips,
    saved,
    sizes,
    async ({ path, content }, mutate, save, cuts) => {
      const feed = { path, content: save(mutate(content)) };
      chunking.sizes = [];
      const whole = await check(feed, optionsFor(path));
      chunking.sizes = cuts;
      const inChunks = await check(feed, optionsFor(path));
      chunking.sizes = [];
      expect(inChunks).toEqual(whole);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: RUNS * 20 });
  expect(chunking.chunks).toBeGreaterThan(10_000);
});
