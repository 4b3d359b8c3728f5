import type { Status } from "../../engine/issues/issue.js";
import { blocksOf } from "../../render/issue-blocks.js";
import { colourOf, describeBlock } from "../../render/issues.js";
import { paragraphs, type Style, safe } from "../../render/terminal.js";
import { groupBy } from "../../values/collections.js";
import { count, list } from "../../values/text/words.js";
import type { CheckResult, CheckRun } from "./check.js";

export async function checkAsText({ files, result }: CheckRun, style: Style): Promise<string> {
  const shown: string[][] = [];
  for (const file of files) {
    const blocks = blocksOf(file.result);
    const excerpts = await file.excerpts(blocks.map(({ first }) => first));
    for (const block of blocks) {
      shown.push(describeBlock(block, file.result.path, excerpts.get(block.first), style));
    }
  }
  return paragraphs(...shown, summarise(result, style));
}

export function describeNotRun({ notRun }: CheckResult): string[] {
  const byCause = groupBy(notRun, ({ reason, hotels = [], hotelCount = 0 }) => {
    const which = hotelCount > 1 ? count(hotelCount, "hotel") : `hotel ${hotels[0]}`;
    return hotelCount > 0 ? `${reason} for ${which}` : reason;
  });
  return [...byCause].map(([cause, checks]) => `${list(checks.map(({ rule }) => rule))}: ${cause}`);
}

export function summarise(result: CheckResult, style: Style): string[] {
  const { files, failures, errors, warnings } = result.summary;
  const found = Object.entries({ failure: failures, error: errors, warning: warnings })
    .filter(([, number]) => number > 0)
    .map(([status, number]) => colourOf(status as Status, style).bold(count(number, status)));
  const lines = [
    `Checked ${count(files, "file")}: ${list(found) || style.green.bold("no issues")}.`,
  ];
  if (result.baseline) {
    const { known, path, updated } = result.baseline;
    lines.push(
      `${count(known, "known issue")} ${updated ? "stored in" : "hidden by"} ${safe(path)}.`,
    );
  }
  const asides = describeNotRun(result).map((check) => `Could not run ${safe(check)}.`);
  if (found.length > 0) asides.push("`feedlint explain CODE` says more about a rule.");
  return [...lines, ...asides.map((aside) => style.dim(aside))];
}
