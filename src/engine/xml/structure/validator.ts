/** Validates elements against their schema as they stream past. */

import type { Element } from "../../../input/xml/element.js";
import { ensure, lookUp } from "../../../values/collections.js";
import type { XmlFormat } from "../../files/format.js";
import type { Finding } from "../../issues/issue.js";
import type { RuleFinding } from "../../rules/hooks.js";
import { readBoolean } from "../read-values.js";
import { Frame } from "./frame.js";
import { isHarmlessAttribute, isHarmlessPath } from "./harmless.js";
import { problemTypeOf } from "./invalid-value.js";
import { describeStructureProblem } from "./name-rules.js";
import type { StructureProblem } from "./problems.js";
import {
  childNamed,
  type Remarks,
  type SchemaError,
  type Shape,
  type ValueShape,
} from "./shape.js";
import { type AttributeGuess, Guesses, guessAttribute } from "./unknown-names.js";
import { describeInvalidValue } from "./value-rules.js";
import { checkWarnedAttributes, checkWarnedContent } from "./warned-limits.js";

/** A `misplaced` element is validated but not read. A `skipped` one is not even validated. */
export type Placement = "placed" | "misplaced" | "skipped";

const MAX_ORPHANS = 1000;

export class StructureValidator {
  #frame: Frame | undefined;
  readonly #guesses = new Guesses();

  constructor(
    private readonly root: Shape,
    private readonly report: (element: Element, found: RuleFinding) => void,
    private readonly ignoresUnknown: XmlFormat["ignoresUnknown"],
  ) {}

  /** The innermost element that is open and not skipped. */
  get frame(): Frame | undefined {
    return this.#frame;
  }

  /** Unless the element is `skipped`, call `close` at its end tag. */
  open(element: Element): Placement {
    const parent = this.#frame;
    const expected = parent ? childNamed(element.name, parent.shape) : this.root;
    const shape = expected ?? this.#handleUnknownElement(element);
    if (!shape) return "skipped";
    // The schema's own copy of the name is much faster to compare and to look up.
    if (expected) element.name = shape.name;

    const isPlaced = expected || parent?.shape.children.get(element.name) === shape;
    if (parent && isPlaced) {
      element.ordinal = parent.count(shape);
      parent.lastChild = element;
      if (parent.shape.order) this.#checkOrder(parent, element);
    }
    if (shape.isOpen) {
      parent?.element.countAsPresent(element.name);
      return "skipped";
    }
    const frame = new Frame(element, shape, parent);
    this.#frame = frame;
    if (!shape.checkAttributes(element.attributes)) this.#reportAttributes(frame);
    if (shape.warned) checkWarnedAttributes(element, shape, this.#warn);
    return isPlaced ? "placed" : "misplaced";
  }

  close(): void {
    const frame = this.#frame;
    if (!frame) return;
    this.#frame = frame.parent;
    const { element, shape } = frame;
    const text = element.text ?? "";
    if (frame.orphans) this.#reportOrphans(shape, frame.orphans);
    if (text && !shape.text) this.#reportUnexpectedText(frame);
    if (frame.missingAttributes) {
      for (const name of frame.missingAttributes) this.#reportMissingAttribute(frame, name);
    }
    if (!frame.hasRightCounts) this.#reportCounts(frame);
    if (shape.checkText?.(text) === false) this.#reportText(frame);
    if (shape.warned) checkWarnedContent(frame, this.#warn);
  }

  isOpen(element: Element): boolean {
    return this.#frame?.element === element;
  }

  /** Call this instead of `close` for an element whose content was skipped. */
  abandon(): void {
    this.#frame = this.#frame?.parent;
  }

  /** Whether the element that was just opened belongs in the `<Parent/>` before it. */
  isOrphanOf(parent: Element): boolean {
    return this.#frame?.parent?.orphans?.has(parent) ?? false;
  }

  #report(element: Element, problem: StructureProblem, more?: Partial<Finding>, part?: Remarks) {
    this.#reportAll(element, describeStructureProblem(problem), more, part);
  }

  /** @param part the part of the schema that was broken, which may have its own help */
  #reportAll(element: Element, all: readonly RuleFinding[], more = {}, part: Remarks = {}): void {
    for (const { rule, finding } of all) {
      const help = part.help?.[rule.name] ?? finding.help;
      this.report(element, { rule, finding: { ...finding, help, ...more } });
    }
  }

