/** Turns an error of the XML parser into a description of the mistake that probably caused it. */

import { describeOddCharacter, findOddCharacter } from "../../values/text/characters.js";
import { clip, code } from "../../values/text/words.js";
import { type Element, withoutPrefix } from "./element.js";

export interface SyntaxProblem {
  /** Where in the text the mistake is, which may be well before the parser noticed. */
  readonly index: number;
  readonly message: string;
  readonly help: string;
}

export interface ParserState {
  readonly text: string;
  /** The range of the text after the last complete piece of markup. */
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
    const { line } = lastSelfClosedChild;
    return {
      index,
      message: `${endTag} ends an element that \`/>\` already ended on line ${line}`,
      help: `remove the \`/\` from the start tag on line ${line}`,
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

export function diagnose(parserError: string, state: ParserState): SyntaxProblem {
  const { text, from, to } = state;
  return (
    bareAmpersandIn(text, from, to) ??
    outsideRoot(parserError, state) ??
    endsTooEarly(state) ??
    undefinedEntity(parserError, state) ??
    pastedCharacter(state) ??
    inPlainWords(parserError, state)
  );
}

function outsideRoot(parserError: string, { text, from, to, open, rootClosed }: ParserState) {
  if (open) return undefined;
  const tagStart = Math.max(from, text.lastIndexOf("<", to - 1));
  if (/only one root/.test(parserError) || (rootClosed && /XML declaration/.test(parserError))) {
    const message = "a second document starts here";
    return { index: tagStart, message, help: "send each message in a file of its own" };
  }
  if (/XML declaration must (be|appear) at the start/.test(parserError)) {
    const message = "`<?xml` is not the very first thing in the file";
    return { index: tagStart, message, help: "remove the line break, space or comment before it" };
  }
  if (!/outside of root/.test(parserError)) return undefined;
  const skipped = /^>?(\s|<\?[^>]*>)*/.exec(text.slice(from, to))?.[0] ?? "";
  return {
    index: from + skipped.length,
    message: `there is text ${rootClosed ? "after" : "before"} the root element`,
    help: "remove it",
  };
}

function endsTooEarly({ text, from, open, atEndOfFile }: ParserState) {
  if (!atEndOfFile) return undefined;
  const comment = text.indexOf("<!--", from);
  if (comment >= 0) {
    return { index: comment, message: "this comment is never closed", help: "add `-->`" };
  }
  const inside = open ? `inside ${code(open.name)}, opened on line ${open.line}` : "too early";
  return {
    index: text.trimEnd().length,
    message: `the file ends ${inside}`,
    help: "add the missing end tags; if the file is incomplete, write or copy it again",
  };
}

function undefinedEntity(parserError: string, { text, to }: ParserState) {
  if (!/entity/.test(parserError)) return undefined;
  const index = text.lastIndexOf("&", to);
  return {
    index,
    message: `${code(text.slice(index, to))} is not an entity or character that XML allows`,
    help: "write the character itself; entities from HTML or a DOCTYPE are not expanded",
  };
}

function pastedCharacter({ text, from, to }: ParserState) {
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

const PLAIN_WORDS: [parserError: RegExp, message: string, help: string][] = [
  [/^unquoted attribute/, "an attribute's value has no quotes", 'write it as `name="value"`'],
  [/^attribute without value/, "an attribute has no value", 'write it as `name="value"`'],
  [/^no whitespace between/, "a space or a quote is missing here", "check the quotes in this tag"],
  [/^malformed comment/, "a comment must not contain `--`", "remove one of the hyphens"],
  [/^unmatched closing/, "this end tag has no start tag", "remove it"],
  [/^duplicate attribute: (.*)\.$/, "the attribute `$1` is given twice", "keep one of the two"],
];

function inPlainWords(parserError: string, { text, to }: ParserState): SyntaxProblem {
  const index = to - 1;
  for (const [pattern, message, help] of PLAIN_WORDS) {
    const match = pattern.exec(parserError);
    if (match) return { index, message: message.replace("$1", () => clip(match[1] ?? "")), help };
  }
  if (/^disallowed character/.test(parserError)) {
    const help = "look for a missing quote or `>` just before; in a value or text, `<` is `&lt;`";
    const character = describeOddCharacter(text.charAt(index));
    return { index, message: `${character} is not allowed here`, help };
  }
  return {
    index,
    message: clip(parserError.replace(/\.$/, ""), 200),
    help: "fix the XML syntax here",
  };
}
