/**
 * Validates elements as they stream past, and turns ajv's errors into issues in the feed's words.
 */

import type { Element } from "../../../input/xml/element.js";
import { ensure } from "../../../values/collections.js";
import { code, codes, count, quoted } from "../../../values/text/words.js";
import type { XmlFormat } from "../../files/format.js";
import type { Finding, Rule } from "../../rules/rule.js";
import { describeBadValue, listedValues } from "./describe-value.js";
import * as rules from "./name-rules.js";
import type { SchemaError, Shape } from "./shape.js";
import { Guesses, guessAttribute } from "./unknown-names.js";

export type ReportRule = (rule: Rule, element: Element, finding: Finding) => void;

/** An element that is open. */
class Frame {
  /** How many there are of each child, and the text. This is what ajv validates at the end tag. */
  readonly content: Record<string, number | string> = {};
  lastChild?: Element;
  /** The child so far that comes latest in a fixed order. */
  furthest?: Element;
  isDisordered?: boolean;
  /**
   * Elements that follow their own parent written as `<Parent/>`. They are reported at the end
   * tag, because a `</Parent>` may come first, and the failure for that says it all.
   */
  orphans?: Map<Element, Element>;
  /** Of a leaf, these wait for the end tag too, since its text may be the missing value. */
  missingAttributes?: string[];

  constructor(
    readonly element: Element,
    readonly shape: Shape,
  ) {}
}

/** `placed`: part of its record. `stray`: checked, but not read. `skipped`: passed over whole. */
export type Standing = "placed" | "stray" | "skipped";

const MOST_ORPHANS = 1000;
const TEXT = "#text";
const VENDOR_CODES = { textNotAllowed: 1015, elementMissing: 8074 };

export class StructureValidator {
  readonly #frames: Frame[] = [];
  readonly #guesses = new Guesses();

  constructor(
    private readonly root: Shape,
    private readonly report: ReportRule,
    private readonly ignoresUnknown: XmlFormat["ignoresUnknown"],
  ) {}

  /** Unless the element is `skipped`, a call of `close` must follow at its end tag. */
  open(element: Element): Standing {
    const parent = this.#frames.at(-1);
    const expected = parent ? parent.shape.children.get(element.name) : this.root;
    const shape = expected ?? this.#guess(element);
    if (!shape) return "skipped";

    // The schema's own copy of the name is far quicker to compare and to look up.
    if (expected) element.name = shape.name;
    const isPlaced = expected || parent?.shape.children.get(element.name) === shape;
    if (parent && isPlaced) {
      element.ordinal = Number(parent.content[shape.name] ?? 0) + 1;
      parent.content[shape.name] = element.ordinal;
      parent.lastChild = element;
      if (parent.shape.order) this.#checkOrder(parent, element);
    }
    if (shape.isOpen) parent?.element.countAsPresent(element.name);
    if (shape.isOpen) return "skipped";
    const frame = new Frame(element, shape);
    this.#frames.push(frame);
    if (!shape.checkAttributes(element.attributes)) this.#reportAttributes(frame);
    return isPlaced ? "placed" : "stray";
  }

