/** Reads the sheet of website prices. A cell that can be read in two ways is refused. */

import { defineData } from "../../engine/files/data.js";
import type { TextFormat } from "../../engine/files/format.js";
import type { Finding } from "../../engine/issues/issue.js";
import { SheetReader } from "../../engine/sheet/sheet-reader.js";
import { describeSheetProblem, SHEET_RULES } from "../../engine/sheet/sheet-rules.js";
import type { SheetSpec } from "../../engine/sheet/sheet-spec.js";
import type { Note } from "../../hotel/pricing/explain/notes.js";
import type { Stay } from "../../hotel/pricing/stay.js";
import type { Device, Product } from "../../hotel/state/model.js";
import type { FeedInput } from "../../input/find-files.js";
import { findHeader, type Row } from "../../input/sheet.js";
import { amountReadings, unitFits } from "../../values/cells.js";
import type { DecimalText } from "../../values/money.js";
import { count, groupDigits, list, quoted } from "../../values/text/words.js";
import { refuse, UsageError } from "../../values/usage-error.js";
import { currencyOf, type GuestRequest, resolveStay } from "../shared/prices/stay-request.js";
import { SWEEP_LIMITS } from "../shared/prices/sweep.js";
import type { Project } from "../shared/reading/project.js";
import { readOneFile } from "../shared/reading/read-one-file.js";

export interface ExpectedPrice {
  readonly line: number;
  readonly hotel: string;
  readonly product: Product;
  readonly stay: Stay;
  readonly total: DecimalText;
  /** The cell, with any currency sign or code. */
  readonly writtenTotal: string;
  readonly currency: string | undefined;
}

const SPEC: SheetSpec = {
  columns: {
    hotel: { isRequired: true },
    checkin: { isRequired: true, type: "date" },
    nights: { isRequired: true, type: "number" },
    total: { isRequired: true, type: "amount", allowsUnit: true, minimum: 0 },
    currency: {},
    adults: { type: "number" },
    child_ages: {},
    room: {},
    plan: {},
    device: {},
    country: {},
    booked: { type: "date-time" },
  },
  isHeader: (has) => COLUMNS.filter(has).length >= 2,
  isUpload: false,
  isInformal: true,
  identify: (row) => ({ at: `row[${row.number}]`, subject: "" }),
};
const COLUMNS = Object.keys(SPEC.columns);
const MAX_ERRORS_NAMED = 10;

/** A row's cells by column, in plain spelling. */
type Cells = Readonly<Record<string, string | undefined>>;
const ROWS = defineData<{ line: number; cells: Cells }>({ survivesFailure: true });

const websitePrices: TextFormat = {
  kind: "website-prices",
  rules: SHEET_RULES,
  recognises: (head) => findHeader(head, SPEC.isHeader) !== undefined,
  async read(text, reading) {
    const { path } = reading;
    if (!websitePrices.recognises(text.head)) {
      throw new UsageError(`${path} is not a CSV with the columns hotel, checkin, nights, total`);
    }
    const sheet = new SheetReader(SPEC, reading);
    let rows = 0;
    const row = (row: Row) => {
      if (++rows > SWEEP_LIMITS.stays) {
        throw new UsageError(`${path} has more than ${count(SWEEP_LIMITS.stays, "row")}; split it`);
      }
      const cells = Object.fromEntries(COLUMNS.map((name) => [name, sheet.value(row, name)]));
      if (sheet.hasError(row) || !cells.checkin || !cells.nights || !cells.total) return;
      // The zeros at the end are kept, because `1.250` may turn out to be ambiguous.
      const total = sheet.plainCell(row, "total") ?? "";
      if (!/E/i.test(total)) cells.total = total;
      cells.writtenTotal = row.get("total");
      cells.currency ??= currencyIn(cells.writtenTotal ?? "");
      reading.emit(ROWS, { line: row.line, cells });
    };
    await sheet.read(text, { row });
  },
};

/** `$` and `¥` name no currency, because each is the sign of several. */
function currencyIn(total: string): string | undefined {
  if (total.includes("€")) return "EUR";
  return total.includes("£") ? "GBP" : /[A-Z]{3}/.exec(total)?.[0];
}

