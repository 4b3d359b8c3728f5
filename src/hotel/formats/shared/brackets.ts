import { outOfOrder } from "../../../engine/xml/common-checks.js";
import type { ElementCheck } from "../../../engine/xml/element-hook.js";

/** Makes a check that an attribute rises from each bracket to the next. */
export function checkOrder(attribute: string): ElementCheck {
  return (brackets, report) => {
    for (const { item, finding } of outOfOrder(brackets.children, attribute)) report(item, finding);
  };
}
