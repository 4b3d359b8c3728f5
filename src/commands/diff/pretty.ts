/** A diff for the terminal and for a pull request. */

import { indent, joinParagraphs, type Style, safe, section, wrap } from "../../render/terminal.js";
import { groupBy, maxOf, sumOf } from "../../values/collections.js";
import { formatSource } from "../../values/source.js";
import { count, groupDigits, list } from "../../values/text/words.js";
import * as words from "../shared/prices/stay-words.js";
import { describeErrors, describeNotes } from "../simulate/pretty.js";
import type { Diff, Swept } from "./diff.js";
import type { ChangeGroup } from "./groups.js";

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
  const { device, country } = example;
  const parts = [
    words.productName(example),
    words.describeNights(example),
    words.describeParty(example),
    device !== "desktop" && `on ${device}`,
    country && `in ${country}`,
  ];
  return parts.filter(Boolean).join(", ");
}

export function describeExampleMove({ example }: ChangeGroup): string {
  return `${example.old ?? "no price"} becomes ${example.new ?? "no price"}`;
}

function describeExample(group: ChangeGroup): string {
  return `${describeExampleStay(group)}: ${describeExampleMove(group)}`;
}

export function describeSwept(swept: Swept): string {
  const { hotel, nights, adults, childAges, devices, countries, booked, daysAhead, stays } = swept;
  if (stays === 0) return `Hotel ${hotel}: no stay was compared.`;
  const any = (values: readonly unknown[]) => list(values.map(String), "or", 30);
  const ahead = daysAhead.length > 0 ? `, or ${any(daysAhead)} days ahead` : "";
  const parts = [
    describeDates(swept),
    `${any(nights)} nights`,
    `${any(adults)} adults${childAges.length > 0 ? `, also with a child of ${any(childAges)}` : ""}`,
    `on ${any(devices)}`,
    countries.length > 0 && `also from ${any(countries)}`,
    `booked ${any(booked.map(words.describeClock))}${ahead}`,
  ];
  const details = parts.filter(Boolean).join("; ");
  return `Hotel ${hotel}: ${count(stays, "stay")} over its rooms and plans; ${details}.`;
}

export function describeVerdict(diff: Diff): string {
  const { changes, swept, unchangedHotels, maxChange, exceeded, complete } = diff;
  const total = (parts: readonly { stays: number }[]) => sumOf(parts, ({ stays }) => stays);
  const sentences = [
    swept.length > 0
      ? `${groupDigits(total(changes))} of ${count(total(swept), "stay")} change.`
      : "No price changes.",
    unchangedHotels > 0 && `The feeds of ${count(unchangedHotels, "hotel")} are the same.`,
    exceeded && `A price changes by more than ${maxChange}%.`,
    !complete && "The new feeds cannot be priced in full, so this is INCOMPLETE.",
  ];
  return sentences.filter(Boolean).join(" ");
}

export function diffAsText(diff: Diff, style: Style): string {
  const describe = (group: ChangeGroup) => [
    `${style.bold(safe(group.cause))}: ${describeEffect(group)}`,
    ...indent([
      describeDates(group),
      safe(`such as ${describeExample(group)}`),
      style.dim(safe(group.example.command)),
    ]),
  ];
  const hotels = [...groupBy(diff.changes, ({ hotel }) => hotel)].map(([hotel, groups]) =>
    section(safe(`Hotel ${hotel}`), groups.flatMap(describe), style),
  );
  const compared = diff.swept.flatMap((swept) => wrap(safe(describeSwept(swept))));
  return joinParagraphs([
    ...hotels,
    section("Stays compared", compared, style),
    describeErrors(diff, style),
    describeNotes(diff.notes, style),
    [(diff.exceeded || !diff.complete ? style.red : style).bold(describeVerdict(diff))],
  ]);
}

/** Escapes Markdown, and stops GitHub from making a link, a mention or an issue reference. */
function markdownText(text: string): string {
  return safe(text)
    .replace(/[\\`*_[\]|~$!]/g, "\\$&")
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/@|(?<!&)#|:(?=\/\/)|(?<=www)\./gi, "$&&#8288;");
}

function markdownCode(text: string): string[] {
  const longest = maxOf([2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)]);
  const fence = "`".repeat(longest + 1);
  return [`${fence}sh`, safe(text), fence];
}

export function diffAsMarkdown(diff: Diff): string {
  const hotels = [...groupBy(diff.changes, ({ hotel }) => hotel)].flatMap(([hotel, groups]) => [
    [`### Hotel ${markdownText(hotel)}`],
    groups.flatMap((group) => [
      `- **${markdownText(group.cause)}**: ${describeEffect(group)}, ${describeDates(group)}.`,
      ...indent([
        markdownText(`Such as ${describeExample(group)}.`),
        ...markdownCode(group.example.command),
      ]),
    ]),
  ]);
  const errors = diff.errors.map((error) => `Error at ${formatSource(error)}: ${error.message}.`);
  const remarks = [
    ...errors,
    ...(diff.complete ? [] : [words.INCOMPLETE_ADVICE]),
    ...diff.notes.map(({ message }) => message),
  ];
  const bullets = (title: string, items: readonly string[]) =>
    items.length > 0 ? [[`### ${title}`], items.map((item) => `- ${markdownText(item)}`)] : [];
  return joinParagraphs([
    ["## Price changes"],
    [describeVerdict(diff)],
    ...hotels,
    ...bullets("Notes", remarks),
    ...bullets("Stays compared", diff.swept.map(describeSwept)),
  ]);
}