  close(): void {
    const frame = this.#frames.pop();
    if (!frame) return;
    const { element, shape, content, orphans, missingAttributes } = frame;
    orphans?.forEach((orphan, parent) => void this.#reportOrphan(orphan, parent));
    if (shape.text) content[TEXT] = element.text ?? "";
    const hasStrayText = !shape.text && element.text;
    if (hasStrayText) this.#reportText(element, shape, missingAttributes);
    missingAttributes?.slice(hasStrayText ? 1 : 0).forEach((name) => {
      this.#reportMissingAttribute(element, shape, name);
    });
    if (shape.checkContent(content)) return;
    for (const error of firstOfEach(shape.checkContent.errors)) this.#reportContent(frame, error);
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

  /** In place of `close`, for an element whose content was passed over. */
  abandon(): void {
    this.#frames.pop();
  }

  /** Whether the element just opened belongs in the `<Parent/>` before it. */
  isOrphanOf(parent: Element): boolean {
    return this.#frames.at(-2)?.orphans?.has(parent) ?? false;
  }

  #guess(element: Element): Shape | undefined {
    const frame = this.#frames.at(-1);
    if (!frame) return undefined;
    const ancestors = this.#frames.map(({ shape }) => shape);
    const { rule, finding, meant, isSure, home } = this.#guesses.element(element.name, ancestors);
    if (this.ignoresUnknown === "attributes and elements" && !meant?.required) {
      const message = finding.message.replace("is not allowed in", "is ignored in");
      this.report(rules.ignoredElement, element, { message, help: finding.help });
      return undefined;
    }

    frame.element.hasStrangers = true;
    const previous = frame.lastChild;
    if (previous?.isSelfClosed && previous.name === home?.path.at(-2)?.name) {
      frame.orphans ??= new Map();
      if (frame.orphans.size < MOST_ORPHANS) ensure(frame.orphans, previous, () => element);
    } else {
      this.report(rule, element, finding);
    }
    if (home?.path[1]) this.#frames[home.depth]?.element.countAsPresent(home.path[1].name);
    if (!meant) return home?.path.at(-1);
    if (!isSure || Number(frame.content[meant.name] ?? 0) >= meant.max) {
      frame.element.countAsPresent(meant.name);
      return undefined;
    }
    element.name = meant.name;
    return meant;
  }

  /** One element out of place makes many look so, and only the first is reported. */
  #checkOrder(parent: Frame, element: Element): void {
    const placeOf = ({ name }: Element) => parent.shape.order?.[name];
    const place = placeOf(element);
    if (place === undefined || parent.isDisordered) return;
    const { furthest = element } = parent;
    if (place >= (placeOf(furthest) ?? 0)) {
      parent.furthest = element;
      return;
    }
    parent.isDisordered = true;
    const present = Object.keys(parent.shape.order ?? {}).filter(
      (name) => parent.content[name] || parent.shape.children.get(name)?.required,
    );
    this.report(rules.elementOutOfOrder, element, {
      message: `${code(element.name)} must come before ${code(furthest.name)}`,
      help: `the order is ${present.map(code).join(", ")}`,
    });
  }

  #reportAttributes(frame: Frame): void {
    const { element, shape } = frame;
    const errors = shape.checkAttributes.errors ?? [];
    const missing = errors.map(({ params }) => params.missingProperty);
    for (const { params } of errors) {
      const name = params.additionalProperty;
      if (name !== undefined) this.#reportUnknownAttribute(element, shape, name, missing);
    }
    if (shape.checkAttributes(element.attributes)) return;

