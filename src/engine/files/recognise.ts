/** Tells a file's kind from its content, and says what a file that is no feed seems to be. */

import { withoutPrefix } from "../../input/xml/element.js";
import { suggest } from "../../values/text/spelling.js";
import { code, codes } from "../../values/text/words.js";
import type { FileSettings } from "../config/settings.js";
import type { Finding } from "../rules/rule.js";
import { type Format, isXml, kindsOf, rootsOf, type TextFormat, type XmlFormat } from "./format.js";

export interface Stranger extends Finding {
  /** It is clearly a feed gone wrong, so it is reported even where strangers are skipped. */
  readonly isMeantAsFeed: boolean;
  readonly seemsToBe: string;
}

/** Picks among formats by content, by the platform that the file is for, and by `--as`. */
export class FormatChooser {
  readonly #candidates: readonly Format[];

  constructor(
    { formats, settings }: { formats: readonly Format[]; settings: FileSettings },
    private readonly as: string | undefined,
  ) {
    const allowed = formats.filter((format) => as === undefined || kindsOf(format).includes(as));
    const isForOther = ({ target = settings.target }: Format) => Number(target !== settings.target);
    this.#candidates = allowed.sort((a, b) => isForOther(a) - isForOther(b));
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

/** A name never decides a file's kind, only what is said of a file that has none. */
export function isFeedName(path: string): boolean {
  return /\.xml(\.gz)?$/i.test(path);
}

/** Code and prose can quote a feed. Come across in a folder, they are not taken for one. */
export function isCodeOrProseName(path: string): boolean {
  return /\.(md|rst|[cm]?[jt]sx?|py|rb|php|java|kt|cs|go|rs|sh|sql|ya?ml)$/i.test(path);
}

/** The names of the first start tags, for a file that a parser cannot get through. */
function* tagNamesIn(head: string): Generator<string, undefined> {
  const markup = head.replace(/<!--[\s\S]*?(-->|$)/g, "");
  for (const [, name = ""] of markup.matchAll(/<([\w:.-]+)/g)) yield withoutPrefix(name);
}

export function firstTagNameIn(head: string): string | undefined {
  return tagNamesIn(head).next().value;
}

export function rootNameIn(head: string): string | undefined {
  return isMarkup(head) ? firstTagNameIn(head) : undefined;
}

const KINDS_HELP = "`feedlint check --help` lists the kinds of file, and `--as` names one";

export function describeStranger(
  head: string,
  root: string | undefined,
  formats: readonly Format[],
): Stranger {
  const stranger = (seemsToBe: string, help: string, isMeantAsFeed = false): Stranger => {
    return {
      message: `this is no feed; it seems to be ${seemsToBe}`,
      help,
      isMeantAsFeed,
      seemsToBe,
    };
  };
  const checkSource = "see what wrote the file";
  if (head.trim() === "") return stranger("empty", checkSource);
  if (root === undefined) return stranger(describeOtherThanXml(head), KINDS_HELP);
  if (root.toLowerCase() === "html") return stranger("an HTML page", checkSource);

  const roots = formats.flatMap(rootsOf);
  const inner = [...tagNamesIn(head)].find((name) => roots.includes(name));
  if (inner) {
    const wrapper = root === "Envelope" ? "a SOAP envelope" : code(root);
    const help = `send ${code(inner)} as the root element, with nothing around it`;
    return stranger(`${code(inner)} wrapped in ${wrapper}`, help, true);
  }
  if (root === "Envelope") return stranger("a SOAP envelope", "send the message inside it alone");
  if (formats.some(({ response }) => response?.root === root)) {
    return stranger(`a reply (${code(root)})`, "check the message that it answers");
  }
  if (/^OTA_\w+RQ$/.test(root) && !suggest(root, roots)) {
    const help = `Google takes ${codes(roots.filter((name) => name.startsWith("OTA_")))}`;
    return stranger(`another OpenTravel message (${code(root)})`, help, true);
  }
  const meant = suggest(root.replace(/^ArrayOf/, ""), roots);
  const help = meant ? `did you mean ${code(meant)}?` : KINDS_HELP;
  return stranger(`XML with the root ${code(root)}`, help, meant !== undefined);
}

function describeOtherThanXml(head: string): string {
  if (head.startsWith("%PDF")) return "a PDF document";
  if (head.includes("\0")) return "a binary file";
  if (/^\s*[[{]/.test(head)) return "JSON";
  return /^[^\n]*[,;\t][^\n]*[,;\t]/.test(head) ? "a CSV or TSV sheet" : "plain text";
}
