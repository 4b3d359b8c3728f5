/** What a preview says beside its answer. */

import type { FeedError } from "../jobs/hotel-store.js";
import type { Note } from "../pricing/notes.js";
import { groupBy } from "../values/collections.js";
import { blocksOf } from "./issue-blocks.js";
import { indent, type Style, safe, wrap } from "./terminal.js";

export function section(title: string, lines: readonly string[], style: Style): string[] {
  return lines.length > 0 ? [style.bold(title), ...indent(lines)] : [];
}

export function describeIssues(all: readonly FeedError[], style: Style): string[] {
  return [...groupBy(all, ({ path }) => path)].flatMap(([path, issues]) =>
    blocksOf({ path, kind: "", issues, omitted: {} }).flatMap(({ first, more }) => {
      const { status, code, rule, message, line, column, help } = first;
      const colour = status === "warning" ? style.yellow : style.red;
      return [
        `${colour.bold(`${status}[${code}]`)} ${rule}: ${safe(message)}`,
        `  ${style.dim(safe(`${path}:${line}:${column}`))}${more > 0 ? " and more like it" : ""}`,
        `  help: ${safe(help)}`,
      ];
    }),
  );
}

export function describeNotes(notes: readonly Note[], style: Style): string[] {
  const bullet = ({ message }: Note) =>
    wrap(safe(message)).map((line, at) => (at ? "  " : "- ") + line);
  return section("Notes", notes.flatMap(bullet), style);
}
