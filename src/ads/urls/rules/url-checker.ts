/** The URL cells of each row, and the custom parameters of the whole sheet. */

import type { SheetReader } from "../../../engine/sheet/sheet-reader.js";
import type { Row } from "../../../input/sheet.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, count } from "../../../values/text/words.js";
import {
  ERASE,
  isRemoval,
  kindOf,
  type RowKind,
  type UrlColumn,
  urlColumnsOf,
} from "../../sheets/columns.js";
import type { Fault, Vendor } from "../../sheets/fault.js";
import { findingOf } from "../../sheets/report.js";
import { type UrlContext, type UrlField, urlFaults } from "../faults.js";
import { isShared } from "../levels.js";
import { parameterFaults, parseParameters, splitUrls } from "../lists.js";
import { URL_ROW_RULES } from "./url-row-rules.js";
import { URL_RULES } from "./url-rules.js";

export const RULES_FOR_URLS = { ...URL_RULES, ...URL_ROW_RULES };

type Cells = Partial<Record<UrlColumn, string>>;
type AnyFault = Fault<keyof typeof RULES_FOR_URLS>;

const MAX_FINAL_URLS = 10;
/** Of custom parameters. Accounts have a handful, so this only bounds memory. */
const MAX_NAMES = 1000;
const MAX_REMEMBERED = 2000;
const DESTINATION_CODES = { final: 4618, mobile: undefined, template: 4621, parameters: 4619 };

export function landingPageNeed(row: Row, kind: RowKind, vendor: Vendor) {
  const isDynamic = vendor === "google" && /dynamic search/i.test(row.get("Ad type") ?? "");
  if (!isShared(kind.level) && !isDynamic) return undefined;
  return kind.isGuess ? "probably" : "surely";
}

export class UrlChecker {
  #columns: Map<UrlColumn, string> | undefined;
  readonly #defined = new Set<string>();
  readonly #firstUses = new Map<string, { row: Row; column: UrlColumn; written: string }>();
  /** Templates, suffixes and parameters repeat from row to row. */
  readonly #sound = new Set<string>();

  constructor(
    private readonly vendor: Vendor,
    private readonly sheet: SheetReader,
  ) {}

  row(row: Row): void {
    this.#columns ??= urlColumnsOf(row.columns);
    let cells: Cells | undefined;
    for (const [column, name] of this.#columns) {
      const cell = row.get(name);
      if (cell === undefined || cell === ERASE[this.vendor]) continue;
      cells ??= {};
      cells[column] = cell;
    }
    if (!cells || isRemoval(row)) return;

    const kind = kindOf(row, this.vendor);
    if (cells.final) this.#checkFinalUrls(row, "final", cells.final);
    if (cells.mobile) this.#checkFinalUrls(row, "mobile", cells.mobile);
    if (cells.template) {
      const need = landingPageNeed(row, kind, this.vendor);
      this.#checkUrl(row, "template", cells.template, "tracking template", need);
    }
    if (cells.suffix) this.#checkUrl(row, "suffix", cells.suffix, "suffix");
    if (cells.parameters) this.#checkParameters(row, cells.parameters);
    if (cells.destination) this.#checkDestination(row, cells);
    this.#checkLevel(row, cells, kind);
  }

