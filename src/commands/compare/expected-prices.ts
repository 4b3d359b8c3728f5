/** Reads the website's prices from a sheet. A cell that could mean two things is refused. */

import type { Note } from "../../hotel/pricing/explain/notes.js";
import type { Stay } from "../../hotel/pricing/stay.js";
import type { Device, Product } from "../../hotel/state/model.js";
import { bytesOf } from "../../input/feed-file.js";
import { type FeedInput, findFiles } from "../../input/find-files.js";
import { ReadFailure } from "../../input/read-failure.js";
import { columnKey, findHeader, type Row, readSheet } from "../../input/sheet.js";
import { openText } from "../../input/text.js";
import { dateReadings, numberReadings, type Readings, withoutUnit } from "../../values/cells.js";
import { type DecimalText, decimal } from "../../values/money.js";
import { suggest } from "../../values/text/spelling.js";
import { codes, count, list, quoted } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";
import {
  amountOf,
  currencyOf,
  type GuestRequest,
  resolveStay,
} from "../shared/prices/stay-request.js";
import { SWEEP_LIMITS } from "../shared/prices/sweep.js";

export interface ExpectedPrice {
  readonly line: number;
  readonly hotel: string;
  readonly product: Product;
  readonly stay: Stay;
  readonly total: DecimalText;
  readonly currency: string | undefined;
}

export interface ExpectedPrices {
  readonly path: string;
  readonly prices: readonly ExpectedPrice[];
  readonly notes: readonly Note[];
}

const REQUIRED = ["hotel", "checkin", "nights", "total"];
const COLUMNS = [
  ...REQUIRED,
  "currency",
  "adults",
  "child_ages",
  "room",
  "plan",
  "device",
  "country",
  "booked",
];
const MAX_FAULTS_NAMED = 10;
const SCIENTIFIC = /^\d([.,]\d+)?E[+-]?\d\d?$/i;

function only(column: string, written: string, readings: Readings, expected: string): string {
  const [first, second] = readings;
  if (first !== undefined && second === undefined) return first;
  const why =
    first === undefined
      ? `is not ${expected}`
      : `could be ${first} or ${second}; write it like one of those`;
  throw new UsageError(`${column} ${quoted(written)} ${why}`);
}

function readDate(column: string, written: string): string {
  return only(column, written, dateReadings(written), "a date such as 2027-05-31");
}

function readNumber(column: string, written: string, row: Row): string {
  if (SCIENTIFIC.test(written)) return decimal(written.replace(",", ".")).toFixed();
  // Where the separator is a semicolon the decimal mark is a comma, and a point may group
  // thousands.
  const mayGroup =
    row.columns.layout.separator === ";" && /^\D*[1-9]\d{0,2}\.\d{3}\D*$/.test(written);
  const readings = numberReadings(withoutUnit(written));
  return only(
    column,
    written,
    mayGroup ? [...readings, written.replace(/\D/g, "")] : readings,
    "a number",
  );
}

function readBooked(written: string): string {
  const [, date = written, hours, rest, half] =
    /^(.*?)[T ]+(\d\d?)(:\d\d\S*?)(?: ?([AP])M)?$/i.exec(written) ?? [];
  if (hours === undefined) return readDate("booked", date);
  const hour = half ? (Number(hours) % 12) + (half.toUpperCase() === "P" ? 12 : 0) : Number(hours);
  return `${readDate("booked", date)}T${String(hour).padStart(2, "0")}${rest}`;
}

function readAges(written: string): number[] {
  const ages = written.split(/[,;|/\s]+/);
  if (ages.every((age) => /^\d+$/.test(age))) return ages.map(Number);
  throw new UsageError(`child_ages ${quoted(written)} is not a list of ages such as 4;9`);
}

/** `$` and `¥` stand for several currencies, so they say nothing. */
function currencyIn(total: string): string | undefined {
  if (total.includes("€")) return "EUR";
  return total.includes("£") ? "GBP" : /[A-Z]{3}/.exec(total)?.[0];
}

