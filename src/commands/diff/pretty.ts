/** A diff for the terminal, and the words that the other reports share. */

import type { Note } from "../../hotel/pricing/explain/notes.js";
import { indent, joinParagraphs, type Style, safe, section, wrap } from "../../render/terminal.js";
import { sumOf } from "../../values/collections.js";
import { formatSource } from "../../values/source.js";
import { count, groupDigits, list } from "../../values/text/words.js";
import * as words from "../shared/prices/stay-words.js";
import { describeErrors, describeNotes } from "../simulate/pretty.js";
import type { Diff, Swept } from "./diff.js";
import type { ChangeGroup } from "./groups.js";
import { LOOKS_LIKE_DELTA } from "./notes.js";
import {
  type HotelSummary,
  isNumberColumn,
  MANY_HOTELS,
  SUMMARY_COLUMNS,
  summaryOf,
  summaryRow,
} from "./summary.js";

const ENTRIES_SHOWN = 3;

const DIRECTIONS = {
  dearer: "more expensive",
  cheaper: "cheaper",
  bookable: "now bookable",
  unbookable: "no longer bookable",
  "other-currency": "in another currency",
};

export function describeEffect({ stays, direction, percent }: ChangeGroup): string {
  const range =
    percent && (percent.min === percent.max ? percent.max : `${percent.min} to ${percent.max}`);
  return `${count(stays, "stay")} ${DIRECTIONS[direction]}${range ? ` by ${range}%` : ""}`;
}

export function describeDates({ from, to }: Pick<ChangeGroup, "from" | "to">): string {
  return from === to ? `check-in on ${from}` : `check-in from ${from} to ${to}`;
}

export function describeExampleStay({ example }: ChangeGroup): string {
  const { device, country, language, signedIn, userList, member } = example;
  const parts = [
    words.productName(example),
    words.describeNights(example),
    words.describeParty(example),
    device !== "desktop" && `on ${device}`,
    country && `in ${country}`,
    language && `in the language ${language}`,
    signedIn && "signed in",
    userList && `on the list ${list(userList)}`,
    member && `a member of ${list(member)}`,
  ];
  return parts.filter(Boolean).join(", ");
}

export function describeExampleMove({ example }: ChangeGroup): string {
  return `${example.old ?? "no price"} becomes ${example.new ?? "no price"}`;
}

export function describeExample(group: ChangeGroup): string {
  return `${describeExampleStay(group)}: ${describeExampleMove(group)}`;
}

export function describeSwept(swept: Swept): string {
  const { hotel, nights, adults, childAges, devices, countries, booked, daysAhead, stays } = swept;
  if (stays === 0) return `Hotel ${hotel}: the change can reach no stay, so none was compared.`;
  const isRange = nights.length > 3 && nights.at(-1) === (nights[0] ?? 0) + nights.length - 1;
  const any = (values: readonly unknown[]) => list(values.map(String), "or", 30);
  const ahead = daysAhead.length > 0 ? `, or ${any(daysAhead)} days ahead` : "";
  const parts = [
    describeDates(swept),
    `${isRange ? `${nights[0]} to ${nights.at(-1)}` : any(nights)} nights`,
    `${any(adults)} adults${childAges.length > 0 ? `, also with children of ${any(childAges)}` : ""}`,
    `on ${any(devices)}`,
    countries.length > 0 && `also from ${any(countries)}`,
    `booked ${list(booked.map(words.describeClock), "or", 4)}${booked.length > 0 ? ahead : ahead.replace(", or ", "")}`,
  ];
  const details = parts.filter(Boolean).join("; ");
  return `Hotel ${hotel}: ${count(stays, "stay")} that the change can reach; ${details}.`;
}

