/** Finds the parts that a schema marks with `x-harmless` or `x-unverified`. */

import type { Element } from "../../../input/xml/element.js";
import type { Shape } from "./shape.js";

/** The nearest mark decides. */
export function isHarmlessPath(shapes: readonly Shape[]): boolean {
  return shapes.findLast(({ isHarmless }) => isHarmless !== undefined)?.isHarmless ?? false;
}

/** The attributes of the root describe the message and not its data, so they need no mark. */
export function isHarmlessAttribute(shapes: readonly Shape[], name: string): boolean {
  const marked = shapes.at(-1)?.attributes.get(name)?.isHarmless;
  return marked ?? (shapes.length === 1 || isHarmlessPath(shapes));
}

/** The shapes from the root down to an element, or undefined if the element is misplaced. */
function shapesTo(element: Element, root: Shape): Shape[] | undefined {
  if (!element.parent) return [root];
  const above = shapesTo(element.parent, root);
  const shape = above?.at(-1)?.children.get(element.name);
  return above && shape && [...above, shape];
}

export function isHarmlessAt(element: Element, attribute: string | undefined, root: Shape) {
  const shapes = shapesTo(element, root);
  if (!shapes) return false;
  return attribute === undefined ? isHarmlessPath(shapes) : isHarmlessAttribute(shapes, attribute);
}

export function isUnverifiedAt(element: Element | undefined, root: Shape): boolean {
  if (!element) return false;
  const shapes = shapesTo(element, root);
  return shapes?.some((shape) => shape.isUnverified) ?? isUnverifiedAt(element.parent, root);
}