    for (const error of firstOfEach(shape.checkAttributes.errors)) {
      const name = keyOf(error);
      if (error.keyword !== "required") {
        const value = shape.attributes.get(name) ?? {};
        const [rule, finding] = describeBadValue(
          name,
          element.attribute(name) ?? "",
          value,
          error.keyword,
        );
        this.report(rule, element, { ...finding, attribute: name });
        element.setAsideAttribute(name);
      } else if (shape.children.size > 0) {
        this.#reportMissingAttribute(element, shape, name);
      } else {
        frame.missingAttributes = [...(frame.missingAttributes ?? []), name];
      }
    }
  }

  #reportMissingAttribute(element: Element, shape: Shape, name: string): void {
    const value = shape.attributes.get(name) ?? {};
    const choices = value.values ? `: ${codes(listedValues(value), "or")}` : "";
    const message = `${code(shape.name)} has no ${code(name)}`;
    this.report(rules.missingAttribute, element, { message, help: `add the attribute${choices}` });
  }

  #reportUnknownAttribute(
    element: Element,
    shape: Shape,
    attribute: string,
    missing: readonly (string | undefined)[],
  ): void {
    const { help, meant } = guessAttribute(attribute, shape, this.root);
    const isIgnored = this.ignoresUnknown && !(meant && missing.includes(meant));
    element.hasStrangers = true;
    const verdict = isIgnored ? "is ignored on" : "is not allowed on";
    this.report(isIgnored ? rules.ignoredAttribute : rules.unknownAttribute, element, {
      message: `${code(attribute)} ${verdict} ${code(shape.name)}`,
      help,
      attribute,
    });
    if (meant && !isIgnored && !element.hasAttribute(meant)) element.respell(attribute, meant);
    else element.setAsideAttribute(attribute);
  }

  #reportOrphan(element: Element, parent: Element): void {
    this.report(rules.misplacedElement, element, {
      message: `${code(element.name)} stands outside ${code(parent.name)}, which \`/>\` has ended`,
      help: `remove the \`/\` on line ${parent.line}, and add ${code(`</${parent.name}>`)}`,
    });
  }

  #reportText(element: Element, shape: Shape, missingAttributes?: readonly string[]): void {
    const [child] = [...shape.children.values()].filter(({ required }) => required);
    const isBare = element.children.length === 0 && !element.hasStrangers;
    const attributes = missingAttributes?.slice(0, 1) ?? [...shape.attributes.keys()];
    let help = "remove the text";
    if (isBare && child) help = `put the value in the element ${code(child.name)}`;
    else if (isBare && attributes[0])
      help = `put the value in the attribute ${codes(attributes, "or", 5)}`;
    element.hasStrangers = true;
    this.report(rules.unexpectedText, element, {
      message: `${code(shape.name)} takes no text, but holds ${quoted(element.text ?? "")}`,
      help,
      vendorCode: VENDOR_CODES.textNotAllowed,
    });
  }

  #reportContent({ element, shape, content }: Frame, error: SchemaError): void {
    const name = keyOf(error);
    const child = shape.children.get(name);
    if (!child) {
      const text = element.text ?? "";
      const [rule, finding] = describeBadValue(shape.name, text, shape.text ?? {}, error.keyword);
      this.report(rule, element, finding);
      element.text = undefined;
    } else if (error.keyword !== "required") {
      this.#reportSurplus(element, child, Number(content[name]));
    } else if (
      !element.hasChild(name) &&
      !(element.hasStrangers && element.children.length === 0 && child.max > 1)
    ) {
      const canGo = !shape.required && child.max > 1 && element.parent;
      this.report(rules.missingElement, element, {
        message: `${code(shape.name)} has no ${code(name)}`,
        help: canGo ? `add one, or leave ${code(shape.name)} out` : "add it",
        vendorCode: VENDOR_CODES.elementMissing,
      });
    }
  }

  #reportSurplus(parent: Element, child: Shape, found: number): void {
    const firstTooMany = parent.childrenNamed(child.name)[child.max] ?? parent;
    const has = `${code(parent.name)} has ${count(found, `${code(child.name)} element`)}`;
    const message = `${has}, and may have ${child.max}`;
    if (child.max > 1) {
      this.report(rules.tooManyElements, firstTooMany, { message, help: "merge or remove some" });
      return;
    }
    const [item, ...others] = child.children.values();
    const isList = item && others.length === 0 && item.max > 1;
    const help = isList ? `put every ${code(item.name)} in one ${code(child.name)}` : "keep one";
    this.report(rules.repeatedElement, firstTooMany, { message, help });
  }
}

function keyOf({ params, instancePath }: SchemaError): string {
  return params.missingProperty ?? instancePath.slice(1);
}

/** A value that fails several keywords is one fault, and its form says more than its range. */
function firstOfEach(errors: readonly SchemaError[] | null | undefined): SchemaError[] {
  const byKey = new Map<string, SchemaError>();
  for (const error of errors ?? []) {
    if (!byKey.has(keyOf(error)) || error.keyword === "format") byKey.set(keyOf(error), error);
  }
  return [...byKey.values()];
}
