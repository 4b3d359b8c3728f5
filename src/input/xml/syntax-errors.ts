/** Turns a parser's complaint into the mistake that probably lies behind it. */

import { describeOddCharacter, findOddCharacter } from "../../values/text/characters.js";
import { clip, code } from "../../values/text/words.js";
import { type Element, withoutPrefix } from "./element.js";

export interface SyntaxProblem {
  /** Where in the text the mistake is, which may be well before the parser noticed. */
  readonly index: number;
  readonly message: string;
  readonly help: string;
}

export interface Scene {
  readonly text: string;
  /** The stretch of the text since the last complete piece of markup. */
  readonly from: number;
  readonly to: number;
  readonly open: Element | undefined;
  readonly rootClosed: boolean;
  readonly atEndOfFile: boolean;
}

const BARE_AMPERSAND = /<!--|<!\[CDATA\[|<!DOCTYPE|&(?![\w.-]+;|#\d+;|#x[\da-fA-F]+;|#?\w*$)/;

export function bareAmpersandIn(text: string, from: number, to: number): SyntaxProblem | undefined {
  const match = BARE_AMPERSAND.exec(text.slice(from, to));
  if (match?.[0] !== "&") return undefined;
  return { index: from + match.index, message: "a bare `&` is not allowed", help: "write `&amp;`" };
}

export function mismatchedEndTag(
  written: string,
  index: number,
  open: Element,
  lastSelfClosedChild: Element | undefined,
): SyntaxProblem {
  const name = withoutPrefix(written);
  const endTag = code(`</${written}>`);
  if (lastSelfClosedChild?.name === name && lastSelfClosedChild.parent === open) {
    return {
      index,
      message:
        `${endTag} ends an element that \`/>\` already ` +
        `ended on line ${lastSelfClosedChild.line}`,
      help: `remove the \`/\` from the start tag on line ${lastSelfClosedChild.line}`,
    };
  }
  const expected = code(`</${open.name}>`);
  return {
    index,
    message: `${endTag} comes while ${code(open.name)} from line ${open.line} is still open`,
    help: open.closest(name)
      ? `add ${expected}, or end the tag on line ${open.line} with \`/>\``
      : `write ${expected}, or add the missing start tag`,
  };
}

export function diagnose(complaint: string, scene: Scene): SyntaxProblem {
  const { text, from, to } = scene;
  return (
    bareAmpersandIn(text, from, to) ??
    outsideRoot(complaint, scene) ??
    cutShort(scene) ??
    undefinedEntity(complaint, scene) ??
    pastedCharacter(scene) ??
    inPlainWords(complaint, scene)
  );
}

function outsideRoot(complaint: string, { text, from, to, open, rootClosed }: Scene) {
  if (open) return undefined;
  const tagStart = Math.max(from, text.lastIndexOf("<", to - 1));
  if (/only one root/.test(complaint) || (rootClosed && /XML declaration/.test(complaint))) {
    const message = "a second document starts here";
    return { index: tagStart, message, help: "send each message in a file of its own" };
  }
  if (/XML declaration must (be|appear) at the start/.test(complaint)) {
    const message = "`<?xml` is not the very first thing in the file";
    return { index: tagStart, message, help: "remove the line break, space or comment before it" };
  }
  if (!/outside of root/.test(complaint)) return undefined;
  const skipped = /^>?(\s|<\?[^>]*>)*/.exec(text.slice(from, to))?.[0] ?? "";
  return {
    index: from + skipped.length,
    message: `there is text ${rootClosed ? "after" : "before"} the root element`,
    help: "remove it",
  };
}

function cutShort({ text, from, open, atEndOfFile }: Scene) {
  if (!atEndOfFile) return undefined;
  const comment = text.indexOf("<!--", from);
  if (comment >= 0) {
    return { index: comment, message: "this comment is never closed", help: "add `-->`" };
  }
  const inside = open ? `inside ${code(open.name)}, opened on line ${open.line}` : "too early";
  return {
    index: text.trimEnd().length,
    message: `the file ends ${inside}`,
    help: "it was cut short, or end tags are missing; write or copy it again",
  };
}

function undefinedEntity(complaint: string, { text, to }: Scene) {
  if (!/entity/.test(complaint)) return undefined;
  const index = text.lastIndexOf("&", to);
  return {
    index,
    message: `${code(text.slice(index, to))} is not an entity or character that XML allows`,
    help: "write the character itself; entities from HTML or a DOCTYPE are not expanded",
  };
}

function pastedCharacter({ text, from, to }: Scene) {
  const last = text.charAt(to - 1);
  const tagStart = text.lastIndexOf("<", to - 1);
  // A curly quote that fails to end a value is noticed only at the next quote or tag.
  const start = last === "<" ? text.lastIndexOf("<", to - 2) : tagStart;
  const curly = start < from ? -1 : text.slice(start, to).search(/[“”‘’](?=\s*\/?>|\s+[\w:]+=)/);
  const index = findOddCharacter(last) ? to - 1 : curly < 0 ? -1 : start + curly;
  if (index < 0) return undefined;
  const character = text.charAt(index);
  const plain = /[“”‘’]/.test(character)
    ? 'write a straight `"`'
    : "write a plain space, or nothing";
  return { index, message: `${describeOddCharacter(character)} is not allowed here`, help: plain };
}

const PLAIN_WORDS: [complaint: RegExp, message: string, help: string][] = [
  [/^unquoted attribute/, "an attribute's value has no quotes", 'write it as `name="value"`'],
  [/^attribute without value/, "an attribute has no value", 'write it as `name="value"`'],
  [/^no whitespace between/, "a space or a quote is missing here", "check the quotes in this tag"],
  [/^malformed comment/, "a comment may not hold `--`", "remove one of the hyphens"],
  [/^unmatched closing/, "this end tag has no start tag", "remove it"],
  [/^duplicate attribute: (.*)\.$/, "the attribute `$1` is given twice", "keep one of the two"],
];

function inPlainWords(complaint: string, { text, to }: Scene): SyntaxProblem {
  const index = to - 1;
  for (const [pattern, message, help] of PLAIN_WORDS) {
    const match = pattern.exec(complaint);
    if (match) return { index, message: message.replace("$1", () => clip(match[1] ?? "")), help };
  }
  if (/^disallowed character/.test(complaint)) {
    const help = "look for a missing quote or `>` just before; in a value or text, `<` is `&lt;`";
    return {
      index,
      message: `${describeOddCharacter(text.charAt(index))} is not allowed here`,
      help,
    };
  }
  return { index, message: clip(complaint.replace(/\.$/, ""), 200), help: "mend the XML here" };
}
