/** Finds text in a landing page's URL that looks like a variable, but is not filled in. */

import { distinct } from "../../../values/collections.js";
import { suggest } from "../../../values/text/spelling.js";
import { CHILD_LOOP, type TemplateNode } from "../../pricing/landing-pages/link-template.js";

const CAPITALS = /[A-Z](?:[A-Z\d_-]*[A-Z\d])?/g;
const MIN_PART_LENGTH = 4;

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

/** The variable that a lower-case word was probably meant to be. "/hotel_(cork)" has none. */
export function variableLike(word: string, url: string, known: readonly string[]) {
  const letters = (name: string) => name.toUpperCase().replace(/[_-]/g, "");
  const isPartOf = (name: string) =>
    word.length >= MIN_PART_LENGTH && letters(name).includes(letters(word));
  const related = suggest(word, known) ?? known.find(isPartOf);
  if (!related) return undefined;
  return letters(related) === letters(word) || url.includes(`=(${word})`) ? related : undefined;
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