function readRow(row: Row, defaults: GuestRequest, zone: string | undefined): ExpectedPrice {
  const { names } = row.columns.layout;
  if (row.cells.slice(names.length).some((cell) => cell.trim())) {
    throw new UsageError(
      `the row has ${row.cells.length} cells, ` +
        `and the header ${names.length}; put quotes around a cell with a comma`,
    );
  }
  const cell = <T>(column: string, read: (written: string) => T) => {
    const written = row.get(column);
    return written === undefined ? undefined : read(written);
  };
  const empty = REQUIRED.filter((column) => row.get(column) === undefined);
  if (empty.length > 0) throw new UsageError(`the row has no ${list(empty, "or")}`);
  const number = (column: string) => cell(column, (written) => readNumber(column, written, row));
  const request = {
    ...defaults,
    checkin: cell("checkin", (written) => readDate("checkin", written)) ?? "",
    nights: Number(number("nights")),
    adults: cell("adults", () => Number(number("adults"))) ?? defaults.adults,
    childAges: cell("child_ages", readAges) ?? defaults.childAges,
    device: cell("device", (written) => written.toLowerCase() as Device) ?? defaults.device,
    country: row.get("country") ?? defaults.country,
    booked: cell("booked", readBooked) ?? defaults.booked,
  };
  const currency = row.get("currency") ?? currencyIn(row.get("total") ?? "");
  return {
    line: row.line,
    hotel: row.get("hotel") ?? "",
    product: { room: row.get("room"), plan: row.get("plan") },
    stay: resolveStay(request, zone),
    total: amountOf("total", number("total") ?? ""),
    currency: currency && currencyOf("currency", currency),
  };
}

function checkHeader({ columns, line }: Row, path: string): Note[] {
  const { names } = columns.layout;
  const known = new Set(COLUMNS.map(columnKey));
  const absent = COLUMNS.filter((name) => !columns.has(name));
  const slips = names
    .filter((name) => name.trim() && !known.has(columnKey(name)))
    .map((name) => {
      const meant = suggest(name, absent);
      return `The column ${quoted(name)} is not read${meant ? `; did you mean ${meant}?` : "."}`;
    });
  const missing = REQUIRED.filter((name) => absent.includes(name));
  const twice = names.find(
    (name, index) => known.has(columnKey(name)) && columns.indexOf(name) < index,
  );
  if (missing.length > 0)
    throw new UsageError(
      `${path}:${line}: there is no column ${codes(missing, "or")}. ${slips.join(" ")}`.trim(),
    );
  if (twice) throw new UsageError(`${path}:${line}: there are two columns ${quoted(twice)}`);
  return slips.map((message) => ({ note: "column-ignored", message }));
}

export async function readExpectedPrices(
  input: FeedInput,
  defaults: GuestRequest,
  zone?: string,
): Promise<ExpectedPrices> {
  const [file, another] = await findFiles([input]);
  if (!file?.named || another) throw new UsageError("--expected takes one CSV file");
  const { path } = file;
  const prices: ExpectedPrice[] = [];
  const faults: string[] = [];
  let notes: Note[] = [];
  const row = (record: Row) => {
    if (prices.length + faults.length >= SWEEP_LIMITS.stays) {
      throw new UsageError(`${path} has more than ${count(SWEEP_LIMITS.stays, "row")}; split it`);
    }
    try {
      if (!record.isEmpty) prices.push(readRow(record, defaults, zone));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      faults.push(`${path}:${record.line}: ${error.message.replace(/^--/, "")}`);
    }
  };

  try {
    const text = await openText(bytesOf(file));
    const layout = findHeader(text.head, (has) => COLUMNS.filter(has).length >= 2);
    if (!layout) throw new UsageError(`${path} is not a CSV with the columns ${codes(REQUIRED)}`);
    const header = (first: Row) => {
      notes = checkHeader(first, path);
    };
    await readSheet(text.chunks, layout, { header, row });
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    faults.push(`${path}:${error.position?.line ?? 1}: ${error.message}; ${error.help}`);
  }
  const more =
    faults.length > MAX_FAULTS_NAMED ? [`and ${faults.length - MAX_FAULTS_NAMED} more`] : [];
  const [fault, ...others] = [...faults.slice(0, MAX_FAULTS_NAMED), ...more];
  if (fault) throw new UsageError(fault, others);
  if (prices.length === 0) throw new UsageError(`${path} has no rows below its header`);
  return { path, prices, notes };
}
