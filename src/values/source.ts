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

export function formatSource({ path, line }: Pick<Source, "path" | "line">): string {
  return `${path}:${line}`;
}
