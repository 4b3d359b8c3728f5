/** The issues that a preview shows beside its answer. */

import type { FeedError } from "../commands/shared/prices/hotel-store.js";
import { groupBy } from "../values/collections.js";
import { blocksOf } from "./issue-blocks.js";
import { type Style, safe } from "./terminal.js";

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
