/** Validates elements against their schema as they stream past. */

import type { Element } from "../../../input/xml/element.js";
import { ensure, lookUp } from "../../../values/collections.js";
import type { XmlFormat } from "../../files/format.js";
import type { Fix } from "../../fix/fix.js";
import type { Finding } from "../../issues/issue.js";
import type { RuleFinding } from "../../rules/hooks.js";
import { readBoolean } from "../read-values.js";
import { isHarmlessAttribute, isHarmlessPath } from "./harmless.js";
import { problemTypeOf } from "./invalid-value.js";
import { describeStructureProblem } from "./name-rules.js";
import type { StructureProblem } from "./problems.js";
import type { Remarks, SchemaError, Shape, ValueShape } from "./shape.js";
import { type AttributeGuess, Guesses, guessAttribute } from "./unknown-names.js";
import { describeInvalidValue } from "./value-rules.js";
import { checkWarnedAttributes, checkWarnedContent } from "./warned-limits.js";

/** An element that is open. */
class Frame {
  /** The count of each child, and the text. ajv validates this object at the end tag. */
  readonly content: Record<string, number | string> = {};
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
  /** How many misspelt children are not in `content`, by the name that they were meant to have. */
  #uncounted?: Map<string, number>;

  constructor(
    readonly element: Element,
    readonly shape: Shape,
  ) {}

  /** A child may be renamed only if this element does not then have too many of its kind. */
  fixFor({ name, max }: Shape, fix: Fix | undefined, isCounted: boolean): Fix | undefined {
    if (max === Infinity) return fix;
    const uncounted = this.#uncounted ?? new Map<string, number>();
    this.#uncounted = uncounted;
    if (!isCounted) uncounted.set(name, (uncounted.get(name) ?? 0) + 1);
    const hasRoom = () => Number(this.content[name] ?? 0) + (uncounted.get(name) ?? 0) <= max;
    return fix && { ...fix, hasRoom };
  }
}

/** A `misplaced` element is validated but not read. A `skipped` one is not even validated. */
export type Placement = "placed" | "misplaced" | "skipped";

const MAX_ORPHANS = 1000;
const TEXT = "#text";

export class StructureValidator {
  readonly #frames: Frame[] = [];
  readonly #guesses = new Guesses();

  constructor(
    private readonly root: Shape,
    private readonly report: (element: Element, found: RuleFinding) => void,
    private readonly ignoresUnknown: XmlFormat["ignoresUnknown"],
  ) {}

  /** Unless the element is `skipped`, call `close` at its end tag. */
  open(element: Element): Placement {
    const parent = this.#frames.at(-1);
    const expected = parent ? parent.shape.children.get(element.name) : this.root;
    const shape = expected ?? this.#handleUnknownElement(element);
    if (!shape) return "skipped";
    // The schema's own copy of the name is much faster to compare and to look up.
    if (expected) element.name = shape.name;

    const isPlaced = expected || parent?.shape.children.get(element.name) === shape;
    if (parent && isPlaced) {
      element.ordinal = Number(parent.content[shape.name] ?? 0) + 1;
      parent.content[shape.name] = element.ordinal;
      parent.lastChild = element;
      if (parent.shape.order) this.#checkOrder(parent, element);
    }
    if (shape.isOpen) {
      parent?.element.countAsPresent(element.name);
      return "skipped";
    }
    const frame = new Frame(element, shape);
    this.#frames.push(frame);
    if (!shape.checkAttributes(element.attributes)) this.#reportAttributes(frame);
    if (shape.warned) checkWarnedAttributes(element, shape, this.#warn);
    return isPlaced ? "placed" : "misplaced";
  }

  close(): void {
    const frame = this.#frames.pop();
    if (!frame) return;
    const { element, shape, content, orphans, missingAttributes } = frame;
    orphans?.forEach((orphan, parent) => {
      const isHarmless = this.#isHarmless(shape, shape.children.get(parent.name));
      this.#report(orphan, { type: "orphan", name: orphan.name, parent }, { isHarmless });
    });
    if (shape.text) content[TEXT] = element.text ?? "";
    else if (element.text) {
      const missingAttribute = missingAttributes?.shift();
      this.#report(element, { type: "unexpected-text", element, shape, missingAttribute });
      element.hasUnknownContent = true;
    }
    missingAttributes?.forEach((name) => {
      this.#reportMissingAttribute(frame, name);
    });
    if (!shape.checkContent(content)) {
      for (const error of onePerValue(shape.checkContent.errors)) this.#reportContent(frame, error);
    }
    if (shape.warned) checkWarnedContent(element, shape, content, this.#warn);
  }

  isOpen(element: Element): boolean {
    return this.#frames.at(-1)?.element === element;
  }

  countChildren(name: string, more: number): number {
    const content = this.#frames.at(-1)?.content ?? {};
    const total = Number(content[name] ?? 0) + more;
    if (more > 0) content[name] = total;
    return total;
  }

  /** Call this instead of `close` for an element whose content was skipped. */
  abandon(): void {
    this.#frames.pop();
  }

  /** Whether the element that was just opened belongs in the `<Parent/>` before it. */
  isOrphanOf(parent: Element): boolean {
    return this.#frames.at(-2)?.orphans?.has(parent) ?? false;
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
    const open = this.#frames.map((frame) => frame.shape);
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
    const frame = this.#frames.at(-1);
    if (!frame) return undefined;
    const { name } = element;
    const ancestors = this.#frames.map(({ shape }) => shape);
    const guess = this.#guesses.element(name, ancestors);
    const { meant, isSure, home } = guess;
    const isIgnored = this.ignoresUnknown === "attributes and elements" && !meant?.required;
    const isRead =
      !isIgnored && meant && isSure && Number(frame.content[meant.name] ?? 0) < meant.max;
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
    if (home?.path[1]) this.#frames[home.depth]?.element.countAsPresent(home.path[1].name);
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
    const order = Object.keys(parent.shape.order ?? {}).filter(
      (name) => parent.content[name] || parent.shape.children.get(name)?.required,
    );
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

  #reportContent({ element, shape, content }: Frame, error: SchemaError): void {
    const name = keyOf(error);
    const child = shape.children.get(name);
    const mayBeLeftOut = !shape.required && this.#isHarmless(shape, undefined);
    if (!child) {
      const found = describeValue(error, shape.name, element.text ?? "", shape.text, mayBeLeftOut);
      this.#reportAll(element, found, {}, shape.text);
      element.text = undefined;
    } else if (error.keyword !== "required") {
      const firstTooMany = element.childrenNamed(name)[child.max] ?? element;
      const problem = { type: "too-many", shape, child, found: Number(content[name]) } as const;
      this.#report(firstTooMany, problem, {}, child);
    } else if (!element.hasChild(name)) {
      // In an otherwise empty list, an unknown child is probably the item, and is reported already.
      if (element.hasUnknownContent && element.children.length === 0 && child.max > 1) return;
      const problem = { type: "missing-element", shape, child, mayBeLeftOut } as const;
      this.#report(element, problem, { isHarmless: this.#isHarmless(shape, child) }, child);
    }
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
