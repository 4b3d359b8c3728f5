import { indent, joinParagraphs, type Style, safe } from "../../render/terminal.js";
import { append } from "../../values/collections.js";
import { count, groupDigits } from "../../values/text/words.js";
import { describeCondition } from "../shared/prices/assume.js";
import { describeNights, describeParty } from "../shared/prices/stay-words.js";
import {
  describeBill,
  describeErrors,
  describeNotes,
  describeRefusals,
} from "../simulate/pretty.js";
import type { Comparison, Miss } from "./compare.js";
import type { BetterSetting } from "./settings.js";

export function comparisonAsText(comparison: Comparison, style: Style): string {
  const { summary, tolerance, misses, complete } = comparison;
  const { within, rows, share } = summary;
  const matches = `${groupDigits(within)} of ${count(rows, "price")} (${share}%)`;
  const verdict = `${matches} within ${safe(tolerance)}${complete ? "" : ", INCOMPLETE"}.`;
  return joinParagraphs([
    ...misses.map((miss) => describeMiss(miss, comparison, style)),
    describeErrors(comparison, style),
    describeNotes(comparison.notes, style),
    [
      (misses.length > 0 || !complete ? style.red : style.green).bold(verdict),
      ...(summary.settings ?? []).map((setting) => describeSetting(setting, misses.length)),
    ],
  ]);
}

function describeSetting(setting: BetterSetting, misses: number): string {
  const { explains, breaks } = setting;
  const explained = `${groupDigits(explains)} of the ${count(misses, "miss", "misses")}`;
  const broken =
    breaks === 0
      ? "No other price would miss."
      : `${count(breaks, "other price")} would then miss.`;
  return `${explained} would match ${describeCondition(setting)}. ${broken}`;
}

function describeMiss(miss: Miss, { expected: path, complete }: Comparison, style: Style) {
  const { line, hotel, expected, difference, percent, message, clues, offer, command } = miss;
  const signed = (number: string) => (number.startsWith("-") ? number : `+${number}`);
  const gap =
    difference &&
    `the feed is off by ${signed(difference)}${percent ? ` (${signed(percent)}%)` : ""}`;
  const lines = [
    `the website has ${expected}; ${safe(message ?? gap ?? "")}`,
    ...clues.map((clue) => `${style.cyan("clue:")} ${safe(clue.message)}`),
  ];
  if (offer?.available) append(lines, describeBill(offer, complete, style));
  else if (offer) append(lines, describeRefusals([offer], style));
  // The bill already shows the other readings.
  const notes = offer?.notes?.filter(({ note }) => note !== "other-reading") ?? [];
  append(
    lines,
    notes.map((note) => `${style.cyan("note:")} ${safe(note.message)}`),
  );
  if (command) lines.push(`${style.cyan("see:")} ${safe(command)}`);
  const stay = `hotel ${hotel}, ${describeNights(miss)}, ${describeParty(miss)}`;
  return [
    `${style.red.bold("miss")} ${style.bold(safe(`${path}:${line}`))}  ${safe(stay)}`,
    ...indent(lines),
  ];
}
