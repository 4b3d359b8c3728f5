/** An unknown option is ignored, which can give a wrong price. So the caller is told about it. */

import type { Note } from "../../hotel/pricing/explain/notes.js";
import { nearest, suggest, suggestByPart } from "../../values/text/spelling.js";
import { code } from "../../values/text/words.js";

/** Emits a process warning for each unknown option, and returns the same as notes. */
export function warnAboutUnknown(
  options: unknown,
  known: readonly string[],
  warned = new Set<string>(),
): Note[] {
  if (typeof options !== "object" || options === null) return [];
  return Object.entries(options)
    .filter(([name, value]) => value !== undefined && !known.includes(name))
    .map(([name]) => {
      const meant = suggest(name, known) ?? suggestByPart(name, known) ?? nearest(name, known);
      const message = `The option ${code(name)} is not known here, and was ignored. The nearest name is ${code(meant ?? "")}.`;
      if (!warned.has(message)) {
        process.emitWarning(message, { type: "FeedlintWarning", code: "FEEDLINT_UNKNOWN_OPTION" });
      }
      warned.add(message);
      return { note: "unknown-option", message };
    });
}

/** Puts the notes first, in a result that has notes. */
export function withNotes<Result extends object>(result: Result, notes: readonly Note[]): Result {
  if (notes.length === 0 || !("notes" in result) || !Array.isArray(result.notes)) return result;
  return { ...result, notes: [...notes, ...result.notes] };
}

/** @param position which argument of the function holds its options */
export function checkingOptions<Args extends unknown[], Result extends object>(
  run: (...args: Args) => Promise<Result>,
  position: number,
  known: readonly string[],
): (...args: Args) => Promise<Result> {
  return async (...args) => {
    const notes = warnAboutUnknown(args[position], known);
    return withNotes(await run(...args), notes);
  };
}
