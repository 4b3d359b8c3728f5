/** A place in a file. Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A position together with the path of its file. */
export interface Source extends Position {
  readonly path: string;
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}

/** The last of the items, which are in order, that starts at or before a position. */
export function lastStartingBy<Item>(
  items: readonly Item[],
  position: Position,
  startOf: (item: Item) => Position,
): Item | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (comparePositions(startOf(items[middle] as Item), position) <= 0) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}

export function formatSource({ path, line }: Pick<Source, "path" | "line">): string {
  return `${path}:${line}`;
}

/** Text as it is written in a file, and where it starts. */
export interface Written extends Position {
  readonly text: string;
}

/** A part of a written text, with its own position. */
export function partOf({ line, column, text }: Written, start: number, end?: number): Written {
  const lastBreak = start > 0 ? text.lastIndexOf("\n", start - 1) : -1;
  const part = text.slice(start, end);
  if (lastBreak < 0) return { line, column: column + Math.min(start, text.length), text: part };
  const breaks = text.slice(0, lastBreak).split("\n").length;
  return { line: line + breaks, column: Math.min(start, text.length) - lastBreak, text: part };
}
