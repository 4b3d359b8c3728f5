import type { Element } from "../../../input/xml/element.js";
import type { Fix } from "../../fix/fix.js";
import type { Shape } from "./shape.js";

/** What the validator knows about an element that is open. */
export class Frame {
  lastChild?: Element;
  /** Of the children so far, the one that comes last in the schema's order. */
  furthest?: Element;
  hasOrderError?: boolean;
  /**
   * Elements that follow their own parent, which was written as `<Parent/>`. They wait for the end
   * tag, because a `</Parent>` may come first, and that syntax error explains the mistake better.
   */
  orphans?: Map<Element, Element>;
  /** In a leaf, these also wait for the end tag, because its text may be the missing value. */
  missingAttributes?: string[];
  /** How many children there are, by the `index` of their shape. */
  #counts?: number[];
  #requiredFound = 0;
  #hasTooMany = false;
  /** How many misspelt children are not counted, by the name that they were meant to have. */
  #uncounted?: Map<string, number>;

  constructor(
    readonly element: Element,
    readonly shape: Shape,
    readonly parent: Frame | undefined,
  ) {}

  /** The frames from the root down to this one. */
  get path(): Frame[] {
    return [...(this.parent?.path ?? []), this];
  }

  get hasRightCounts(): boolean {
    return !this.#hasTooMany && this.#requiredFound === this.shape.requiredChildren;
  }

  countOf(child: Shape | undefined): number {
    return (child && this.#counts?.[child.index]) ?? 0;
  }

  /** The counts of all children but those of one name, as a text to compare. */
  countsWithout(name: string): string {
    const others = [...this.shape.children.values()].filter((child) => child.name !== name);
    return others.map((child) => this.countOf(child)).join();
  }

  /** Returns the new count. */
  count(child: Shape, more = 1): number {
    this.#counts ??= new Array(this.shape.children.size);
    const before = this.#counts[child.index] ?? 0;
    this.#counts[child.index] = before + more;
    if (child.required && before === 0 && more > 0) this.#requiredFound++;
    if (before + more > child.max) this.#hasTooMany = true;
    return before + more;
  }

  /** A child may be renamed only if this element does not then have too many of its kind. */
  fixFor(child: Shape, fix: Fix | undefined, isCounted: boolean): Fix | undefined {
    const { name, max } = child;
    if (max === Infinity) return fix;
    const uncounted = this.#uncounted ?? new Map<string, number>();
    this.#uncounted = uncounted;
    if (!isCounted) uncounted.set(name, (uncounted.get(name) ?? 0) + 1);
    const hasRoom = () => this.countOf(child) + (uncounted.get(name) ?? 0) <= max;
    return fix && { ...fix, hasRoom };
  }
}
