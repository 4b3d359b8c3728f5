/** Reading that is shared by Google's own messages, which are those that are not OpenTravel. */

import type { MessageHeader, RecordContext } from "../../../engine/files/format.js";
import type { Element } from "../../../input/xml/element.js";
import type { Change, Collection } from "../../state/changes.js";
import type { ChangeReader } from "./hotel-format.js";

export function googleHeader(root: Element): MessageHeader {
  return {
    id: root.writtenAttribute("id"),
    partner: root.attribute("partner") || undefined,
    timestamp: root.attribute("timestamp"),
    partnerLocation: { ...root.mark("partner"), at: root.name },
    timestampLocation: { ...root.mark("timestamp"), at: root.name },
  };
}

/** The fields of a format that are the same for all of Google's own price messages. */
export function googleMessage(root: string) {
  const response = { root: `${root}Response`, style: "google" } as const;
  return { affectsPrices: true, response, header: googleHeader };
}

export function isOverlay(element: Element | undefined): boolean {
  return element?.attribute("action") === "overlay";
}

export function isDeletion(entry: Element): boolean {
  return entry.attribute("action") === "delete";
}

export function clearing(collection: Collection): ChangeReader {
  return (element, { owner: hotel, sourceOf }) => [
    { type: "clear", collection, hotel, source: sourceOf(element) },
  ];
}

export function clearingOnOverlay(collection: Collection): ChangeReader {
  const clear = clearing(collection);
  return (element, context) => (isOverlay(element) ? clear(element, context) : []);
}

/** Makes a reader for entries that are stored or deleted by their id. */
export function storedOrDeleted(
  collection: Collection,
  read: (entry: Element, id: string, context: RecordContext) => Change | undefined,
): ChangeReader {
  return (entry, context) => {
    const id = entry.attribute("id");
    if (entry.isUnusable || id === undefined) return [];
    const { owner: hotel, sourceOf } = context;
    const change: Change | undefined = isDeletion(entry)
      ? { type: "delete", collection, id, hotel, source: sourceOf(entry) }
      : read(entry, id, context);
    return change ? [change] : [];
  };
}
