/** Whether a cell of a data sheet is of its attribute's type. Ads show it as it is written. */

import { dateTimeReadings, numberReadings } from "../../values/cells.js";
import { parseDateTime, type WallClock } from "../../values/dates/times.js";
import { count, quoted } from "../../values/text/words.js";
import type { Fault, Vendor } from "../sheets/fault.js";
import { parseAdDate } from "./countdown.js";
import type { AttributeType } from "./data.js";

type ValueFault = Fault<"customizer-value-invalid">;

const LONGEST_TEXT = 90;
const CURRENCY = String.raw`([\p{L}\p{Sc}.]{0,4})`;
const AMOUNT = String.raw`(\s?)(\d(?:[\d\s.,'’]{0,30}\d)?)(\s?)`;
const PRICE = new RegExp(`^${CURRENCY}${AMOUNT}${CURRENCY}$`, "u");

/** The moments that a cell may stand for, however a spreadsheet has respelt it. */
export function clockReadings(text: string): WallClock[] {
  const exact = parseAdDate(text);
  if (exact !== undefined) return [exact];
  const moments = dateTimeReadings(text).map((it) => (it.includes("T") ? it : `${it}T00:00`));
  return moments.flatMap((moment) => {
    const time = parseDateTime(moment);
    return time && time.offset === undefined ? time.clock : [];
  });
}

export function valueFault(
  text: string,
  type: AttributeType,
  vendor: Vendor,
): ValueFault | undefined {
  const fault = (problem: string, help: string, isUncertain = false): ValueFault => {
    const message = `${quoted(text)} ${problem}`;
    return { rule: "customizer-value-invalid", message, help, isUncertain };
  };
  switch (type) {
    case "text": {
      const { length } = [...text];
      if (vendor === "google" || length <= LONGEST_TEXT) return undefined;
      return fault(`has ${count(length, "character")}`, `shorten it to ${LONGEST_TEXT}`);
    }
    case "number": {
      const readings = numberReadings(text);
      if (readings.length === 0) return fault("is no number", "write digits, with no unit");
      if (vendor === "google" || readings.some((it) => !it.includes("."))) return undefined;
      return fault("is no whole number", "round it, or make the attribute text");
    }
    case "percent":
      if (text.endsWith("%") && numberReadings(text.slice(0, -1).trim()).length > 0)
        return undefined;
      return fault("is no percentage", "write a number and `%`, such as 15%");
    case "price": {
      const [, before = "", gap, amount = "", otherGap, after = ""] = PRICE.exec(text) ?? [];
      const hasCurrency = !before !== !after && /[^.]/.test(before + after);
      if (!hasCurrency || numberReadings(amount).length === 0) {
        return fault("is no price", "write a number with its currency, such as $89 or EUR89");
      }
      if (vendor === "microsoft" || !(gap || otherGap)) return undefined;
      return fault("has a space beside its currency", `write ${before}${amount}${after}`, true);
    }
    case "date": {
      const help = "write it as 2027/05/03 18:00:00";
      const readings = clockReadings(text).length;
      if (readings === 1) return undefined;
      return fault(readings === 0 ? "is no date" : "may have its day or its month first", help);
    }
  }
}
