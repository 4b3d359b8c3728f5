/** Reads a status, and finds the level that stops something from serving. */

import type { Row } from "../../input/sheet.js";
import { formatSource } from "../../values/source.js";
import type { AccountLevel, Owner, Status } from "./model.js";

/** Only the platforms set these. */
const OTHER_STOPS = ["expired", "suspended", "ended"];

const STATUSES = new Map<string, Status["value"]>([
  ["active", "active"],
  ["enabled", "active"],
  ["paused", "paused"],
  ["budgetpaused", "paused"],
  ["budgetandmanualpaused", "paused"],
  ...OTHER_STOPS.map((word) => [word, "paused"] as const),
  ["remove", "removed"],
  ["removed", "removed"],
  ["delete", "removed"],
  ["deleted", "removed"],
]);

const ACTIVE: Status = { value: "active" };

function valueIn(row: Row, column: string): Status["value"] | undefined {
  const cell = row.get(column);
  return cell === undefined ? undefined : STATUSES.get(cell.toLowerCase());
}

/** What the row says about its own record. */
export function statusValueOf(row: Row): Status["value"] | undefined {
  return valueIn(row, "Action") === "removed" ? "removed" : valueIn(row, "Status");
}

/** @param column by default, the status is that of the row's own record */
export function statusIn(row: Row, path: string, column?: string): Status | undefined {
  const value = column === undefined ? statusValueOf(row) : valueIn(row, column);
  if (value === "active") return ACTIVE;
  const written = value === "paused" ? row.get(column ?? "Status")?.toLowerCase() : undefined;
  const word = OTHER_STOPS.find((it) => it === written);
  return value && { value, word, source: { path, line: row.line, column: 1 } };
}

/** A level that is paused or removed, which stops everything in it. */
export type Stop = Exclude<Status, { value: "active" }> & { readonly level: AccountLevel };

/** The lowest level that is removed, or else the lowest that is paused. */
export function stopOf(
  ...levels: readonly ({ level: AccountLevel; status?: Status; campaign?: Owner } | undefined)[]
): Stop | undefined {
  const stops = levels
    .flatMap((it) => [it, it?.campaign])
    .flatMap((it) =>
      it?.status && it.status.value !== "active" ? { ...it.status, level: it.level } : [],
    );
  return stops.find(({ value }) => value === "removed") ?? stops[0];
}

export const isRemoved = (owner: Owner | undefined) => stopOf(owner)?.value === "removed";

export function describeStop({ level, value, word, source }: Stop): string {
  return `the ${level} is ${word ?? value} (${formatSource({ path: source.path, line: source.line })})`;
}

/** The note is named after the level, such as `ad-group-paused`. */
export function noteOnPause(stop: Stop) {
  const message = `${describeStop(stop)}, so this is only what would serve if it were active`;
  return { note: `${stop.level.replace(" ", "-")}-paused`, message };
}
