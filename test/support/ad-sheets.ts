import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import Papa from "papaparse";
import { issues } from "./ask.js";
import { PROJECT } from "./run.js";

/** A sheet with a column for each key of any row. */
export function sheet(rows, path = "ads.csv", delimiter = ",") {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return { path, content: Papa.unparse(rows, { columns, delimiter }) };
}

/** What a new record needs, for the tests that are about its other fields. */
const NEEDED = {
  Keyword: { Keyword: "inn", "Match Type": "Broad" },
};

export function bulk(rows) {
  const whole = rows.map((row) =>
    Number(row.Id) > 0 ? row : { ...row, ...NEEDED[row.Type], ...row },
  );
  const { content } = sheet([{ Type: "Format Version", Name: "6.0" }, ...whole]);
  return { path: "bulk.csv", content: Buffer.from(`\uFEFF${content}`) };
}

export function schemaErrors(name, result) {
  const schemas = ["check", "preview-url", "preview-ad"].map((file) =>
    JSON.parse(readFileSync(join(PROJECT, `schemas/output/${file}.json`), "utf8")),
  );
  const ajv = new Ajv({ schemas });
  ajv.validate(`${name}.json`, result);
  return ajv.errors;
}

/** Each issue in short: the rule, `?` for a warning, and Microsoft's code if there is one. */
export async function verdicts(files, options = {}) {
  const found = await issues(files, options);
  const mark = (status) => (status === "warning" ? "?" : "");
  return found.map((it) => `${it.rule}${mark(it.status)} ${it.vendorCode ?? ""}`.trim()).join(", ");
}
