import { groupBy } from "../../values/collections.js";
import type { Account } from "../account/account.js";
import { namesOf } from "../account/model.js";
import type { AdRecord, SheetAd } from "./facts.js";
import type { AdLine } from "./model.js";
import { columnOf } from "./read-ad.js";

/** The account's ads that have text. A later row of an ad replaces the columns that it fills. */
export function adsIn(account: Account, records: Iterable<AdRecord>): SheetAd[] {
  return account.members(records).flatMap(({ rows, owner, pause }) => {
    const last = rows.findLast(({ lines, unreadable }) => lines.length + unreadable.length > 0);
    if (!last) return [];
    const columns = new Map<string, AdLine[]>();
    for (const row of rows) {
      for (const [column, lines] of groupBy(row.lines, columnOf)) columns.set(column, lines);
    }
    const { source, unreadable } = last;
    const isResponsive = rows.findLast((row) => row.isResponsive !== undefined)?.isResponsive;
    const lines = [...columns.values()].flat();
    return { ...namesOf(owner), lines, unreadable, isResponsive, source, rows, pause };
  });
}
