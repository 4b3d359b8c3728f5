import { issues } from "./ask.js";

export const NODE_COLUMNS =
  "Parent Id,Id,Parent Criterion Id,Sub Type,Hotel Attribute,Hotel Attribute Value," +
  "Is Excluded,Bid,Status";
export const PRODUCT_COLUMNS = NODE_COLUMNS.replace(
  "Hotel Attribute,Hotel Attribute Value",
  "Product Condition 1,Product Value 1",
);

/** An upload whose first row is on line 3. Short rows are filled up with empty cells. */
export function sheet(columns, rows) {
  const width = columns.split(",").length + 2;
  const filled = (row) => {
    const cells = row.replace(/"[^"]*"/g, "").split(",").length;
    return row + ",".repeat(Math.max(0, width - cells));
  };
  const lines = [`Type,${columns},Name`, `Format Version${",".repeat(width - 1)}6.0`];
  return { path: "upload.csv", content: `\uFEFF${[...lines, ...rows.map(filled)].join("\n")}\n` };
}

export const hotelNode = (node, adGroup = 71) => `Ad Group Hotel Listing Group,${adGroup},${node}`;
export const hotels = (...nodes) =>
  sheet(
    NODE_COLUMNS,
    nodes.map((node) => hotelNode(node)),
  );
export const products = (...nodes) =>
  sheet(
    PRODUCT_COLUMNS,
    nodes.map((node) => `Ad Group Product Partition,71,${node}`),
  );

export const edited = (file, from, to) => ({ ...file, content: file.content.replace(from, to) });

export const ROOT = "-1,,Subdivision,All,,false";
export const BRAND = "-2,-1,Unit,Brand,Harbour,false,1.20";
export const REST = "-3,-1,Unit,Brand,,false,0.40";

/** Each issue as "line status rule". */
export async function found(file, options = {}) {
  return (await issues(file, options)).map(({ line, status, rule }) => `${line} ${status} ${rule}`);
}

/** Like `found`, for rows that leave out the fields of a new record because they test only keys. */
export async function foundInKeys(file) {
  return (await found(file)).filter((issue) => !issue.endsWith(" bulk-field-missing"));
}

/** Each issue as "status rule". */
export async function verdicts(file) {
  return (await issues(file)).map(({ status, rule }) => `${status} ${rule}`);
}
