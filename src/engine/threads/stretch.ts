/**
 * A stretch is a run of records with nothing to report, as another thread has read it. Records with
 * an issue are left to the main thread, so issues, their order and their sampling never depend on
 * threads.
 */

import { ensure } from "../../values/collections.js";
import type { Packed, SourceAt } from "../../values/packed.js";
import type { Position } from "../../values/source.js";
import type { FileReading } from "../files/file-reading.js";
import type { XmlFormat } from "../files/format.js";
import type { Reference, ReferenceSite } from "../files/references.js";
import { type Key, keysSeenIn } from "../xml/first-seen.js";
import type { Frame } from "../xml/structure/frame.js";

/** A place between two records. Its line and column are as the other thread counted them. */
export interface Cut extends Position {
  /** The index in the text of the chunk. */
  readonly offset: number;
}

export interface Stretch {
  readonly from: Cut;
  readonly to: Cut;
  /** What else the element around the records held. */
  readonly context: string;
  readonly records: number;
  readonly items: Packed;
  readonly owners: readonly string[];
  /** `site` is an index in `sitesOf`. */
  readonly references: readonly (Reference & { readonly site: number })[];
  /** What it added to each `FirstSeen` of the root. */
  readonly seen: ReadonlyMap<string, { readonly keys: Key[]; readonly lines: number[] }>;
}

/** A record is read in the same way wherever this is the same. */
export function contextOf(container: Frame, { independentRecords = "" }: XmlFormat): string {
  const { children, hasUnknownContent } = container.element;
  return [children.length, hasUnknownContent, container.countsWithout(independentRecords)].join();
}

export function sitesOf({ references = {} }: XmlFormat): ReferenceSite[] {
  return Object.values(references).flat();
}

/** Whether nothing that the other thread skipped would have changed its result. */
export function fitsInto(container: Frame, stretch: Stretch, format: XmlFormat): boolean {
  if (contextOf(container, format) !== stretch.context) return false;
  const { byName } = keysSeenIn(container.element.root);
  return [...stretch.seen].every(([name, { keys }]) => {
    const known = byName.get(name);
    return !known || !keys.some((key) => known.has(key));
  });
}

/**
 * Takes over a stretch as if this thread had read it, and returns where it ends.
 * @param here where it starts
 */
export function adopt(
  stretch: Stretch,
  here: Position,
  into: { container: Frame; format: XmlFormat; reading: FileReading },
): Position {
  const { container, format, reading } = into;
  const record = container.shape.children.get(format.independentRecords ?? "");
  if (!record || !format.data) throw new Error(`${format.kind} cannot be read in chunks`);
  const sourceAt = shifting(reading.path, stretch.from, here);

  container.count(record, stretch.records);
  reading.data.addPacked(format.data, stretch.items, sourceAt);
  for (const owner of stretch.owners) reading.owners.add(owner);
  const sites = sitesOf(format);
  for (const { site: index, id, owner, location, mentions } of stretch.references) {
    const site = sites[index];
    const { line, column } = sourceAt(location.line, location.column);
    if (site)
      reading.references.add(site, id, owner, () => ({ ...location, line, column }), mentions);
  }
  const { byName } = keysSeenIn(container.element.root);
  for (const [name, { keys, lines }] of stretch.seen) {
    const known = ensure(byName, name, () => new Map<Key, number>());
    keys.forEach((key, index) => {
      known.set(key, sourceAt(lines[index] ?? 0, 1).line);
    });
  }
  return sourceAt(stretch.to.line, stretch.to.column);
}

/** Turns the other thread's positions into true ones, given one place as both have counted it. */
function shifting(path: string, theirs: Position, ours: Position): SourceAt {
  return (line, column) => ({
    path,
    line: line - theirs.line + ours.line,
    column: line === theirs.line ? column - theirs.column + ours.column : column,
  });
}
