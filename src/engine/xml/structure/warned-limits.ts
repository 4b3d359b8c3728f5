/** Checks the limits in a schema's `x-warn`, after the element has passed its firm limits. */

import type { Element } from "../../../input/xml/element.js";
import type { RuleFinding } from "../../rules/hooks.js";
import type { Frame } from "./frame.js";
import { describeStructureProblem } from "./name-rules.js";
import type { Shape, ValueShape } from "./shape.js";
import { PLAIN_FORMS } from "./value-formats.js";
import { checkValue, failedKeywordOf } from "./value-rules.js";

type Warn = (element: Element, found: readonly RuleFinding[], shape?: ValueShape) => void;

/** What a reader gets. A number that is out of range, or a text that is too long, stays. */
function readableForm(text: string, warned: ValueShape, firm: ValueShape = {}): string | undefined {
  const isMalformed = ["enum", "format"].includes(failedKeywordOf(text, warned) ?? "");
  return isMalformed ? PLAIN_FORMS[firm.format ?? ""]?.(text) : text;
}

function checkWarned(name: string, text: string, shape: ValueShape): RuleFinding[] {
  return failedKeywordOf(text, shape) ? checkValue(name, text, shape) : [];
}

export function checkWarnedAttributes(element: Element, shape: Shape, warn: Warn): void {
  for (const name of shape.warned?.requiredAttributes ?? []) {
    if (element.hasAttribute(name)) continue;
    const found = describeStructureProblem({ type: "missing-attribute", name, shape });
    warn(element, found, shape.attributes.get(name));
  }
  for (const { name: attribute, limits } of shape.warned?.attributes ?? []) {
    const text = element.attribute(attribute);
    if (text === undefined || !failedKeywordOf(text, limits)) continue;
    const found = checkWarned(attribute, text, limits).map(({ rule, finding }) => {
      return { rule, finding: { ...finding, attribute } };
    });
    warn(element, found, limits);
    const value = readableForm(text, limits, shape.attributes.get(attribute));
    if (value === undefined) element.setAsideAttribute(attribute);
    else element.attributes[attribute] = value;
  }
}

export function checkWarnedContent(frame: Frame, warn: Warn): void {
  const { element, shape } = frame;
  const { text: limits, children = [] } = shape.warned ?? {};
  if (limits && element.text !== undefined && failedKeywordOf(element.text, limits)) {
    warn(element, checkWarned(shape.name, element.text, limits), limits);
    element.text = readableForm(element.text, limits, shape.text);
  }
  for (const { name, required, max = Infinity } of children) {
    const child = shape.children.get(name);
    const found = frame.countOf(child);
    if (!child || found > child.max) continue;
    if (found > max) {
      const problem = { type: "too-many", shape, child: { ...child, max }, found } as const;
      warn(element.childrenNamed(name)[max] ?? element, describeStructureProblem(problem), child);
    } else if (required && found === 0 && !element.hasChild(name)) {
      const problem = { type: "missing-element", shape, child, mayBeLeftOut: false } as const;
      warn(element, describeStructureProblem(problem), child);
    }
  }
}
