import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOfAmount } from "../../src/values/amount-codes.js";
import { Packer, Unpacker } from "../../src/values/packed.js";
import { SEED } from "../support/arbitraries.js";

const unpackerOf = (packer) =>
  new Unpacker(structuredClone(packer.finish()), (line, column) => ({ path: "a", line, column }));

test("numbers, flags, values and amounts come back exactly as they were packed", () => {
  const amounts = fc.oneof(
    fc.stringMatching(/^[+-]?\d{0,11}\.?\d{0,9}$/),
    fc.stringMatching(/^\d{1,5}(\.\d{1,3})?$/),
    fc.constantFrom(undefined, "1.2.3", "1e3", "1:0", "1/0"),
  );
  const fields = fc.oneof(
    fc.tuple(fc.constant("number"), fc.oneof(fc.integer(), fc.maxSafeInteger())),
    fc.tuple(fc.constant("flag"), fc.boolean()),
    fc.tuple(fc.constant("value"), fc.constantFrom(undefined, "", "a", 0, 1.5, false, ["b"])),
    { weight: 3, arbitrary: fc.tuple(fc.constant("amount"), amounts) },
  );
  const property = fc.property(fc.array(fields, { size: "large" }), (written) => {
    const packer = new Packer();
    for (const [kind, value] of written) packer[kind](value);
    const rows = unpackerOf(packer);
    expect(written.map(([kind]) => [kind, rows[kind]()])).toEqual(written);
    expect(rows.isAtEnd).toBe(true);
  });
  fc.assert(property, { seed: SEED, numRuns: 200 });
});

test.each([
  [2 ** 31 - 1, 4],
  [2 ** 31, 8],
  [-(2 ** 31), 4],
  [-(2 ** 31) - 1, 8],
])("the column %d is kept in %d bytes", (column, bytes) => {
  const packer = new Packer();
  packer.position({ line: 1, column });
  expect(packer.finish().numbers.BYTES_PER_ELEMENT).toBe(bytes);
  expect(unpackerOf(packer).source()).toEqual({ path: "a", line: 1, column });
});

test.each([
  ["0", true],
  ["0.50", true],
  ["00.50", false],
  [".5", false],
  ["5.", false],
  ["134217727", true],
  ["134217728", false],
  ["1.2345678", true],
  ["1.23456789", false],
])("the amount %s fits in a number: %s", (text, fits) => {
  expect(codeOfAmount(text) !== undefined).toBe(fits);
});

test("a part can be passed over, and read later", () => {
  const packer = new Packer();
  packer.part(() => packer.list([7, 8], (number) => packer.number(number)));
  packer.number(9);
  const rows = unpackerOf(packer);
  const start = rows.skipPart();
  expect(rows.number()).toBe(9);
  expect(rows.at(start).list(() => rows.number())).toEqual([7, 8]);
});
