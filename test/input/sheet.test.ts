import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { findHeader, readSheet } from "../../src/input/sheet.js";

const headerOf = (text) => findHeader(text, (has) => has("Hotel id"));

async function rowsOf(...chunks) {
  const rows = [];
  const layout = headerOf(chunks.join(""));
  await readSheet(Readable.from(chunks), layout, { row: (row) => rows.push(row) });
  return rows;
}

describe("the header", () => {
  test.each([
    [19, 19],
    [20, undefined],
  ])("below %i other rows is found at %s", (above, expected) => {
    expect(headerOf(`${"title\n".repeat(above)}hotel id,name`)?.rowsAbove).toBe(expected);
  });

  test.each([
    ["HOTEL_ID", ","],
    ["hotel-id\tname", "\t"],
    ["hotel id,name\nHotelId;name;city", ";"],
    ["hotel id,name,city\nHotelId;name", ","],
  ])("of %j has the separator %j", (text, separator) => {
    expect(headerOf(text).separator).toBe(separator);
  });
});

test("a cell is trimmed, and the first of two columns with one name is used", async () => {
  const [row] = await rowsOf("hotel id,name,Name\n , a ,b");
  expect(["hotel id", "name", "city"].map((it) => row.get(it))).toEqual([
    undefined,
    "a",
    undefined,
  ]);
});

test("rows and positions are the same wherever a chunk ends", async () => {
  const text = 'title\nhotel id,name,city\n1,"a,""b""\nc",Cork\n2,,Cobh\n';
  for (let end = 1; end < text.length; end++) {
    const rows = await rowsOf(text.slice(0, end), text.slice(end));
    expect(rows.map((row) => [row.number, row.cells, row.mark("name"), row.mark("city")])).toEqual([
      [
        3,
        ["1", 'a,"b"\nc', "Cork"],
        { line: 3, column: 3, length: 8 },
        { line: 4, column: 4, length: 4 },
      ],
      [4, ["2", "", "Cobh"], { line: 5, column: 3, length: 1 }, { line: 5, column: 4, length: 4 }],
    ]);
  }
});

test("a cell that the row does not have is marked by the whole row", async () => {
  const [row] = await rowsOf("hotel id,name,city\n12,Inn\n");
  expect(row.mark("city")).toEqual({ line: 2, column: 1, length: 6 });
});
