/** A feed for `{=Feed.Name}`: a column for each attribute, and a row for each offer. */

import { columnKey, type Row } from "../../../input/sheet.js";
import { dayOf, endOfDay } from "../../../values/dates/times.js";
import { suggest } from "../../../values/text/spelling.js";
import { clockReadings } from "../countdown.js";
import type { AttributeType } from "../data.js";
import { DataReader } from "./data-reader.js";
import { FEED_COLUMNS, FEED_LIMITS, TYPED_COLUMN } from "./recognise.js";

const KNOWN = new Set(FEED_COLUMNS.map(columnKey));

export class FeedReader extends DataReader {
  constructor(...context: ConstructorParameters<typeof DataReader>) {
    super(...context);
    for (const [index, name] of this.columns) {
      if (!KNOWN.has(columnKey(name))) this.#readColumn(index, name);
    }
  }

  row(row: Row): void {
    const clock = (column: string) => clockReadings(this.value(row, column, "date") ?? "")[0];
    const otherLimits = FEED_LIMITS.filter((column) => !/^(all)?$/i.test(row.get(column) ?? ""));
    const end = clock("End date");
    const endsWithDay = end !== undefined && !/:|\d{6}/.test(row.get("End date") ?? "");
    this.rows.push({
      line: row.line,
      campaign: row.get("Target campaign"),
      adGroup: row.get("Target ad group"),
      keyword: row.get("Target keyword") ?? row.get("Target keyword text"),
      values: this.values(row),
      start: clock("Start date"),
      end: endsWithDay ? endOfDay(dayOf(end)) : end,
      otherLimits: otherLimits.length > 0 ? otherLimits : undefined,
    });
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
