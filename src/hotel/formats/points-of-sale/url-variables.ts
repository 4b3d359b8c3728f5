/** Finds text in a landing page's URL that looks like a variable, but is not filled in. */

import { distinct } from "../../../values/collections.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, list } from "../../../values/text/words.js";
import { CHILD_LOOP, type TemplateNode } from "../../pricing/landing-pages/link-template.js";

const CAPITALS = /[A-Z](?:[A-Z\d_-]*[A-Z\d])?/g;
const MIN_PART_LENGTH = 4;
const MAX_GUESSES = 4;

interface Misbracketed {
  readonly name: string;
  readonly written: string;
}

/** Finds known names with only one bracket, or with escaped brackets. A bare name is plain text. */
export function misbracketedIn(url: string, known: readonly string[]): Misbracketed[] {
  return [...url.matchAll(CAPITALS)].flatMap(({ 0: name, index }) => {
    if (!known.includes(name)) return [];
    const end = index + name.length;
    const before = url.slice(Math.max(0, index - 3), index);
    const after = url.slice(end, end + 3);
    // Skip a name that is part of a longer word, as in "(maxLENGTH)".
    if (/[a-z_-]$/.test(before) || /^[a-z]/.test(after)) return [];
    const opening = /(\(|%28)$/.exec(before)?.[0] ?? "";
    const closing = /^(\)|%29)/.exec(after)?.[0] ?? "";
    const written = opening + name + closing;
    return written === name || written === `(${name})` ? [] : [{ name, written }];
  });
}

const letters = (name: string) => name.toUpperCase().replace(/[_-]/g, "");

/** The variables that a word misspells or is part of. Any other would put a wrong value in the link. */
function variablesNear(word: string, known: readonly string[]): string[] {
  const misspelt = suggest(word, known);
  if (misspelt) return [misspelt];
  if (word.length < MIN_PART_LENGTH) return [];
  return known.filter((name) => letters(name).includes(letters(word)));
}

/** What to say about an unknown name in brackets. Plain text, as in "/hotel_(cork)", gets nothing. */
export function helpForUnknown(word: string, url: string, known: readonly string[]) {
  const near = variablesNear(word, known);
  const looksLikeVariable =
    word === word.toUpperCase() ||
    near.some((name) => letters(name) === letters(word) || url.includes(`=(${word})`));
  if (!looksLikeVariable) return undefined;
  if (near.length === 0) return "use a variable from the platform's list";
  const names = near.slice(0, MAX_GUESSES).map((name) => code(`(${name})`));
  return `did you mean ${list(names, "or")}?`;
}

const CHILD_VARIABLES = ["CHILD-AGE", "CHILD-INDEX"];

export function childVariablesOutsideLoop(nodes: readonly TemplateNode[]): string[] {
  const found = nodes.flatMap((node) => {
    if (node.type === "variable") return CHILD_VARIABLES.includes(node.name) ? [node.name] : [];
    if (node.type === "text" || node.name === CHILD_LOOP) return [];
    return childVariablesOutsideLoop([...node.body, ...(node.otherwise ?? [])]);
  });
  return distinct(found);
}
