/** `<!-- feedlint-ignore RULE: reason -->`, which covers the next element and its content. */

import type { Element, Mark } from "../../input/xml/element.js";
import { ensure } from "../../values/collections.js";
import { comparePositions, type Position } from "../../values/source.js";
import type { Rule } from "../rules/rule.js";

export interface Suppression {
  /** A name or a code, as written. */
  readonly rule: string;
  readonly comment: Mark;
  /** Undefined if no element follows the comment. */
  from?: Position;
  /** Undefined while the element is open. */
  to?: Position;
  /** The suppression of the same rule on an element around this one. */
  around?: Suppression;
  used: boolean;
}

const DIRECTIVE = /^\s*feedlint-ignore(?![\w-])([^:]*)/;

export class Suppressions {
  readonly all: Suppression[] = [];
  readonly #byRule = new Map<string, Suppression[]>();
  #waiting: Suppression[] = [];
  readonly #open: { element: Element; suppressions: Suppression[] }[] = [];

  comment(text: string, comment: Mark): void {
    const rules = DIRECTIVE.exec(text)?.[1]?.trim().toLowerCase();
    for (const rule of rules?.split(/[\s,]+/) ?? []) {
      const suppression = { rule, comment, used: false };
      this.all.push(suppression);
      this.#waiting.push(suppression);
    }
  }

  open(element: Element): void {
    if (this.#waiting.length === 0) return;
    for (const suppression of this.#waiting) {
      suppression.from = { line: element.line, column: element.column };
      suppression.around = this.#covering(suppression.rule, element);
      ensure(this.#byRule, suppression.rule, (): Suppression[] => []).push(suppression);
    }
    this.#open.push({ element, suppressions: this.#waiting });
    this.#waiting = [];
  }

  close(element: Element): void {
    if (this.all.length === 0) return;
    this.#waiting = [];
    if (this.#open.at(-1)?.element !== element) return;
    for (const suppression of this.#open.pop()?.suppressions ?? []) {
      suppression.to = { line: element.endLine, column: element.endColumn };
    }
  }

  /** Whether an issue is suppressed. The suppression then counts as used. */
  hides({ name, code }: Rule, position: Position): boolean {
    if (this.all.length === 0) return false;
    const suppression = this.#covering(name, position) ?? this.#covering(String(code), position);
    if (suppression) suppression.used = true;
    return suppression !== undefined;
  }

  #covering(rule: string, position: Position): Suppression | undefined {
    const inOrder = this.#byRule.get(rule) ?? [];
    let [low, high] = [0, inOrder.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (comparePositions(inOrder[middle]?.from ?? position, position) <= 0) low = middle + 1;
      else high = middle;
    }
    let candidate = inOrder[low - 1];
    while (candidate?.to && comparePositions(candidate.to, position) <= 0)
      candidate = candidate.around;
    return candidate;
  }
}
