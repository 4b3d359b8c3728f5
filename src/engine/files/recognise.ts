/** Recognises the kind of a file from its content. */

import { withoutPrefix } from "../../input/xml/element.js";
import { ensure } from "../../values/collections.js";
import type { FileSettings } from "../config/settings.js";
import { type Format, isXml, kindsOf, rootsOf, type TextFormat, type XmlFormat } from "./format.js";

interface Choice {
  readonly formats: readonly Format[];
  readonly settings: FileSettings;
}

const choosers = new WeakMap<readonly Format[], Map<string, FormatChooser>>();

/** Chooses a file's format by its content, by the platform that the file is for, and by `--as`. */
export class FormatChooser {
  readonly #textFormats: readonly TextFormat[];
  readonly #xmlFormats: readonly XmlFormat[];
  readonly #byRoot = new Map<string, XmlFormat>();
  readonly #roots: ReadonlySet<string | undefined>;

  constructor(
    { formats, settings }: Choice,
    private readonly as: string | undefined,
  ) {
    const isForOtherTarget = ({ target = settings.target }: Format) =>
      Number(target !== settings.target);
    const candidates = formats
      .filter((format) => as === undefined || kindsOf(format).includes(as))
      .sort((a, b) => isForOtherTarget(a) - isForOtherTarget(b));
    this.#textFormats = candidates.filter((format): format is TextFormat => !isXml(format));
    this.#xmlFormats = candidates.filter(isXml);
    this.#roots = new Set(candidates.flatMap(rootsOf));
    for (const format of this.#xmlFormats) {
      for (const root of rootsOf(format)) ensure(this.#byRoot, root, () => format);
    }
  }

  /** All files with the same formats and platform share one chooser. */
  static for(choice: Choice, as: string | undefined): FormatChooser {
    const known = ensure(choosers, choice.formats, () => new Map<string, FormatChooser>());
    return ensure(known, `${choice.settings.target} ${as}`, () => new FormatChooser(choice, as));
  }

  hasRoot(root: string | undefined): boolean {
    return this.#roots.has(root);
  }

  textFormatFor(head: string): TextFormat | undefined {
    if (this.as !== undefined && this.#xmlFormats.length === 0) return this.#textFormats[0];
    return this.#textFormats.find((format) => format.recognises(head));
  }

  xmlFormatFor(root: string): XmlFormat | undefined {
    return this.#byRoot.get(root) ?? (this.as === undefined ? undefined : this.#xmlFormats[0]);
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
  // Nearly always, only a declaration comes before it, and no comment need be taken out.
  const [, name] = /^\s*(?:<\?[^<>]*>\s*)?<([\w:.-]+)[\s/>]/.exec(head) ?? [];
  return name === undefined ? tagNamesIn(head).next().value : withoutPrefix(name);
}

export function rootNameIn(head: string): string | undefined {
  return isMarkup(head) ? firstTagNameIn(head) : undefined;
}
