/** Converts values that have passed their schema to the types of the model. */

import type { Element } from "../../input/xml/element.js";
import { isDefined } from "../../values/collections.js";
import { toNumber } from "../../values/numbers.js";

export function readInteger(text: string | undefined): number | undefined {
  return text === undefined ? undefined : toNumber(text);
}

export function readBoolean(text: string | undefined): boolean | undefined {
  return text === undefined ? undefined : text === "true" || text === "1";
}

/** One attribute of each item in a container. */
export function readList(parent: Element, container: string, attribute: string) {
  return parent
    .items(container)
    ?.map((item) => item.attribute(attribute))
    .filter(isDefined);
}

/** Whether it has no error, apart from harmless ones. */
export function isValid(element: Element): boolean {
  return !element.isUnusable;
}
