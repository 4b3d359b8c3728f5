/** Says what an entry with an error could have set, so that it is never taken as not sent. */

import type { LeftOutReader } from "../../../engine/files/format.js";
import type { Element } from "../../../input/xml/element.js";
import type { Change, Reach } from "../../state/changes.js";

export function leftOut(reachOf: (entry: Element) => Reach | Reach[]): LeftOutReader<Change> {
  return (entry, { owner: hotel, sourceOf }, errors) => {
    const reach = reachOf(entry);
    const reaches = Array.isArray(reach) ? reach : [reach];
    return [{ type: "leftOut", hotel, reaches, errors, source: sourceOf(entry) }];
  };
}

/** For an entry that is stored under its `id` attribute. */
export function leftOutById(type: Reach["type"]): LeftOutReader<Change> {
  return leftOut((entry) => ({ type, id: entry.writtenAttribute("id") || undefined }));
}

/** The text of a child, unless it is invalid or the child is repeated. */
export function onlyTextOf(entry: Element, child: string): string | undefined {
  return entry.childrenNamed(child).length === 1 ? entry.textOf(child) : undefined;
}

/** Whether something unknown in it may be a misspelling of a part that sets more. */
export function holdsUnknownContent(element: Element): boolean {
  return element.hasUnknownContent || element.children.some(holdsUnknownContent);
}
