import type { Element } from "../../input/xml/element.js";
import { ensure } from "../../values/collections.js";

export type Key = string | number;

export interface SeenKeys {
  /** For the name of each `FirstSeen`: the line of each key. */
  readonly byName: Map<string, Map<Key, number>>;
  /** If this is set, each new key is listed in it too. */
  added: { name: string; key: Key; line: number }[] | undefined;
}

const newSeenKeys = (): SeenKeys => ({ byName: new Map(), added: undefined });
const newLines = () => new Map<Key, number>();

export function keysSeenIn(scope: Element): SeenKeys {
  return scope.note(FirstSeen, newSeenKeys);
}

/** Remembers on which line each key was first seen, for as long as its scope is in memory. */
export class FirstSeen {
  /** @param name what the keys are. Two with the same name share their keys. */
  constructor(private readonly name: string) {}

  /** The line of an earlier element with this key, if there was one. */
  earlier(scope: Element, key: Key, { line }: Element): number | undefined {
    const { byName, added } = keysSeenIn(scope);
    const lines = ensure(byName, this.name, newLines);
    const first = lines.get(key);
    if (first !== undefined) return first;
    lines.set(key, line);
    added?.push({ name: this.name, key, line });
    return undefined;
  }
}
