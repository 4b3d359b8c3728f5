/** Tells a file's kind from its content, and says what a file that is no feed seems to be. */

import { withoutPrefix } from "../input/element.js";
import { suggest } from "../values/spelling.js";
import { code } from "../values/words.js";
import type { XmlFormat } from "./format.js";
import type { Finding } from "./rule.js";

export interface Stranger extends Finding {
  /** It is clearly a feed gone wrong, so it is reported even where strangers are skipped. */
  readonly isMeantAsFeed: boolean;
  readonly seemsToBe: string;
}

export function formatWithRoot(name: string, formats: readonly XmlFormat[]): XmlFormat | undefined {
  return formats.find(({ schema }) => schema.root === name);
}

/** A name never decides a file's kind, only whether skipping the file is worth a word. */
export function isFeedName(path: string): boolean {
  return /\.xml(\.gz)?$/i.test(path);
}

/** The names of the first start tags, for a file that a parser cannot get through. */
export function tagNamesIn(head: string): string[] {
  const markup = head.replace(/<!--[\s\S]*?(-->|$)/g, "");
  return [...markup.matchAll(/<([\w:.-]+)/g)].map(([, name = ""]) => withoutPrefix(name));
}

export function describeStranger(
  head: string,
  root: string | undefined,
  formats: readonly XmlFormat[],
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
  if (root === undefined) return stranger(describeOtherThanXml(head), "give an XML feed");
  if (root.toLowerCase() === "html") return stranger("an HTML page", checkSource);

  const roots = formats.map(({ schema }) => schema.root);
  const inner = tagNamesIn(head).find((name) => roots.includes(name));
  if (inner) {
    const wrapper = root === "Envelope" ? "a SOAP envelope" : code(root);
    const help = `send ${code(inner)} as the root element, with nothing around it`;
    return stranger(`${code(inner)} wrapped in ${wrapper}`, help, true);
  }
  if (root === "Envelope") return stranger("a SOAP envelope", "send the message inside it alone");
  if (formats.some(({ response }) => response.root === root)) {
    return stranger(`a reply (${code(root)})`, "check the message that it answers");
  }
  const meant = suggest(root.replace(/^ArrayOf/, ""), roots);
  const help = meant ? `did you mean ${code(meant)}?` : "`feedlint check --help` lists the kinds";
  return stranger(`XML with the root ${code(root)}`, help, meant !== undefined);
}

function describeOtherThanXml(head: string): string {
  if (head.startsWith("%PDF")) return "a PDF document";
  if (head.includes("\0")) return "a binary file";
  if (/^\s*[[{]/.test(head)) return "JSON";
  return /^[^\n]*[,;\t][^\n]*[,;\t]/.test(head) ? "a CSV or TSV sheet" : "plain text";
}
