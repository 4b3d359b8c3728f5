/** Checks the URL cells of each row, and the custom parameters of the whole sheet. */

import type { FileReading } from "../../engine/files/file-reading.js";
import { checker, type RuleFinding } from "../../engine/rules/hooks.js";
import type { SheetReader } from "../../engine/sheet/sheet-reader.js";
import type { Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import { ERASE, kindOf, type UrlColumn, urlColumnsOf } from "../sheets/columns.js";
import { platformChecker } from "../sheets/findings.js";
import { checkParameters, checkUrl, URL_RULES } from "./check-url.js";
import { onParameterUse, onUrlRow, type UrlField, type UrlRow } from "./hooks.js";
import { parseParameters, splitUrls } from "./lists.js";
import { landingPageNeed, readUrlRecord, URL_RECORDS } from "./records.js";

/** An account has only a few custom parameters, so this limit only protects memory. */
const MAX_NAMES = 1000;
const MAX_VALID_FIELDS = 2000;

const checkRow = platformChecker(onUrlRow, URL_RULES);
const checkParameterUse = checker(onParameterUse, URL_RULES);

export class UrlChecker {
  #columns: Map<UrlColumn, string> | undefined;
  readonly #defined = new Set<string>();
  readonly #firstUses = new Map<string, { row: Row; column: UrlColumn; written: string }>();
  /** Templates, suffixes and parameters repeat in many rows, so valid ones are checked once. */
  readonly #validFields = new Set<string>();

  constructor(
    private readonly target: Target,
    private readonly sheet: SheetReader,
    private readonly reading: FileReading,
  ) {}

  row(row: Row): void {
    const { target, reading } = this;
    const record = reading.wants(URL_RECORDS) && readUrlRecord(row, target, reading.path);
    if (record) reading.emit(URL_RECORDS, record);

    this.#columns ??= urlColumnsOf(row.columns);
    let cells: UrlRow["cells"] | undefined;
    for (const [column, name] of this.#columns) {
      const cell = row.get(name);
      if (cell === undefined || cell === ERASE[this.target]) continue;
      cells ??= {};
      cells[column] = cell;
    }
    if (!cells) return;

    const kind = kindOf(row, target);
    for (const column of ["final", "mobile"] as const) {
      const urls = cells[column] ? splitUrls(cells[column]) : [];
      for (const text of urls) this.#checkUrl(row, column, { target, field: "final URL", text });
    }
    if (cells.template) {
      const needsLandingPage = landingPageNeed(row, kind, target);
      const field = "tracking template";
      this.#checkUrl(row, "template", { target, field, text: cells.template, needsLandingPage });
    }
    if (cells.suffix)
      this.#checkUrl(row, "suffix", { target, field: "suffix", text: cells.suffix });
    if (cells.parameters) this.#checkParameters(row, cells.parameters);
    const found = checkRow({ target, row, level: kind.level, cells, columns: this.#columns });
    for (const each of found) this.#report(row, each.finding.column, [each]);
  }

  end(): void {
    const defined = this.#defined;
    if (defined.size >= MAX_NAMES) return;
    const unused = [...defined].filter((name) => !this.#firstUses.has(name));
    for (const [name, { row, column, written }] of this.#firstUses) {
      this.#report(row, column, checkParameterUse({ written, name, defined, unused }));
    }
  }

  #report(row: Row, column: UrlColumn, found: readonly RuleFinding[]): void {
    const name = this.#columns?.get(column);
    for (const { rule, finding } of found) this.sheet.report(rule, row, name, finding);
  }

  #checkUrl(row: Row, column: UrlColumn, url: UrlField): void {
    const { field, text, needsLandingPage } = url;
    const key = field !== "final URL" && `${field} ${needsLandingPage} ${text}`;
    if (key && this.#validFields.has(key)) return;
    const found = checkUrl(url);
    this.#report(row, column, found);
    if (this.#validFields.size >= MAX_VALID_FIELDS) this.#validFields.clear();
    if (key && found.length === 0) this.#validFields.add(key);
    if (!text.includes("{_")) return;
    for (const [written, name = ""] of text.matchAll(/\{_([^{}:]*)\}/g)) {
      if (this.#firstUses.size >= MAX_NAMES || this.#firstUses.has(name.toLowerCase())) continue;
      this.#firstUses.set(name.toLowerCase(), { row, column, written });
    }
  }

  #checkParameters(row: Row, cell: string): void {
    const { target } = this;
    const list = parseParameters(cell, target);
    this.#report(row, "parameters", checkParameters({ ...list, target }));
    for (const { name, value: text } of list.parameters) {
      if (this.#defined.size < MAX_NAMES) this.#defined.add(name.toLowerCase());
      if (list.malformed || !/[{}%]/.test(text)) continue;
      this.#checkUrl(row, "parameters", { target, field: "custom parameter", text });
    }
  }
}
