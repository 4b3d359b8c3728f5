import { distance } from "fastest-levenshtein";

const LONGEST_WORD = 100;

function skeleton(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, "");
}

/** Levenshtein distance, except that two neighbouring letters swapped count as one slip. */
function typosBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  const first = [...a].findIndex((letter, index) => letter !== b[index]);
  const swapped = a.slice(0, first) + a.charAt(first + 1) + a.charAt(first) + a.slice(first + 2);
  return swapped === b ? 1 : edits;
}

const OPPOSITE_STARTS = /^(min|max|in|ex|un|non)/;

/** Close in spelling and opposite in meaning, such as `available` and `unavailable`. */
function areOpposites(a: string, b: string): boolean {
  return a !== b && a.replace(OPPOSITE_STARTS, "") === b.replace(OPPOSITE_STARTS, "");
}

/** Whether `word` is surely `meant`, so that checking may go on as if that had been written. */
export function isTypoOf(word: string, meant: string): boolean {
  const [written, right] = [skeleton(word), skeleton(meant)];
  return typosBetween(written, right) <= 1 && written !== `${right}s`;
}

/** The candidate that `word` is probably a misspelling of. Case and separators are ignored. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const written = skeleton(word);
  let best: string | undefined;
  let fewest = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const meant = skeleton(candidate);
    const slips = typosBetween(written, meant);
    // With another first letter it is another word: `BlackoutDates` is no `CheckoutDates`.
    const allowed = Math.min(
      written[0] === meant[0] ? 3 : 1,
      Math.floor((Math.max(written.length, meant.length) + 1) / 4),
    );
    if (slips <= allowed && slips < fewest && !areOpposites(written, meant)) {
      best = candidate;
      fewest = slips;
    }
  }
  return best;
}

/** The candidate that starts or ends with `word`, or the other way round, if one stands out. */
export function suggestByPart(word: string, candidates: Iterable<string>): string | undefined {
  const written = skeleton(word);
  const isPartOf = (part: string, whole: string) =>
    part.length >= Math.max(3, whole.length * 0.4) &&
    (whole.startsWith(part) || whole.endsWith(part)) &&
    !areOpposites(part, whole);
  const related = [...candidates].filter(
    (candidate) => isPartOf(written, skeleton(candidate)) || isPartOf(skeleton(candidate), written),
  );
  return related.find((candidate) => related.every((other) => other.startsWith(candidate)));
}

/** The closest candidate, however far off it is. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const written = skeleton(word.slice(0, LONGEST_WORD));
  const slips = (candidate: string) => typosBetween(written, skeleton(candidate));
  let best = candidates[0];
  for (const candidate of candidates) {
    if (best !== undefined && slips(candidate) < slips(best)) best = candidate;
  }
  return best;
}
