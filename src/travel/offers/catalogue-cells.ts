/** The cells of one catalogue row as values, however a spreadsheet has spelt them. */

import { statusOf } from "../../engine/issues/file-issues.js";
import type { SheetLinter } from "../../engine/sheet/sheet-reader.js";
import {
  type ExpectedValue,
  type Fault,
  faultOfValue,
} from "../../engine/xml/structure/check-value.js";
import { VALUE_FORMATS } from "../../engine/xml/structure/value-formats.js";
import { invalidTime } from "../../engine/xml/structure/value-rules.js";
import type { Row } from "../../input/sheet.js";
import { dateReadings, numberReadings, type Readings } from "../../values/cells.js";
import { parseDay } from "../../values/dates/days.js";
import { formatNumber } from "../../values/money.js";
import { list, quoted } from "../../values/text/words.js";
import { cellAmbiguous } from "./rules/catalogue-rules.js";
import type { FlightTime, Named } from "./search/offer.js";

/** No date or number is longer, so a longer cell is not searched for one. */
const LONGEST_VALUE = 60;
const TIME = /[T ](\d\d?):([0-5]\d)(?::\d\d(?:\.\d+)?)? ?([AP]M)?Z?$/i;

/** `ID=Name`, or a name that is its own id once its spaces are gone. */
export function namedOf(text: string): Named {
  const [, id = text, name = text] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  return { id: id.replace(/\s+/g, ""), name: name.trim() };
}

export class Cells {
  hasError = false;

  constructor(
    private readonly row: Row,
    private readonly sheet: SheetLinter,
  ) {}

  report(column: string, [rule, finding]: Fault): undefined {
    this.hasError ||= statusOf(rule, finding) !== "warning";
    this.sheet.report(rule, this.row, column, finding);
  }

  /** Undefined if the cell is empty or invalid. */
  text(column: string, shape: ExpectedValue = {}, text = this.row.get(column)): string | undefined {
    const fault = text === undefined ? undefined : faultOfValue(column, text, shape);
    return fault ? this.report(column, fault) : text;
  }

  named(column: string): Named | undefined {
    const text = this.row.get(column);
    return text === undefined ? undefined : namedOf(text);
  }

  number(column: string, shape: ExpectedValue, read = numberReadings): string | undefined {
    // A sign or code of a currency might contradict the `currency` column, so none is passed over.
    const plain = (text: string) => (/[^\d\s.,'’+−-]/.test(text) ? [] : read(text));
    const text = this.#onlyReading(column, this.row.get(column), plain);
    return text && this.text(column, shape, VALUE_FORMATS.float(text) ? formatNumber(text) : text);
  }

  flightTime(column: string): FlightTime | undefined {
    const written = this.row.get(column) ?? "";
    const [clock = "", hours, minutes, half] = TIME.exec(written.slice(-LONGEST_VALUE)) ?? [];
    const dateText = written.slice(0, written.length - clock.length).trim();
    const date = this.#onlyReading(column, dateText, dateReadings);
    const day = parseDay(date && this.text(column, { format: "date" }, date));
    if (day === undefined || hours === undefined) return day === undefined ? undefined : { day };
    if (Number(hours) > (half ? 12 : 23)) {
      const message = `${quoted(clock.slice(1))} is no time of day`;
      return this.report(column, [invalidTime, { message, help: "write 00:00 to 23:59" }]);
    }
    const hour = half ? (Number(hours) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(hours);
    return { day, time: `${String(hour).padStart(2, "0")}:${minutes}` };
  }

  /** The plain spelling. Where there is none, the text itself, for the next check to refuse. */
  #onlyReading(column: string, text: string | undefined, read: (text: string) => Readings) {
    if (!text) return undefined;
    const readings = text.length > LONGEST_VALUE ? [] : read(text);
    if (readings.length <= 1) return readings[0] ?? text;
    const message = `${quoted(text)} can be read in two ways`;
    return this.report(column, [cellAmbiguous, { message, help: `write ${list(readings, "or")}` }]);
  }
}
