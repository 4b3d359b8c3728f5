/** A diff for a pull request. */

import { indent, joinParagraphs, safe } from "../../render/terminal.js";
import { maxOf } from "../../values/collections.js";
import { formatSource } from "../../values/source.js";
import { count } from "../../values/text/words.js";
import { INCOMPLETE_ADVICE } from "../shared/prices/stay-words.js";
import type { Diff } from "./diff.js";
import type { ChangeGroup } from "./groups.js";
import { LOOKS_LIKE_DELTA } from "./notes.js";
import * as words from "./pretty.js";
import {
  type HotelSummary,
  isNumberColumn,
  MANY_HOTELS,
  SUMMARY_COLUMNS,
  summaryOf,
  summaryRow,
} from "./summary.js";

/** A comment on GitHub holds 65,536 characters, so the other hotels are only in the summary. */
const HOTELS_IN_DETAIL = 10;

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

function tableOf(hotels: readonly HotelSummary[]): string[] {
  if (hotels.length < MANY_HOTELS) return [];
  const rule = SUMMARY_COLUMNS.map((_, column) => (isNumberColumn(column) ? "--:" : "---"));
  const rows = [
    SUMMARY_COLUMNS,
    rule,
    ...hotels.map((hotel) => summaryRow(hotel).map(markdownText)),
  ];
  return rows.map((row) => `| ${row.join(" | ")} |`);
}

function itemOf(group: ChangeGroup): string[] {
  return [
    `- **${markdownText(group.cause)}**: ${words.describeEffect(group)}, ${words.describeDates(group)}.`,
    ...indent([
      markdownText(`Such as ${words.describeExample(group)}.`),
      ...markdownCode(group.example.command),
      ...words.describeEntries(group).map((line) => `- ${markdownText(line)}`),
    ]),
  ];
}

function bullets(title: string, items: readonly string[]): string[][] {
  return items.length > 0
    ? [[`### ${markdownText(title)}`], items.map((item) => `- ${markdownText(item)}`)]
    : [];
}

export function diffAsMarkdown(diff: Diff): string {
  const hotels = summaryOf(diff);
  const others = hotels.length - HOTELS_IN_DETAIL;
  const messagesOf = (isFirst: boolean) =>
    diff.notes
      .filter(({ note }) => (note === LOOKS_LIKE_DELTA) === isFirst)
      .map(({ message }) => message);
  const remarks = [
    ...diff.errors.map((error) => `Error at ${formatSource(error)}: ${error.message}.`),
    ...(diff.complete ? [] : [INCOMPLETE_ADVICE]),
    ...messagesOf(false),
  ];
  return joinParagraphs([
    ["## Price changes"],
    messagesOf(true).map((message) => `> ${markdownText(message)}`),
    [markdownText(words.describeVerdict(diff))],
    tableOf(hotels),
    ...hotels
      .slice(0, HOTELS_IN_DETAIL)
      .flatMap(({ hotel, groups }) => [
        [`### Hotel ${markdownText(hotel)}`],
        groups.flatMap(itemOf),
      ]),
    others > 0
      ? [`The details of ${count(others, "more hotel")} are left out. Add \`--hotel\` to see one.`]
      : [],
    ...words
      .hotelsWithoutEffect(diff)
      .flatMap((swept) => bullets(words.describeNoEffect(swept), words.describeEntries(swept))),
    ...bullets("Notes", remarks),
    ...bullets("Stays compared", words.describeCompared(diff)),
  ]);
}
