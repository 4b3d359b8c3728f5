/** Guesses what the author meant by an unknown element or attribute. */

import { distinct, ensure } from "../../../values/collections.js";
import { isTypoOf, suggest, suggestByPart } from "../../../values/text/spelling.js";
import { code, codes } from "../../../values/text/words.js";
import type { Fix } from "../../fix/fix.js";
import { respelling } from "../../fix/fix.js";
import { descendantsOf, type Shape } from "./shape.js";

export interface ElementGuess {
  readonly help: string;
  /** The child that was probably meant, which is then not reported as missing. */
  readonly meant?: Shape;
  /** The guess is certain, so checking continues as if that child had been written. */
  readonly isSure?: boolean;
  /** Set if the name differs only in letter case or separators. */
  readonly fix?: Fix;
  /** Where it belongs: the open ancestor to start from, and the shapes from there down to it. */
  readonly home?: { readonly depth: number; readonly path: readonly Shape[] };
}

/** An unknown part is often meant as a limit, and without it the entry would apply too widely. */
const REMOVE = "remove it only if it is not meant to limit or change anything";
const MAX_REMEMBERED = 1000;
const descendants = new Map<Shape, Shape[][]>();

function pathsBelow(shape: Shape): Shape[][] {
  return ensure(descendants, shape, () => descendantsOf(shape));
}

/** A cache, because a generator repeats its typo in every record and guessing is slow. */
export class Guesses {
  readonly #known = new Map<string, ElementGuess>();

  /** @param ancestors from the root down to the parent */
  element(name: string, ancestors: readonly Shape[]): ElementGuess {
    if (this.#known.size > MAX_REMEMBERED) this.#known.clear();
    const key = [...ancestors.map((shape) => shape.name), name].join("/");
    return ensure(this.#known, key, () => guessElement(name, ancestors));
  }
}

function guessElement(name: string, ancestors: readonly Shape[]): ElementGuess {
  const parent = ancestors.at(-1);
  const children = [...(parent?.children.values() ?? [])];
  const siblings = children.filter((child) => !child.isHidden).map((child) => child.name);

  const misplaced =
    findProperParent(name, ancestors, false) ?? findProperParent(name, ancestors, true);
  if (misplaced) {
    const help = `it belongs in ${codes(misplaced.parents, "or", 4)}`;
    return { help, home: misplaced };
  }
  const meant = suggest(name, siblings) ?? suggest(name, parent?.children.keys() ?? []);
  if (meant) {
    const guess = { meant: parent?.children.get(meant), isSure: isTypoOf(name, meant) };
    return {
      help: `did you mean ${code(meant)}?`,
      ...guess,
      fix: respelling(name, siblings.includes(meant) ? siblings : [meant], "name"),
    };
  }
  const attribute = suggest(name, parent?.attributes.keys() ?? []);
  if (attribute) return { help: `write it as the attribute ${code(attribute)}` };
  const related = suggestByPart(name, siblings);
  if (related) return { help: `did you mean ${code(related)}?` };
  if (siblings.length === 0) return { help: `no element is allowed here; ${REMOVE}` };
  return { help: `the elements allowed here are ${codes(siblings, "and", 30)}; ${REMOVE}` };
}

/** Looks under the parent first, and then under each ancestor in turn. */
function findProperParent(name: string, ancestors: readonly Shape[], mayBeHidden: boolean) {
  const fits = (shape: Shape | undefined) =>
    shape?.name === name && (mayBeHidden || !shape.isHidden);
  for (const [depth, ancestor] of [...ancestors.entries()].reverse()) {
    const paths = pathsBelow(ancestor).filter((path) => fits(path.at(-1)));
    const [path] = paths;
    if (!path) continue;
    const holders = [ancestor, ...pathsBelow(ancestor).flat()].filter(
      (holder) => (holder === ancestor || !holder.isHidden) && fits(holder.children.get(name)),
    );
    return { depth, path, parents: distinct(holders.map((holder) => holder.name)) };
  }
  return undefined;
}

export interface AttributeGuess {
  readonly help: string;
  readonly meant?: string;
  readonly fix?: Fix;
}

const attributeGuesses = new Map<string, AttributeGuess>();

export function guessAttribute(name: string, shape: Shape, root: Shape): AttributeGuess {
  if (attributeGuesses.size > MAX_REMEMBERED) attributeGuesses.clear();
  const allowed = [...shape.attributes.keys()];
  return ensure(attributeGuesses, [root.name, shape.name, name, allowed].join(" "), () => {
    const owners = [root, ...pathsBelow(root).flat()].filter((other) => other.attributes.has(name));
    const isKnownElsewhere = owners.length > 0 && !owners.some(({ name }) => name === shape.name);
    if (name.includes(":")) {
      const plain = code(name.slice(name.indexOf(":") + 1));
      return { help: `with its prefix, this is not ${plain}; remove the prefix or the attribute` };
    }
    const meant = suggest(name, allowed) ?? suggestByPart(name, allowed);
    if (meant)
      return {
        help: `did you mean ${code(meant)}?`,
        meant,
        fix: respelling(name, allowed, "name"),
      };
    const parent = [root, ...pathsBelow(root).flat()].find(
      ({ children }) => children.get(shape.name) === shape,
    );
    const child = suggest(name, [...shape.children.keys(), ...(parent?.children.keys() ?? [])]);
    if (child) return { help: `write it as the element ${code(child)}` };
    const names = distinct(owners.map((owner) => owner.name));
    if (isKnownElsewhere && names.length === 1)
      return { help: `only ${codes(names)} has this attribute` };
    const others = allowed.length > 0 ? `only ${codes(allowed, "and", 20)}` : "no attributes";
    return { help: `this element allows ${others}; ${REMOVE}` };
  });
}