export function describeVerdict(diff: Diff): string {
  const { changes, swept, unchangedHotels, maxChange, maxLost, failed = [], complete } = diff;
  const total = (parts: readonly { stays: number }[]) => sumOf(parts, ({ stays }) => stays);
  const [worst] = swept.toSorted((a, b) => Number(b.lost ?? 0) - Number(a.lost ?? 0));
  const loss =
    worst &&
    Number(worst.lost) > 0 &&
    `Hotel ${worst.hotel} loses ${worst.lost}% of its bookable stays`;
  const sentences = [
    total(swept) > 0
      ? `${groupDigits(total(changes))} of ${count(total(swept), "stay")} change.`
      : "No price changes.",
    unchangedHotels > 0 && `The feeds of ${count(unchangedHotels, "hotel")} are the same.`,
    failed.includes("max-change") && `A price changes by more than ${maxChange}%.`,
    loss && (failed.includes("max-lost") ? `${loss}, which is more than ${maxLost}%.` : `${loss}.`),
    swept.some(({ cutShort }) => cutShort) &&
      `Not every stay was compared${failed.includes("cut-short") ? ", so the limit cannot be confirmed" : ""}.`,
    !complete && "The new feeds cannot be priced in full, so this is INCOMPLETE.",
  ];
  return sentences.filter(Boolean).join(" ");
}

/** One line for each of the first entries, and one for the number of the others. */
export function describeEntries(
  { entries = [], entryCount = 0 }: Pick<ChangeGroup, "entries" | "entryCount">,
  max = ENTRIES_SHOWN,
): string[] {
  const lines = entries
    .slice(0, max)
    .map(({ name, action, source }) => `${action}: ${name} (${formatSource(source)})`);
  const more = entryCount - lines.length;
  return more > 0 ? [...lines, `and ${count(more, "more entry", "more entries")}`] : lines;
}

export function describeNoEffect({ hotel, cutShort }: Swept): string {
  return `Hotel ${hotel}: no stay changes${cutShort ? " among those compared, but the search was cut short" : ""}`;
}

/** The hotels that store something different, although no stay changes. */
export function hotelsWithoutEffect({ swept }: Diff): Swept[] {
  return swept.filter(({ entryCount }) => entryCount);
}

/** For many hotels, one sentence stands for them all. */
export function describeCompared({ swept }: Diff): string[] {
  if (swept.length < MANY_HOTELS) return swept.map(describeSwept);
  const stays = count(
    sumOf(swept, (it) => it.stays),
    "stay",
  );
  return [
    `${stays} in ${count(swept.length, "hotel")}. Add --hotel to see the dates and guests of one.`,
  ];
}

function summaryAsText(hotels: readonly HotelSummary[], style: Style): string[] {
  if (hotels.length < MANY_HOTELS) return [];
  const rows = [SUMMARY_COLUMNS, ...hotels.map(summaryRow)].map((row) => row.map(safe));
  const widths = SUMMARY_COLUMNS.map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  const lines = rows.map((row) =>
    row
      .map((cell, column) =>
        isNumberColumn(column)
          ? cell.padStart(widths[column] ?? 0)
          : cell.padEnd(widths[column] ?? 0),
      )
      .join("  ")
      .trimEnd(),
  );
  return section("Summary", lines, style);
}

export function diffAsText(diff: Diff, style: Style): string {
  const describe = (group: ChangeGroup) => [
    `${style.bold(safe(group.cause))}: ${describeEffect(group)}`,
    ...indent([
      ...describeEntries(group).map(safe),
      describeDates(group),
      safe(`such as ${describeExample(group)}`),
      style.dim(safe(group.example.command)),
    ]),
  ];
  const hotels = summaryOf(diff);
  const isFirst = ({ note }: Note) => note === LOOKS_LIKE_DELTA;
  return joinParagraphs([
    describeNotes(diff.notes.filter(isFirst), style),
    summaryAsText(hotels, style),
    ...hotels.map(({ hotel, groups }) =>
      section(safe(`Hotel ${hotel}`), groups.flatMap(describe), style),
    ),
    ...hotelsWithoutEffect(diff).map((swept) =>
      section(safe(describeNoEffect(swept)), describeEntries(swept, Infinity).map(safe), style),
    ),
    section(
      "Stays compared",
      describeCompared(diff).flatMap((line) => wrap(safe(line))),
      style,
    ),
    describeErrors(diff, style),
    describeNotes(
      diff.notes.filter((it) => !isFirst(it)),
      style,
    ),
    [(diff.exceeded || !diff.complete ? style.red : style).bold(safe(describeVerdict(diff)))],
  ]);
}
