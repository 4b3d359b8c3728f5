/** Recognises the kind of a file from its content. */

import { withoutPrefix } from "../../input/xml/element.js";
import type { FileSettings } from "../config/settings.js";
import { type Format, isXml, kindsOf, rootsOf, type TextFormat, type XmlFormat } from "./format.js";

/** Chooses a file's format by its content, by the platform that the file is for, and by `--as`. */
export class FormatChooser {
  readonly #candidates: readonly Format[];

  constructor(
    { formats, settings }: { formats: readonly Format[]; settings: FileSettings },
    private readonly as: string | undefined,
  ) {
    const allowed = formats.filter((format) => as === undefined || kindsOf(format).includes(as));
    const isForOtherTarget = ({ target = settings.target }: Format) =>
      Number(target !== settings.target);
    this.#candidates = allowed.sort((a, b) => isForOtherTarget(a) - isForOtherTarget(b));
  }

  textFormatFor(head: string): TextFormat | undefined {
    const formats = this.#candidates.filter((format): format is TextFormat => !isXml(format));
    if (this.as !== undefined && formats.length === this.#candidates.length) return formats[0];
    return formats.find((format) => format.recognises(head));
  }

  xmlFormatFor(root: string): XmlFormat | undefined {
    const formats = this.#candidates.filter(isXml);
    const own = formats.find((format) => rootsOf(format).includes(root));
    return own ?? (this.as === undefined ? undefined : formats[0]);
  }
}

export function isMarkup(head: string): boolean {
  return head.trimStart().startsWith("<");
}

/** Code and prose can quote a feed. In a folder, such files are skipped. */
export function isCodeOrProseName(path: string): boolean {
  return /\.(md|rst|[cm]?[jt]sx?|py|rb|php|java|kt|cs|go|rs|sh|sql|ya?ml)$/i.test(path);
}

/** The names of the first start tags, found without a parser so that broken XML works too. */
export function* tagNamesIn(head: string): Generator<string, undefined> {
  const markup = head.replace(/<!--[\s\S]*?(-->|$)/g, "");
  for (const [, name = ""] of markup.matchAll(/<([\w:.-]+)/g)) yield withoutPrefix(name);
}

export function firstTagNameIn(head: string): string | undefined {
  return tagNamesIn(head).next().value;
}

export function rootNameIn(head: string): string | undefined {
  return isMarkup(head) ? firstTagNameIn(head) : undefined;
}
