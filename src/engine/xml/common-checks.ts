/** Checks that are shared by the rules of several formats. */

import type { Element } from "../../input/xml/element.js";
import { code, codes } from "../../values/text/words.js";
import type { ReportElement } from "./element-hook.js";

/** Reports an element unless it has exactly one of the named attributes or children. */
export function expectOneOf(
  element: Element,
  what: "attributes" | "children",
  names: readonly string[],
  report: ReportElement,
): void {
  const isThere = (name: string) =>
    what === "attributes" ? element.hasAttribute(name) : element.hasChild(name);
  const given = names.filter(isThere);
  const [first, second] = given;
  if (first === undefined) {
    if (what === "attributes" && element.hasUnknownContent) return;
    const message = `${code(element.name)} needs ${codes(names, "or")}`;
    report(element, { message, help: "add one of them" });
  } else if (second !== undefined) {
    const message = `${code(element.name)} has ${codes(given)}, but may have only one`;
    const help = "keep the one that is meant";
    if (what === "attributes") report(element, { message, help, attribute: second });
    else report(element.child(second) ?? element, { message, help });
  }
}

/** Finds each item whose number is not greater than the number of the previous item. */
export function* outOfOrder(items: readonly Element[], attribute: string) {
  let previous: string | undefined;
  for (const item of items) {
    const value = item.attribute(attribute);
    if (value !== undefined && previous !== undefined && Number(value) <= Number(previous)) {
      const message = `${code(attribute)} is ${value}, after a bracket with ${previous}`;
      yield { item, finding: { message, help: "list the brackets from low to high", attribute } };
    }
    previous = value;
  }
}