function agesIn(cell: string): number[] {
  const ages = cell.split(/[,;|/\s]+/);
  if (ages.every((age) => /^\d+$/.test(age))) return ages.map(Number);
  return refuse("child_ages", "a list of ages such as 4;9", cell);
}

function priceOf(
  line: number,
  cells: Cells,
  defaults: GuestRequest,
  project: Project,
): ExpectedPrice {
  const { hotel = "", checkin = "", total = "", writtenTotal = "", room, plan } = cells;
  const request = {
    ...defaults,
    checkin,
    nights: Number(cells.nights),
    adults: cells.adults ? Number(cells.adults) : defaults.adults,
    childAges: cells.child_ages ? agesIn(cells.child_ages) : defaults.childAges,
    device: (cells.device?.toLowerCase() as Device | undefined) ?? defaults.device,
    country: cells.country ?? defaults.country,
    booked: cells.booked ?? defaults.booked,
  };
  const currency = cells.currency && currencyOf("currency", cells.currency);
  const stay = resolveStay(request, project);
  return { line, hotel, product: { room, plan }, stay, total, writtenTotal, currency };
}

type LineError = Pick<Finding, "message"> & { readonly line: number; readonly help?: string };

/** Throws a `UsageError` that names the first ten errors, if there are any. */
function expectNoErrors(path: string, errors: readonly LineError[], total = errors.length): void {
  const [first, ...others] = errors
    .toSorted((a, b) => a.line - b.line)
    .slice(0, MAX_ERRORS_NAMED)
    .map(({ line, message, help }) => `${path}:${line}: ${message}${help ? `; ${help}` : ""}`);
  if (total > MAX_ERRORS_NAMED) others.push(`and ${groupDigits(total - MAX_ERRORS_NAMED)} more`);
  if (first) throw new UsageError(first, others);
}

export async function readExpectedPrices(file: FeedInput, guests: GuestRequest, project: Project) {
  const { path, items, issues, errorCount } = await readOneFile(file, websitePrices, project, ROWS);
  const prices: ExpectedPrice[] = [];
  const errors: LineError[] = issues.filter(({ status }) => status !== "warning");
  for (const { line, cells } of items) {
    try {
      prices.push(priceOf(line, cells, guests, project));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      errors.push({ line, message: error.message.replace(/^--/, "") });
    }
  }
  expectNoErrors(path, errors, errorCount + items.length - prices.length);
  if (prices.length === 0) throw new UsageError(`${path} has no rows below its header`);
  const notes: Note[] = issues
    .filter(({ rule }) => rule === "unknown-column")
    .map(({ message, help }) => `In ${path}, ${message}, so it is not read; ${help}`)
    .map((text) => ({ note: "column-ignored", message: text.replace(/(?<!\?)$/, ".") }));
  return { path, prices, notes };
}

/**
 * `1.250` may be 1250 unless the currency has three decimals, and `$100` is not in euros. A row that
 * names no currency has the hotel's, so this can be checked only after the feeds are read.
 */
export function expectUnambiguousTotals(
  path: string,
  prices: readonly ExpectedPrice[],
  currenciesOf: (hotel: string) => readonly string[],
): void {
  const errors = prices.flatMap(({ line, hotel, total, writtenTotal, currency }): LineError[] => {
    const currencies = currency ? [currency] : currenciesOf(hotel);
    if (currencies.length > 0 && !currencies.some((code) => unitFits(writtenTotal, code))) {
      const whose = currency ? "the row's currency" : "the hotel's currency";
      const message = `the total ${quoted(writtenTotal)} is not in ${whose}, ${list(currencies, "or")}`;
      return [
        { line, message, help: "write only the number, and name its currency in `currency`" },
      ];
    }
    const readings = currencies
      .map((code) => amountReadings(total, code))
      .find(({ length }) => length > 1);
    if (!readings) return [];
    const problems = describeSheetProblem({ type: "ambiguous-cell", written: total, readings });
    return problems.map(({ finding }) => ({ line, ...finding }));
  });
  expectNoErrors(path, errors);
}
