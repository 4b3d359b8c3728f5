/** Checks the URL cells of each row, and collects data for `preview url` and the rules across files. */

import type { FileReading } from "../../engine/files/file-reading.js";
import type { Location } from "../../engine/issues/issue.js";
import type { RuleFinding } from "../../engine/rules/hooks.js";
import type { SheetReader } from "../../engine/sheet/sheet-reader.js";
import type { Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import { copied } from "../account/owners.js";
import { ERASE, type PlacedRow, type UrlColumn, urlColumnsOf } from "../sheets/columns.js";
import { platformChecker } from "../sheets/findings.js";
import { checkParameters, checkUrl, URL_RULES } from "./check-url.js";
import { onUrlRow, type UrlField, type UrlRow } from "./hooks.js";
import { parseParameters, splitUrls } from "./lists.js";
import { landingPageNeed, readAttachment, readUrlRecord, URL_RECORDS } from "./records.js";
import { URL_FACTS, UrlSampler } from "./samples.js";

/** An account has only a few custom parameters, so this limit only protects memory. */
const MAX_NAMES = 1000;
const MAX_VALID_FIELDS = 2000;

const MAY_HAVE_TAG = /[{}%]/;

const checkRow = platformChecker(onUrlRow, URL_RULES);

export class UrlChecker {
  #columns: Map<UrlColumn, string> | undefined;
  readonly #defined = new Set<string>();
  readonly #firstUses = new Map<string, { location: Location; written: string }>();
  readonly #sampler = new UrlSampler();
  #hasTracking = false;
  /** Templates, suffixes and parameters repeat in many rows, so valid ones are checked once. */
  readonly #validFields = new Set<string>();

  constructor(
    private readonly target: Target,
    private readonly sheet: SheetReader,
    private readonly reading: FileReading,
  ) {}

  row(placed: PlacedRow): void {
    const { target, reading } = this;
    const { row, kind } = placed;
    const attachment =
      !kind.level && target === "microsoft" && readAttachment(placed, reading.path);
    if (attachment) this.#sampler.add(attachment);
    if (reading.wants(URL_RECORDS)) {
      const record = attachment || readUrlRecord(placed, target, reading.path);
      if (record) reading.emit(URL_RECORDS, record);
    }
    if (placed.isRemoval) return;

    this.#columns ??= urlColumnsOf(row.columns);
    let cells: UrlRow["cells"] | undefined;
    let erases = false;
    for (const [column, name] of this.#columns) {
      const cell = row.get(name);
      if (cell === ERASE[target]) erases = true;
      else if (cell !== undefined) {
        cells ??= {};
        cells[column] = cell;
      }
    }
    if (cells || erases) this.#keepSample(placed, cells ?? {});
    if (!cells) return;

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
    this.reading.emit(URL_FACTS, {
      samples: this.#sampler.samples,
      hasTracking: this.#hasTracking,
      defined: this.#defined.size < MAX_NAMES ? this.#defined : undefined,
      firstUses: this.#firstUses,
    });
  }

  #keepSample(placed: PlacedRow, cells: UrlRow["cells"]): void {
    this.#hasTracking ||= (cells.template ?? cells.suffix) !== undefined;
    if (this.reading.request.dataOnly || !this.#sampler.needs(placed, cells)) return;
    const record = readUrlRecord(placed, this.target, this.reading.path);
    if (!record) return;
    const filled = (["final", "mobile", "template", "suffix"] as const).filter((it) => cells[it]);
    const locations = filled.map((column) => [column, this.#locationOf(placed.row, column)]);
    this.#sampler.add({ ...record, locations: Object.fromEntries(locations) });
  }

  #locationOf(row: Row, column: UrlColumn): Location {
    return this.sheet.locationOf(row, this.#columns?.get(column));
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
    if (key && found.length === 0) this.#keepValid(key);
    if (!text.includes("{_")) return;
    for (const [written, name = ""] of text.matchAll(/\{_([^{}:]*)\}/g)) {
      if (this.#firstUses.size >= MAX_NAMES || this.#firstUses.has(name.toLowerCase())) continue;
      const use = structuredClone({ location: this.#locationOf(row, column), written });
      this.#firstUses.set(copied(name.toLowerCase()), use);
    }
  }

  #keepValid(key: string): void {
    if (this.#validFields.size >= MAX_VALID_FIELDS) this.#validFields.clear();
    this.#validFields.add(key);
  }

  #checkParameters(row: Row, cell: string): void {
    const { target } = this;
    const key = `parameters ${cell}`;
    if (this.#validFields.has(key)) return;
    const list = parseParameters(cell, target);
    const found = checkParameters({ ...list, target });
    this.#report(row, "parameters", found);
    const hasTags = list.parameters.some(({ value }) => MAY_HAVE_TAG.test(value));
    if (found.length === 0 && !hasTags) this.#keepValid(key);
    for (const { name, value: text } of list.parameters) {
      if (this.#defined.size < MAX_NAMES) this.#defined.add(copied(name.toLowerCase()));
      if (list.malformed || !MAY_HAVE_TAG.test(text)) continue;
      this.#checkUrl(row, "parameters", { target, field: "custom parameter", text });
    }
  }
}
