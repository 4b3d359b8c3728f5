/** Values that have passed their schema, as the model wants them. */

import type { Bounds, Lead } from "../../hotel/state/model.js";
import type { Element } from "../../input/xml/element.js";
import { isDefined } from "../../values/collections.js";
import { parseDuration } from "../../values/dates/times.js";

export function readInteger(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text);
}

export function readBoolean(text: string | undefined): boolean | undefined {
  return text === undefined ? undefined : text === "true" || text === "1";
}

export function readLead(text: string | undefined): Lead | undefined {
  if (text === undefined) return undefined;
  const seconds = parseDuration(text);
  return seconds === undefined
    ? { unit: "days", length: Number(text) }
    : { unit: "seconds", length: seconds };
}

export function readBounds(element: Element | undefined): Bounds | undefined {
  const min = readInteger(element?.attribute("min"));
  const max = readInteger(element?.attribute("max"));
  return min === undefined && max === undefined ? undefined : { min, max };
}

/** One attribute of each item in a container. */
export function readList(parent: Element, container: string, attribute: string) {
  return parent
    .items(container)
    ?.map((item) => item.attribute(attribute))
    .filter(isDefined);
}

export function isSound(element: Element): boolean {
  return !element.holdsError;
}