  readonly #warn = (element: Element, all: readonly RuleFinding[], part?: Remarks): void => {
    const isHarmless = part?.isHarmless;
    this.#reportAll(element, all, { isUncertain: true, isHarmless }, part);
  };

  /** The shapes of the elements around this one, and then its own. */
  #shapesTo(shape: Shape): Shape[] {
    const open = this.#frame?.path.map((frame) => frame.shape) ?? [];
    return open.at(-1) === shape ? open : [...open, shape];
  }

  #isHarmless(parent: Shape, child: Shape | undefined): boolean {
    return child?.isHarmless ?? isHarmlessPath(this.#shapesTo(parent));
  }

  #reportMissingAttribute({ element, shape }: Frame, name: string): void {
    const isHarmless = isHarmlessAttribute(this.#shapesTo(shape), name);
    const problem = { type: "missing-attribute", name, shape } as const;
    this.#report(element, problem, { isHarmless }, shape.attributes.get(name));
  }

  /** Reports the element, and returns the shape to validate it with, if one can be guessed. */
  #handleUnknownElement(element: Element): Shape | undefined {
    const frame = this.#frame;
    if (!frame) return undefined;
    const { name } = element;
    const frames = frame.path;
    const ancestors = frames.map(({ shape }) => shape);
    const guess = this.#guesses.element(name, ancestors);
    const { meant, isSure, home } = guess;
    const isIgnored = this.ignoresUnknown === "attributes and elements" && !meant?.required;
    const isRead = !isIgnored && meant && isSure && frame.countOf(meant) < meant.max;
    const previous = frame.lastChild;
    if (!isIgnored && previous?.isSelfClosed && previous.name === home?.path.at(-2)?.name) {
      frame.orphans ??= new Map();
      if (frame.orphans.size < MAX_ORPHANS) ensure(frame.orphans, previous, () => element);
    } else {
      const { shape } = frame;
      const place = home ? [...ancestors.slice(0, home.depth), ...home.path] : ancestors;
      const isHarmless = meant?.isHarmless ?? isHarmlessPath(place);
      const own = lookUp(shape.instead ?? {}, name);
      const fix = meant && !own ? frame.fixFor(meant, guess.fix, isRead === true) : undefined;
      const problem = { type: "unknown-element", name, shape, guess, isIgnored, fix } as const;
      this.#report(element, problem, { isHarmless, help: own ?? guess.help });
    }
    if (isIgnored) return undefined;

    frame.element.hasUnknownContent = true;
    if (home?.path[1]) frames[home.depth]?.element.countAsPresent(home.path[1].name);
    if (!meant) return home?.path.at(-1);
    if (!isRead) {
      frame.element.countAsPresent(meant.name);
      return undefined;
    }
    element.name = meant.name;
    return meant;
  }

  /** One element in the wrong position makes many look wrong, so only the first is reported. */
  #checkOrder(parent: Frame, element: Element): void {
    const positionOf = ({ name }: Element) => parent.shape.order?.[name];
    const position = positionOf(element);
    if (position === undefined || parent.hasOrderError) return;
    const { furthest = element } = parent;
    if (position >= (positionOf(furthest) ?? 0)) {
      parent.furthest = element;
      return;
    }
    parent.hasOrderError = true;
    const order = Object.keys(parent.shape.order ?? {}).filter((name) => {
      const child = parent.shape.children.get(name);
      return parent.countOf(child) > 0 || child?.required;
    });
    const { name } = element;
    const isUncertain = parent.shape.warned?.isOrdered;
    const problem = { type: "out-of-order", name, before: furthest.name, order } as const;
    this.#report(element, problem, { isUncertain });
  }

  #reportAttributes(frame: Frame): void {
    const { element, shape } = frame;
    const errors = shape.checkAttributes.errors ?? [];
    const missing = errors.map(({ params }) => params.missingProperty);
    for (const { params } of errors) {
      const name = params.additionalProperty;
      if (name !== undefined) this.#handleUnknownAttribute(frame, name, missing);
    }
    if (shape.checkAttributes(element.attributes)) return;

    for (const error of onePerValue(shape.checkAttributes.errors)) {
      const name = keyOf(error);
      if (error.keyword !== "required") {
        const text = element.attribute(name) ?? "";
        const value = shape.attributes.get(name);
        const isHarmless = isHarmlessAttribute(this.#shapesTo(shape), name);
        const mayBeLeftOut = isHarmless && !shape.requiredAttributes.includes(name);
        const found = describeValue(error, name, text, value, mayBeLeftOut);
        const { ignoredUnless: needed } = value ?? {};
        const isIgnored = needed !== undefined && !readBoolean(element.attribute(needed));
        const more = isIgnored ? { isUncertain: true, isHarmless: true } : {};
        this.#reportAll(element, found, { attribute: name, ...more }, value);
        element.setAsideAttribute(name);
      } else if (shape.children.size > 0) {
        this.#reportMissingAttribute(frame, name);
      } else {
        frame.missingAttributes = [...(frame.missingAttributes ?? []), name];
      }
    }
  }

  #handleUnknownAttribute(frame: Frame, name: string, missing: readonly unknown[]): void {
    const { element, shape } = frame;
    const own = shape.instead?.[`@${name}`];
    const { help, meant, fix }: AttributeGuess = own
      ? { help: own }
      : guessAttribute(name, shape, this.root);
    const isIgnored = this.ignoresUnknown !== undefined && !(meant && missing.includes(meant));
    element.hasUnknownContent = true;
    const isHarmless = isHarmlessAttribute(this.#shapesTo(shape), meant ?? name);
    const problem = { type: "unknown-attribute", name, shape, help, isIgnored, fix } as const;
    this.#report(element, problem, { isHarmless });
    if (meant && !isIgnored && !element.hasAttribute(meant)) element.respell(name, meant);
    else element.setAsideAttribute(name);
  }

  #reportOrphans(shape: Shape, orphans: ReadonlyMap<Element, Element>): void {
    for (const [parent, orphan] of orphans) {
      const isHarmless = this.#isHarmless(shape, shape.children.get(parent.name));
      this.#report(orphan, { type: "orphan", name: orphan.name, parent }, { isHarmless });
    }
  }

  #reportUnexpectedText({ element, shape, missingAttributes }: Frame): void {
    const missingAttribute = missingAttributes?.shift();
    this.#report(element, { type: "unexpected-text", element, shape, missingAttribute });
    element.hasUnknownContent = true;
  }

  #mayBeLeftOut(shape: Shape): boolean {
    return !shape.required && this.#isHarmless(shape, undefined);
  }

  #reportCounts(frame: Frame): void {
    const { element, shape } = frame;
    for (const child of shape.children.values()) {
      if (!child.required || frame.countOf(child) > 0 || element.hasChild(child.name)) continue;
      // In an otherwise empty list, an unknown child is probably the item, and is reported already.
      if (element.hasUnknownContent && element.children.length === 0 && child.max > 1) continue;
      const mayBeLeftOut = this.#mayBeLeftOut(shape);
      const problem = { type: "missing-element", shape, child, mayBeLeftOut } as const;
      this.#report(element, problem, { isHarmless: this.#isHarmless(shape, child) }, child);
    }
    for (const child of shape.children.values()) {
      const found = frame.countOf(child);
      if (found <= child.max) continue;
      const firstTooMany = element.childrenNamed(child.name)[child.max] ?? element;
      this.#report(firstTooMany, { type: "too-many", shape, child, found }, {}, child);
    }
  }

  #reportText({ element, shape }: Frame): void {
    const { name, text, checkText } = shape;
    for (const error of onePerValue(checkText?.errors)) {
      const found = describeValue(error, name, element.text ?? "", text, this.#mayBeLeftOut(shape));
      this.#reportAll(element, found, {}, text);
    }
    element.text = undefined;
  }
}

function describeValue(
  error: SchemaError,
  name: string,
  text: string,
  shape: ValueShape = {},
  mayBeLeftOut = false,
) {
  return describeInvalidValue({
    type: problemTypeOf(text, shape, error.keyword),
    name,
    text,
    shape,
    mayBeLeftOut,
  });
}

function keyOf({ params, instancePath }: SchemaError): string {
  return params.missingProperty ?? instancePath.slice(1);
}

/** A value that fails several keywords is one mistake. Its format says more than its range. */
function onePerValue(errors: readonly SchemaError[] | null | undefined): SchemaError[] {
  const byKey = new Map<string, SchemaError>();
  for (const error of errors ?? []) {
    if (!byKey.has(keyOf(error)) || error.keyword === "format") byKey.set(keyOf(error), error);
  }
  return [...byKey.values()];
}
