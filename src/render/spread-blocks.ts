/** One mistake made in many files, or in many messages of a log, is one block. */

import { type Issue, similarityKey } from "../engine/issues/issue.js";
import type { IssueLog } from "../engine/issues/issue-log.js";
import { groupBy, sumOf } from "../values/collections.js";
import { formatSource } from "../values/source.js";
import { clip, compareText, count, groupDigits } from "../values/text/words.js";
import { MAX_BLOCKS_PER_RULE, type SampledBlock } from "./issue-blocks.js";

/** A file, or one message of a log. Its owners are hotels. */
export interface FileWithIssues {
  readonly log: IssueLog;
  readonly owners: ReadonlySet<string>;
}

export interface BlockInFile<File = FileWithIssues> extends SampledBlock {
  readonly path: string;
  readonly file: File;
}

export interface SpreadBlock<File = FileWithIssues> extends BlockInFile<File> {
  /** The blocks that were joined, starting with this one. `more` counts them all. */
  readonly parts: readonly BlockInFile<File>[];
}

const MAX_PLACES_LISTED = 3;
const MAX_HOTELS_LISTED = 10;

/** The blocks stay in the order in which each mistake first occurs. */
export function joinAcrossFiles<File extends FileWithIssues>(
  blocks: readonly BlockInFile<File>[],
): SpreadBlock<File>[] {
  const joined = new Map<BlockInFile<File> | undefined, BlockInFile<File>[]>();
  for (const ofRule of groupBy(blocks, ({ first }) => `${first.rule} ${first.status}`).values()) {
    const alike = [...groupBy(ofRule, keyOf).values()];
    const rest = alike.splice(MAX_BLOCKS_PER_RULE - 1).flat();
    for (const parts of [...alike, rest]) joined.set(parts[0], parts);
  }
  return blocks.flatMap((block) => {
    const parts = joined.get(block);
    if (!parts) return [];
    const lines = parts.flatMap((part) => [part.first.line, ...part.lines]).slice(1);
    return { ...block, lines, parts, more: sumOf(parts, ({ more }) => more + 1) - 1 };
  });
}

/** A message that names its hotel is still the same mistake in another hotel. */
function keyOf(block: BlockInFile): string {
  const { first } = block;
  const hotel = hotelOf(first, block);
  const message = hotel ? first.message.replaceAll(`hotel ${hotel}`, "hotel") : first.message;
  return similarityKey({ ...first, message });
}

export function hotelOf(issue: Issue, { file: { log, owners } }: BlockInFile): string | undefined {
  // An issue outside any hotel's data, such as on the root, counts for the file's only hotel.
  return log.ownerOf(issue) || (owners.size === 1 ? [...owners][0] : undefined) || undefined;
}

/** The lines that say where else the mistake is. Empty if it is in one file only. */
export function describeSpread({ parts, more }: SpreadBlock): string[] {
  const [first, ...others] = [...groupBy(parts, ({ file }) => file).values()].flatMap(
    ([part]) => part ?? [],
  );
  if (!first || others.length === 0) return [];
  const hasLog = new Set([first, ...others].map(({ path }) => path)).size <= others.length;
  const places = others
    .slice(0, MAX_PLACES_LISTED)
    .map(({ path, first: { line } }) => formatSource({ path, line }));
  if (others.length > places.length) places.push("...");
  const files = count(others.length + 1, hasLog ? "message" : "file");
  return [
    `and ${groupDigits(more)} more like it, in ${files} in all (${places.join(", ")})`,
    ...describeHotels(parts, more + 1),
  ];
}

function describeHotels(parts: readonly BlockInFile[], total: number): string[] {
  const times = new Map<string, number>();
  const add = (hotel: string | undefined, number: number) => {
    if (hotel) times.set(hotel, (times.get(hotel) ?? 0) + number);
  };
  for (const part of parts) {
    for (const issue of part.issues) add(hotelOf(issue, part), 1);
    if (part.more < part.issues.length) continue;
    for (const [hotel, omitted] of part.file.log.omittedByOwner(part.first.rule))
      add(hotel, omitted);
  }
  if (times.size === 0) return [];
  const ranked = [...times].sort(([a, x], [b, y]) => y - x || compareText(a, b));
  const listed = ranked.slice(0, MAX_HOTELS_LISTED);
  const words = listed.map(([hotel, number]) => `${clip(hotel)} (${groupDigits(number)})`);
  const unlisted = sumOf(ranked.slice(listed.length), ([, number]) => number);
  if (unlisted > 0) {
    words.push(`${count(ranked.length - listed.length, "more hotel")} (${groupDigits(unlisted)})`);
  }
  const unknown = total - sumOf(ranked, ([, number]) => number);
  if (unknown > 0) words.push(`no single hotel (${groupDigits(unknown)})`);
  return [`by hotel: ${words.join(", ")}`];
}
