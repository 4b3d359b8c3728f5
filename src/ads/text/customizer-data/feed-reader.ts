/** A feed for `{=Feed.Name}`: a column for each attribute, and a row for each offer. */

import type { Row } from "../../../input/sheet.js";
import { dayOf, endOfDay } from "../../../values/dates/times.js";
import { suggest } from "../../../values/text/spelling.js";
import { matchTypeOf } from "../../account/keywords.js";
import { statusValueOf } from "../../account/status.js";
import { clockReadings } from "../countdown.js";
import type { AttributeType } from "../data.js";
import { DataReader } from "./data-reader.js";
import { FEED_COLUMNS, FEED_LIMITS, isFeedColumn, TYPED_COLUMN } from "./recognise.js";

export class FeedReader extends DataReader {
  constructor(...context: ConstructorParameters<typeof DataReader>) {
    super(...context);
    for (const [index, name] of this.columns) {
      if (!isFeedColumn(name)) this.#readColumn(index, name);
    }
  }

  row(row: Row): void {
    const status = statusValueOf(row);
    const id = row.get("Item ID") ?? row.get("Custom ID");
    if (status === "removed" || status === "paused") this.withdraw(id);
    if (status === "removed") return;
    const clock = (column: string) => clockReadings(this.value(row, column, "date") ?? "")[0];
    const otherLimits = FEED_LIMITS.filter((column) => !/^(all)?$/i.test(row.get(column) ?? ""));
    const [start, written] = [clock("Start date"), clock("End date")];
    const endsWithDay = written !== undefined && !/:|\d{6}/.test(row.get("End date") ?? "");
    const end = endsWithDay ? endOfDay(dayOf(written)) : written;
    if (start !== undefined && end !== undefined && end < start) {
      this.report(row, "End date", { type: "dates-reversed", start: row.get("Start date") ?? "" });
    }
    const keyword = row.get("Target keyword") ?? row.get("Target keyword text");
    const read = {
      line: row.line,
      campaign: row.get("Target campaign"),
      adGroup: row.get("Target ad group"),
      keyword,
      matchType: matchTypeOf(keyword, row.get("Target keyword match type")),
      values: this.values(row),
      start,
      end,
      otherLimits: otherLimits.length > 0 ? otherLimits : undefined,
    };
    if (status !== "paused") this.add(read, id);
  }

  #readColumn(index: number, heading: string): void {
    const type = TYPED_COLUMN.exec(heading)?.[1]?.toLowerCase() as AttributeType | undefined;
    const meant = type ? undefined : suggest(heading, FEED_COLUMNS);
    if (meant) {
      this.reportTypo(heading, meant);
      return;
    }
    const name = heading.replace(/\([^()]*\)$/, "").trim();
    if (this.declare({ name, type }, this.header, index)) this.valueColumns.set(index, name);
    if (!type) this.report(this.header, index, { type: "untyped-column", name, heading });
  }
}
