import { distance } from "fastest-levenshtein";
import { leastBy } from "../collections.js";

const MAX_WORD_LENGTH = 100;
const SEPARATOR = /[ _-]/;

function normalise(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, "");
}

/** Whether two words differ only in letter case, and in separators next to letters. */
export function isRespellingOf(word: string, meant: string): boolean {
  if (!SEPARATOR.test(word + meant)) return word.toLowerCase() === meant.toLowerCase();
  const plain = (text: string) =>
    text.toLowerCase().replace(/(?<=[a-z])[ _-](?=[a-z\d])|(?<=\d)[ _-](?=[a-z])/g, "");
  return plain(word) === plain(meant);
}

/** Levenshtein distance, except that swapping two adjacent letters counts as one typo. */
function typosBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  const first = [...a].findIndex((letter, index) => letter !== b[index]);
  const swapped = a.slice(0, first) + a.charAt(first + 1) + a.charAt(first) + a.slice(first + 2);
  return swapped === b ? 1 : edits;
}

const OPPOSITE_STARTS = /^(min|max|in|ex|un|non)/;

/** Finds similar words with opposite meanings, such as `available` and `unavailable`. */
function areOpposites(a: string, b: string): boolean {
  return a !== b && a.replace(OPPOSITE_STARTS, "") === b.replace(OPPOSITE_STARTS, "");
}

/** Whether `word` is so close to `meant` that checking can continue as if `meant` were written. */
export function isTypoOf(word: string, meant: string): boolean {
  const [written, right] = [normalise(word), normalise(meant)];
  return typosBetween(written, right) <= 1 && written !== `${right}s`;
}

/** The candidate that `word` is probably a misspelling of. Case and separators are ignored. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > MAX_WORD_LENGTH) return undefined;
  const written = normalise(word);
  let best: string | undefined;
  let fewest = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const meant = normalise(candidate);
    const typos = typosBetween(written, meant);
    // A different first letter suggests another word: `BlackoutDates` is not `CheckoutDates`.
    const allowed = Math.min(
      written[0] === meant[0] ? 3 : 1,
      Math.floor((Math.max(written.length, meant.length) + 1) / 4),
    );
    if (typos <= allowed && typos < fewest && !areOpposites(written, meant)) {
      best = candidate;
      fewest = typos;
    }
  }
  return best;
}

/** Finds the one candidate that is the start or end of `word`, or that starts or ends with it. */
export function suggestByPart(word: string, candidates: Iterable<string>): string | undefined {
  const written = normalise(word);
  const isPartOf = (part: string, whole: string) =>
    part.length >= Math.max(3, whole.length * 0.4) &&
    (whole.startsWith(part) || whole.endsWith(part)) &&
    !areOpposites(part, whole);
  const related = [...candidates].filter(
    (candidate) =>
      isPartOf(written, normalise(candidate)) || isPartOf(normalise(candidate), written),
  );
  return related.find((candidate) => related.every((other) => other.startsWith(candidate)));
}

/** The most similar candidate, even if it is very different. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const written = normalise(word.slice(0, MAX_WORD_LENGTH));
  const typos = (candidate: string) => typosBetween(written, normalise(candidate));
  return leastBy(candidates, (a, b) => typos(a) - typos(b));
}
