/** A keyword is its text and its match type. */

export type MatchType = "exact" | "phrase" | "broad";

/** Without the marks of its match type. */
export function bareKeyword(keyword: string): string {
  return keyword.replace(/^["[]|["\]]$|(?<=^|\s)\+/g, "").trim();
}

/**
 * From the marks in `[exact]`, `"phrase"` and `+broad`, or else from a cell that names the type.
 * Undefined if neither says.
 */
export function matchTypeOf(keyword = "", named = ""): MatchType | undefined {
  if (/^\[.*\]$/.test(keyword)) return "exact";
  if (/^".*"$/.test(keyword)) return "phrase";
  if (/(^|\s)\+/.test(keyword)) return "broad";
  return (["exact", "phrase", "broad"] as const).find((it) => named.toLowerCase().startsWith(it));
}
