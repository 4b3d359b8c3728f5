import type { Example } from "../../../engine/rules/example.js";

/** An upload that starts with a byte order mark, which cannot be shown. */
export function upload(shown: string, content = () => shown): Example {
  return { shown, files: () => [{ path: "upload.csv", content: `\uFEFF${content()}\n` }] };
}

/** Rows under a header and the `Format Version` row. Short rows get empty cells. */
export function bulkText(columns: string, rows: readonly string[]): string {
  const width = columns.split(",").length + 2;
  const filled = (row: string) => row + ",".repeat(Math.max(0, width - row.split(",").length));
  const version = `Format Version${",".repeat(width - 1)}6.0`;
  return [`Type,${columns},Name`, version, ...rows.map(filled)].join("\n");
}

export function records(columns: string, ...rows: string[]): Example {
  return upload(bulkText(columns, rows));
}

const NODE = "Parent Id,Id,Parent Criterion Id,Sub Type";
export const HOTEL_COLUMNS = `${NODE},Hotel Attribute,Hotel Attribute Value,Is Excluded,Bid`;
export const PRODUCT_COLUMNS = `${NODE},Product Condition 1,Product Value 1,Is Excluded,Bid`;
const PRODUCT_ROW = "Ad Group Product Partition,71";

export const hotelRow = (node: string, adGroup = 71) =>
  `Ad Group Hotel Listing Group,${adGroup},${node}`;

export const hotelTree = (...nodes: string[]) =>
  records(HOTEL_COLUMNS, ...nodes.map((node) => hotelRow(node)));

/** @param more further columns, after the bid */
export const productTree = (nodes: string[], ...more: string[]) =>
  records([PRODUCT_COLUMNS, ...more].join(), ...nodes.map((node) => `${PRODUCT_ROW},${node}`));

export const ROOT = "-1,,Subdivision,All,,false";
export const BRAND = "-2,-1,Unit,Brand,Harbour,false,1.20";
export const OTHER_BRANDS = "-3,-1,Unit,Brand,,false,0.40";
export const ONLY_ROOT = "-1,,Unit,All,,false,0.40";
export const validTreeAnd = (...nodes: string[]) => hotelTree(ROOT, BRAND, OTHER_BRANDS, ...nodes);
export const VALID_TREE = validTreeAnd();

/** A root, and one "everything else" node for each operand. Each is the parent of the next. */
export function chain(...operands: string[]): string[] {
  const below = operands.map((operand, index) => {
    const isLeaf = index === operands.length - 1;
    const rest = isLeaf ? `Unit,${operand},,false,0.40` : `Subdivision,${operand},,false`;
    return `${-index - 2},${-index - 1},${rest}`;
  });
  return [ROOT, ...below];
}

export function treeOfSize(size: number, shown: string) {
  const leaf = (_: unknown, index: number) => `,-1,Unit,HotelId,H${index},false,1.20`;
  const nodes = () => [...chain("HotelId"), ...Array.from({ length: size - 2 }, leaf)];
  const rows = () => nodes().map((node) => hotelRow(node));
  return upload(shown, () => bulkText(HOTEL_COLUMNS, rows()));
}
