const SPACE = 0x20;
/** V8 copies a shorter slice of a string by itself. */
const SHORTEST_SHARED_SLICE = 13;

export function isBlank(text: string): boolean {
  for (let index = text.length - 1; index >= 0; index--) {
    if (text.charCodeAt(index) > SPACE) return false;
  }
  return true;
}

/** Trims only XML's white space, so that a no-break space stays and is reported. */
export function trimmed(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= SPACE) start++;
  while (end > start && text.charCodeAt(end - 1) <= SPACE) end--;
  return end - start === text.length ? text : text.slice(start, end);
}

/** Values are kept for long, and a slice would keep its whole chunk of the file in memory. */
export function detached(text: string): string {
  return text.length < SHORTEST_SHARED_SLICE ? text : ` ${text}`.slice(1);
}
