import { blocksOf } from "../../render/issue-blocks.js";
import { describeBlock } from "../../render/issues.js";
import { indent, type Style, safe } from "../../render/terminal.js";
import { clip, count, list } from "../../values/text/words.js";
import type { ReceivedMessage } from "./types.js";

const MAX_HOTELS_NAMED = 3;

/** One line for a message that has arrived, and its issues below it. */
export function describeMessage(message: ReceivedMessage, style: Style): string {
  const { number, path, target, kind, status, hotels, errors, warnings } = message;
  const names = list(
    hotels.map((id) => clip(id)),
    "and",
    MAX_HOTELS_NAMED,
  );
  const outcome = [
    status === "refused" ? style.red(status) : status,
    errors > 0 && style.red(count(errors, "error")),
    warnings > 0 && style.yellow(count(warnings, "warning")),
  ];
  const subject = `#${number} ${target} ${kind}${names && ` for ${safe(names)}`}`;
  const issues = blocksOf(message).flatMap((block) => describeBlock(block, path, undefined, style));
  return `${[`${subject}: ${outcome.filter(Boolean).join(", ")}`, ...indent(issues)].join("\n")}\n`;
}
