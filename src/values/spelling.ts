import { distance } from "fastest-levenshtein";

const LONGEST_WORD = 100;

function skeleton(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, "");
}

/** Levenshtein distance, except that two neighbouring letters swapped count as one slip. */
function slipsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  const first = [...a].findIndex((letter, index) => letter !== b[index]);
  const swapped = a.slice(0, first) + a.charAt(first + 1) + a.charAt(first) + a.slice(first + 2);
  return swapped === b ? 1 : edits;
}

/** The candidate that `word` is probably a misspelling of. Case and separators are ignored. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const written = skeleton(word);
  let best: string | undefined;
  let fewest = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const meant = skeleton(candidate);
    const slips = slipsBetween(written, meant);
    const allowed = Math.min(3, Math.floor((Math.max(written.length, meant.length) + 1) / 4));
    if (slips <= allowed && slips < fewest) {
      best = candidate;
      fewest = slips;
    }
  }
  return best;
}

/** The only candidate that starts or ends with `word`, or that `word` starts or ends with. */
export function suggestByPart(word: string, candidates: Iterable<string>): string | undefined {
  const written = skeleton(word);
  const isPartOf = (part: string, whole: string) =>
    part.length >= 3 && (whole.startsWith(part) || whole.endsWith(part));
  const related = [...candidates].filter(
    (candidate) => isPartOf(written, skeleton(candidate)) || isPartOf(skeleton(candidate), written),
  );
  return related.length === 1 ? related[0] : undefined;
}

/** The closest candidate, however far off it is. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const written = skeleton(word.slice(0, LONGEST_WORD));
  const slips = (candidate: string) => slipsBetween(written, skeleton(candidate));
  let best = candidates[0];
  for (const candidate of candidates) {
    if (best !== undefined && slips(candidate) < slips(best)) best = candidate;
  }
  return best;
}
