/** The part of docs/pricing.md that is made from the table of assumptions. */

import { ASSUMPTIONS } from "./assumptions.js";

const START = "<!-- The next table is written by `npm run docs`. -->";

function tableOfAssumptions(): string {
  const rows = Object.entries(ASSUMPTIONS).map(([name, { doubt, readings }]) => {
    const cells = Object.entries(readings).map(([reading, text]) => `\`${reading}\`: ${text}.`);
    return `| \`${name}\` | ${cells.join(" | ")} | ${doubt} |\n`;
  });
  return `| Name | Default | Other reading | Why it is open |\n|---|---|---|---|\n${rows.join("")}`;
}

/** Returns the page with a fresh table after its marker. */
export function withAssumptionTable(page: string): string {
  const [before, after] = page.split(START);
  if (after === undefined) throw new Error(`the page lacks the line ${START}`);
  return `${before}${START}\n\n${tableOfAssumptions()}${after.replace(/^\n+(\|.*\n)+/, "")}`;
}
