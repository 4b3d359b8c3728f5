/** Turns a fix into edits of an XML element. */

import { type Element, withoutPrefix } from "../../input/xml/element.js";
import { ensure } from "../../values/collections.js";
import { partOf, type Written } from "../../values/source.js";
import { isRespellingOf } from "../../values/text/spelling.js";
import { editsInCell, editsInValue, replace, trimmed } from "./edits.js";
import type { Edit, Fix } from "./fix.js";

const MAX_CODE_POINT = 0x10ffff;
const NEEDS_ESCAPING = /[<>&"'\n]/;
/** The pieces of a leaf's content: a comment or an instruction, a CDATA section, or plain text. */
const CONTENT = /<!--.*?-->|<\?.*?\?>|<!\[CDATA\[(.*?)\]\]>|([^<]+)/dgs;

function startTagOf({ line, column, tag }: Element): Written {
  return { line, column, text: tag };
}

function editsInXmlValue(written: Written, fix: Fix): Edit[] {
  const value = trimmed(written);
  // A value such as `1&#160;250` is replaced as a whole.
  const decoded = value.text.replace(/&#(x?[\da-f]+);/gi, (whole, digits: string) => {
    const code = Number(`0${digits}`);
    return code <= MAX_CODE_POINT ? String.fromCodePoint(code) : whole;
  });
  const isWhole = fix.of === undefined && decoded === fix.from;
  return editsInValue(value, isWhole ? { ...fix, from: value.text } : fix);
}

function editsInAttribute(element: Element, name: string, fix: Fix): Edit[] {
  const [match, rival] = element.writtenAttributes.filter((it) =>
    isRespellingOf(withoutPrefix(it[1] ?? ""), name),
  );
  if (!match || rival) return [];
  const { 0: whole, 1: written = "", 2: quoted = "", index } = match;
  const tag = startTagOf(element);
  if (fix.of === "name") {
    return written === fix.from
      ? [replace(partOf(tag, index, index + written.length), fix.to)]
      : [];
  }
  const end = index + whole.length;
  return editsInXmlValue(partOf(tag, end - quoted.length + 1, end - 1), fix);
}

function editsInText(element: Element, fix: Fix): Edit[] {
  if (element.content === undefined) return [];
  const whole = { ...startTagOf(element), text: element.tag + element.content };
  const content = partOf(whole, element.tag.length);
  const pieces = [...content.text.matchAll(CONTENT)]
    .flatMap(({ indices }) => {
      const range = indices?.[1] ?? indices?.[2];
      return range ? partOf(content, ...range) : [];
    })
    .filter(({ text }) => text.trim() !== "");
  if (fix.of === undefined && pieces.length > 1) return [];
  return pieces.flatMap((piece) => editsInXmlValue(piece, fix));
}

/** Both tags change, and a namespace prefix stays. */
function editsInTags(element: Element, { from, to }: Fix): Edit[] {
  const name = /^<([^\s/>]+)/.exec(element.tag)?.[1] ?? "";
  if (withoutPrefix(name) !== from) return [];
  const offset = name.length - from.length;
  const { line, column, endLine, endColumn } = element;
  const inStart = replace({ line, column: column + "<".length + offset, text: from }, to);
  if (element.isSelfClosed) return [inStart];
  const end = element.spacedEndTag ?? { line: endLine, column: endColumn - `</${name}>`.length };
  return [inStart, replace({ ...end, column: end.column + "</".length + offset, text: from }, to)];
}

function editsOf(element: Element, attribute: string | undefined, fix: Fix): Edit[] {
  if (element.cell) return attribute === undefined ? editsInCell(element.cell, fix) : [];
  if (NEEDS_ESCAPING.test(fix.to)) return [];
  if (attribute !== undefined) return editsInAttribute(element, attribute, fix);
  return fix.of === "name" ? editsInTags(element, fix) : editsInText(element, fix);
}

/** An issue may be reported before the text that its fix needs has been read. Its fix then waits. */
export class ElementEdits {
  readonly #waiting = new Map<Element, (() => void)[]>();

  find(element: Element, attribute: string | undefined, fix: Fix, take: (edits: Edit[]) => void) {
    const hasRoom = fix.hasRoom ?? (() => true);
    if (!hasRoom()) return;
    const own = attribute === undefined ? element : undefined;
    const awaited = fix.hasRoom ? element.parent : own;
    const run = () => {
      if (hasRoom()) take(editsOf(element, attribute, fix));
    };
    if (!awaited || awaited.endLine > 0) run();
    else ensure(this.#waiting, awaited, () => []).push(run);
  }

  close(element: Element): void {
    if (this.#waiting.size === 0) return;
    for (const run of this.#waiting.get(element) ?? []) run();
    this.#waiting.delete(element);
  }
}
