/** A `Map` or a `WeakMap`. */
interface MapLike<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** Returns the map's value for a key. If there is none, it first makes and stores one. */
export function ensure<K, V>(map: MapLike<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

export function setAll<K, V>(map: Map<K, V>, entries: ReadonlyMap<K, V>): void {
  for (const [key, value] of entries) map.set(key, value);
}

/** Adds an item to the list of a key. A list that starts empty would reserve room for 17 items. */
export function addTo<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** Does the same as `Array.flat`, which is ten times slower on large lists. */
export function flattened<T>(lists: readonly (readonly T[])[]): readonly T[] {
  if (lists.length === 1) return lists[0] ?? [];
  const all: T[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}

export function distinct<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function sumOf<T>(items: readonly T[], numberOf: (item: T) => number): number {
  return items.reduce((sum, item) => sum + numberOf(item), 0);
}

// A call takes only about 100,000 arguments, so these three stand in for a spread into one.

export function append<T>(list: T[], items: Iterable<T>): void {
  for (const item of items) list.push(item);
}

/** Like `Math.max`, it is -Infinity if there is no number. */
export function maxOf(numbers: Iterable<number>): number {
  let most = -Infinity;
  for (const number of numbers) most = Math.max(most, number);
  return most;
}

/** Like `Math.min`, it is Infinity if there is no number. */
export function minOf(numbers: Iterable<number>): number {
  let least = Infinity;
  for (const number of numbers) least = Math.min(least, number);
  return least;
}

export function isDefined<T>(value: T | undefined): value is T {
  return value !== undefined;
}

/** The smallest item. If several are equal, it is the first of them. */
export function leastBy<T>(items: Iterable<T>, compare: (a: T, b: T) => number): T | undefined {
  let least: T | undefined;
  for (const item of items) if (least === undefined || compare(item, least) < 0) least = item;
  return least;
}

/** Copies data through JSON, so that the library returns exactly what the command prints. */
export function plainData<T>(data: T): T {
  return JSON.parse(JSON.stringify(data));
}

/** The first item for each key. */
export function distinctBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  const first = new Map<unknown, T>();
  for (const item of items) if (!first.has(keyOf(item))) first.set(keyOf(item), item);
  return [...first.values()];
}

/** How often each item occurs. */
export function tally<T>(items: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** A safe lookup for keys that come from a feed, where a key may be `constructor`. */
export function lookUp<T>(table: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

const MAX_SHARED = 20_000;
const sharedTexts = new Map<string, string>();

/** Reuses one copy of a repeated text. Each separate copy would keep its input chunk in memory. */
export function shared<Text extends string | undefined>(text: Text): Text {
  if (text === undefined) return text;
  const known = sharedTexts.get(text);
  if (known !== undefined) return known as Text;
  if (sharedTexts.size >= MAX_SHARED) sharedTexts.clear();
  sharedTexts.set(text, text);
  return text;
}
