/** Names an element by the ids of the records around it. */

import type { Element } from "../../input/xml/element.js";
import { lookUp } from "../../values/collections.js";
import { clip } from "../../values/text/words.js";
import type { XmlFormat } from "../files/format.js";
import type { Place } from "../rules/rule.js";

const LONGEST_ID = 120;

function identityOf(element: Element, { identities }: XmlFormat) {
  return lookUp(identities, element.name);
}

export function placeOf(element: Element, attribute: string | undefined, format: XmlFormat): Place {
  const steps: string[] = [];
  const subjects: string[] = [];
  for (let step: Element | undefined = element; step?.parent; step = step.parent) {
    const identity = identityOf(step, format);
    const id = identity?.id(step);
    steps.unshift(id === undefined ? clip(step.name) : `${step.name}[${clip(id, LONGEST_ID)}]`);
    if (id !== undefined) subjects.unshift(`${identity?.noun} ${clip(id, LONGEST_ID)}`);
  }
  return {
    ...element.mark(attribute),
    at: steps.join("/") || element.name,
    subject: subjects.join(", ") || undefined,
  };
}

export function hotelOf(element: Element | undefined, format: XmlFormat): string | undefined {
  if (!element) return undefined;
  const identity = identityOf(element, format);
  if (identity?.hotel) return identity.hotel(element);
  return identity?.noun === "hotel" ? identity.id(element) : hotelOf(element.parent, format);
}

/** The promotion, tax, rate message or the like that an element is part of. */
export function entryOf(element: Element | undefined, format: XmlFormat): Element | undefined {
  if (!element) return undefined;
  const noun = identityOf(element, format)?.noun;
  return noun && noun !== "hotel" ? element : entryOf(element.parent, format);
}
