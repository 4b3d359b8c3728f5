/** Validates elements as they stream past, and turns ajv's errors into issues in the feed's words. */

import type { Element } from "../../input/element.js";
import { code, codes, count, quoted } from "../../values/words.js";
import type { Finding, Rule } from "../rule.js";
import { describeBadValue, listedValues } from "./describe-value.js";
import * as rules from "./name-rules.js";
import type { SchemaError, Shape } from "./shape.js";
import { Guesses, guessAttribute } from "./unknown-names.js";

export type ReportRule = (rule: Rule, element: Element, finding: Finding) => void;

interface Frame {
  readonly element: Element;
  readonly shape: Shape;
  /** How many there are of each child, and the text. This is what ajv validates at the end tag. */
  readonly content: Record<string, number | string>;
  lastChild?: Element;
  /**
   * The first element that follows its own parent written as `<Parent/>`. It is reported at the end
   * tag, because a `</Parent>` may come first, and the failure for that says it all.
   */
  orphan?: { readonly element: Element; readonly parent: Element };
}

/** `placed`: part of its record. `stray`: checked, but not read. `unknown`: skipped whole. */
export type Standing = "placed" | "stray" | "unknown";

const TEXT = "#text";
const VENDOR_CODES = { textNotAllowed: 1015, elementMissing: 8074 };

export class StructureValidator {
  readonly #frames: Frame[] = [];
  readonly #guesses = new Guesses();

  constructor(
    private readonly root: Shape,
    private readonly report: ReportRule,
    private readonly ignoresUnknownAttributes: boolean,
  ) {}

  /** Unless the element is `unknown`, a call of `close` must follow at its end tag. */
  open(element: Element): Standing {
    const parent = this.#frames.at(-1);
    const expected = parent ? parent.shape.children.get(element.name) : this.root;
    const shape = expected ?? this.#guess(element);
    if (!shape) return "unknown";

    const isPlaced = !parent || parent.shape.children.get(element.name) === shape;
    if (parent && isPlaced) {
      element.ordinal = Number(parent.content[shape.name] ?? 0) + 1;
      parent.content[shape.name] = element.ordinal;
      parent.lastChild = element;
    }
    this.#frames.push({ element, shape, content: {} });
    if (!shape.checkAttributes(element.attributes)) this.#reportAttributes(element, shape);
    return isPlaced ? "placed" : "stray";
  }

  close(): void {
    const frame = this.#frames.pop();
    if (!frame) return;
    const { element, shape, content, orphan } = frame;
    if (orphan) this.#reportOrphan(orphan.element, orphan.parent);
    if (shape.text) content[TEXT] = element.text ?? "";
    else if (element.text) this.#reportText(element, shape);
    if (shape.checkContent(content)) return;
    for (const error of firstOfEach(shape.checkContent.errors)) this.#reportContent(frame, error);
  }

  isOpen(element: Element): boolean {
    return this.#frames.at(-1)?.element === element;
  }

  /** In place of `close`, for an element whose content was passed over. */
  abandon(): void {
    this.#frames.pop();
  }

  #guess(element: Element): Shape | undefined {
    const ancestors = this.#frames.map(({ shape }) => shape);
    const { rule, finding, respelt, home } = this.#guesses.element(element.name, ancestors);
    const frame = this.#frames.at(-1);
    const previous = frame?.lastChild;
    if (frame && previous?.isSelfClosed && previous.name === home?.path.at(-2)?.name) {
      frame.orphan ??= { element, parent: previous };
    } else {
      this.report(rule, element, finding);
    }
    if (respelt) element.name = respelt.name;
    // Whatever should have held it is then not missing as well.
    if (home?.path[1]) this.#frames[home.depth]?.element.countAsPresent(home.path[1].name);
    return respelt ?? home?.path.at(-1);
  }

  #reportAttributes(element: Element, shape: Shape): void {
    const errors = shape.checkAttributes.errors ?? [];
    const missing = errors.map(({ params }) => params.missingProperty);
    for (const { params } of errors) {
      const name = params.additionalProperty;
      if (name !== undefined) this.#reportUnknownAttribute(element, shape, name, missing);
    }
    if (shape.checkAttributes(element.attributes)) return;

    for (const error of firstOfEach(shape.checkAttributes.errors)) {
      const name = keyOf(error);
      const value = shape.attributes.get(name) ?? {};
      if (error.keyword === "required") {
        const choices = value.values ? `: ${codes(listedValues(value), "or")}` : "";
        this.report(rules.missingAttribute, element, {
          message: `${code(shape.name)} has no ${code(name)}`,
          help: `add the attribute${choices}`,
        });
      } else {
        const text = element.attribute(name) ?? "";
        const [rule, finding] = describeBadValue(name, text, value, error.keyword);
        this.report(rule, element, { ...finding, attribute: name });
        element.setAsideAttribute(name);
      }
    }
  }

  #reportUnknownAttribute(
    element: Element,
    shape: Shape,
    attribute: string,
    missing: readonly (string | undefined)[],
  ): void {
    const { help, meant } = guessAttribute(attribute, shape, this.root);
    const isIgnored = this.ignoresUnknownAttributes && !(meant && missing.includes(meant));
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

  #reportText(element: Element, shape: Shape): void {
    const attributes = [...shape.attributes.keys()];
    const isLeaf = shape.children.size === 0 && attributes.length > 0;
    this.report(rules.unexpectedText, element, {
      message: `${code(shape.name)} takes no text, but holds ${quoted(element.text ?? "")}`,
      help: isLeaf ? `put the value in ${codes(attributes, "or")}` : "remove the text",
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
    } else if (!element.hasChild(name)) {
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