  end(): void {
    if (this.#defined.size >= MAX_NAMES) return;
    for (const [name, { row, column, written }] of this.#firstUses) {
      if (this.#defined.has(name)) continue;
      const unused = [...this.#defined].filter((other) => !this.#firstUses.has(other));
      const meant = suggest(name, unused) ?? suggest(name, this.#defined);
      this.#report(row, column, {
        rule: "custom-parameter-undefined",
        message: `no row of the sheet defines ${code(written)}`,
        help: meant
          ? `did you mean ${code(`{_${meant}}`)}?`
          : "give it a value, unless the account already has one",
      });
    }
  }

  #report(row: Row, column: UrlColumn, fault: AnyFault): void {
    const finding = findingOf(fault, this.vendor);
    this.sheet.report(RULES_FOR_URLS[fault.rule], row, this.#columns?.get(column), finding);
  }

  #checkUrl(
    row: Row,
    column: UrlColumn,
    text: string,
    field: UrlField,
    needsLandingPage?: UrlContext["needsLandingPage"],
  ): void {
    const key = field === "final URL" ? undefined : `${field} ${needsLandingPage} ${text}`;
    if (key !== undefined && this.#sound.has(key)) return;
    const faults = urlFaults(text, { vendor: this.vendor, field, needsLandingPage });
    for (const fault of faults) this.#report(row, column, fault);
    if (key !== undefined && faults.length === 0) {
      if (this.#sound.size >= MAX_REMEMBERED) this.#sound.clear();
      this.#sound.add(key);
    }
    if (!text.includes("{_")) return;
    for (const [written, name = ""] of text.matchAll(/\{_([^{}:]*)\}/g)) {
      if (this.#firstUses.size >= MAX_NAMES || this.#firstUses.has(name.toLowerCase())) continue;
      this.#firstUses.set(name.toLowerCase(), { row, column, written });
    }
  }

  #checkFinalUrls(row: Row, column: UrlColumn, cell: string): void {
    const urls = splitUrls(cell);
    for (const url of urls) this.#checkUrl(row, column, url, "final URL");
    if (this.vendor === "google" || urls.length <= MAX_FINAL_URLS) return;
    this.#report(row, column, {
      rule: "too-many-final-urls",
      message: `the list has ${count(urls.length, "URL")}`,
      help: `keep at most ${MAX_FINAL_URLS}`,
    });
  }

  #checkParameters(row: Row, cell: string): void {
    const { parameters, fault } = parseParameters(cell, this.vendor);
    const faults = fault ? [fault] : parameterFaults(parameters, this.vendor);
    for (const found of faults) this.#report(row, "parameters", found);
    for (const { name, value } of parameters) {
      if (this.#defined.size < MAX_NAMES) this.#defined.add(name.toLowerCase());
      if (fault || !/[{}%]/.test(value)) continue;
      this.#checkUrl(row, "parameters", value, "custom parameter");
    }
  }

  #checkDestination(row: Row, cells: Cells): void {
    const rivals = ["final", "mobile", "template", "parameters"] as const;
    const rival = rivals.find((column) => cells[column]);
    if (!rival) return;
    this.#report(row, "destination", {
      rule: "destination-url-beside-upgraded",
      message: `a destination URL cannot go with ${code(this.#columns?.get(rival) ?? rival)}`,
      help: `erase it with ${code(ERASE[this.vendor])}`,
      isUncertain: this.vendor === "google" && (rival === "template" || rival === "parameters"),
      microsoftCode: DESTINATION_CODES[rival],
    });
  }

  #checkLevel(row: Row, cells: Cells, { level }: RowKind): void {
    if (isShared(level)) {
      const foreign: UrlColumn[] = ["final", "mobile"];
      if (level === "account") foreign.push("parameters");
      const column = foreign.find((candidate) => cells[candidate]);
      if (!column) return;
      this.#report(row, column, {
        rule: "url-field-at-wrong-level",
        message: `this row is for the ${level}, which has no such field`,
        help: `move it to ${column === "parameters" ? "the campaigns" : "the ads or keywords"}`,
      });
    } else if (level && cells.mobile && !cells.final && !cells.destination) {
      const isErased = row.get(this.#columns?.get("final") ?? "Final Url") !== undefined;
      const isNew = this.vendor === "microsoft" && !/^\d/.test(row.get("Id") ?? "");
      this.#report(row, "mobile", {
        rule: "mobile-url-without-final-url",
        message: `the ${level} has a mobile final URL and no final URL`,
        help: "give it a final URL too",
        isUncertain: !isErased && !isNew,
        microsoftCode: 4616,
      });
    }
  }
}
