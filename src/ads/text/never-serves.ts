/** Looks for a search that an ad serves for, with the code that `preview ad` uses for one search. */

import { distinct, isDefined } from "../../values/collections.js";
import type { Target } from "../../values/platforms.js";
import type { OwnerNames } from "../account/model.js";
import { hasEnoughLines } from "./check-ad.js";
import { clockReadings } from "./countdown.js";
import type { DataTable, DataTables, RowInSheet } from "./data.js";
import type { CustomizedAd, KeptLine } from "./facts.js";
import { type AdTag, attributeOf, tagsOf } from "./model.js";
import { type AdReason, LineServer, START_DISPUTED } from "./serve.js";

/** With more rows to try, the ad is taken to serve. */
const MAX_ROWS_TRIED = 200;

export interface Circumstances extends OwnerNames {
  readonly target: Target;
  readonly data: DataTables;
  /** No search is earlier than this time, on any clock. Without it, any time will do. */
  readonly earliest?: number;
}

type Obstacle = AdReason & { readonly line: KeptLine };

/** Undefined if the ad can serve, or if the files are not enough to tell. */
export function whyNeverServed(ad: CustomizedAd, given: Circumstances): Obstacle | undefined {
  const tags = ad.lines.flatMap(({ parts }) => tagsOf(parts));
  const tables = tablesFor(tags, given);
  if (!tables) return undefined;
  let obstacle: Obstacle | undefined;
  let tried = 0;
  for (const chosen of rowsToTry(tables, given)) {
    if (++tried > MAX_ROWS_TRIED) return undefined;
    for (const now of momentsToTry(tags, chosen, given.earliest)) {
      const found = obstacleTo(ad, tags, given, chosen, now);
      if (!found) return undefined;
      // What stops the ad although it has a row says more than that it has none.
      if (!obstacle || (obstacle.reason === "no-value" && found.reason !== "no-value"))
        obstacle = found;
    }
  }
  return obstacle;
}

/** Undefined if another rule reports an attribute, or if its rows need a name that no file gives. */
function tablesFor(tags: readonly AdTag[], { data, campaign, adGroup }: Circumstances) {
  const tables = new Set<DataTable>();
  for (const tag of tags) {
    const name = attributeOf(tag);
    if (!name) continue;
    const table = data.tableOf(name);
    const attribute = table?.attributes.get(name.name.toLowerCase());
    if (!table || !attribute) return undefined;
    if (tag.type === "countdown" && attribute.type !== "date") return undefined;
    if ((table.targets.campaign && !campaign) || (table.targets.adGroup && !adGroup))
      return undefined;
    tables.add(table);
  }
  return tables.size > 1 ? undefined : tables;
}

function* rowsToTry(tables: Iterable<DataTable>, names: OwnerNames) {
  let hasRows = false;
  for (const table of tables) {
    for (const rows of table.listsFor(names)) {
      hasRows = true;
      yield* rows;
    }
  }
  if (!hasRows) yield undefined;
}

/** Periods that overlap do so at the end of one of them, so only the ends need to be tried. */
function momentsToTry(tags: readonly AdTag[], chosen: RowInSheet | undefined, earliest?: number) {
  const { start, end: lastOfRow, values } = chosen?.row ?? {};
  const ends = tags.flatMap((tag) => {
    if (tag.type !== "countdown") return [];
    if (typeof tag.end === "number") return tag.end - 1;
    return clockReadings(values?.get(tag.end.name.toLowerCase()) ?? "").map((end) => end - 1);
  });
  const moments = [...ends, lastOfRow, start].filter(isDefined);
  if (earliest === undefined) return moments.length > 0 ? distinct(moments) : [0];
  return distinct([earliest, ...moments.filter((moment) => moment > earliest)]);
}

/** The user is on a mobile device and in every audience, so that each condition is true. */
function obstacleTo(
  ad: CustomizedAd,
  tags: readonly AdTag[],
  given: Circumstances,
  feedRow: RowInSheet | undefined,
  now: number,
): Obstacle | undefined {
  const audiences = tags.flatMap((tag) => (tag.type === "if" && tag.audiences) || []);
  const { keyword = "any keyword", matchType } = feedRow?.row ?? {};
  const user = {
    keyword,
    matchType,
    isMobile: true,
    audiences,
    now,
    zone: "UTC",
    accountZone: "UTC",
  };
  const server = new LineServer({ ...given, ...user, feedRow });
  const obstacles = ad.lines.flatMap((line) => {
    // Another rule reports lines that are too long, and only the platform knows some values.
    const parts = line.parts.filter((part) => typeof part === "string" || part.type !== "other");
    const outcome = server.serve(parts, Infinity);
    return "reason" in outcome ? { ...outcome, line } : [];
  });
  if (server.notes.includes(START_DISPUTED)) return undefined;
  const isShown = (line: KeptLine) => !obstacles.some((it) => it.line === line);
  return hasEnoughLines(ad, isShown) && ad.lines.some(isShown) ? undefined : obstacles[0];
}
