/** Says what a file that has no format seems to be. */

import { isLogName } from "../../input/logs/log-names.js";
import { suggest } from "../../values/text/spelling.js";
import { code } from "../../values/text/words.js";
import { type Format, isXml, rootsOf, type UnknownFile, type XmlFormat } from "./format.js";
import { isFeedName, tagNamesIn } from "./recognise.js";

const KINDS_HELP = "`feedlint check --help` lists the kinds of file, and `--as` names one";
const SOURCE_HELP = "check the program that wrote the file";

export function describeUnknownFile(
  path: string,
  head: string,
  root: string | undefined,
  formats: readonly Format[],
): UnknownFile {
  // A failed export leaves an empty file. Skipping it would silently change the results.
  const isMeantAsFeed = isFeedName(path);
  if (head.trim() === "") return { seemsToBe: "empty", help: SOURCE_HELP, isMeantAsFeed };
  if (root === undefined && isLogName(path)) {
    const help = "let the logger write the body of each request, as XML or in a JSON string";
    return { seemsToBe: "a log with no messages", help };
  }
  if (root === undefined) return { seemsToBe: describeOtherThanXml(head), help: KINDS_HELP };
  if (root.toLowerCase() === "html") return { seemsToBe: "an HTML page", help: SOURCE_HELP };
  return describeXml(head, root, formats.filter(isXml));
}

function describeXml(head: string, root: string, formats: readonly XmlFormat[]): UnknownFile {
  const roots = formats.flatMap(rootsOf);
  const inner = [...tagNamesIn(head)].find((name) => roots.includes(name));
  const wrapper = root === "Envelope" ? "a SOAP envelope" : code(root);
  if (inner) {
    const help = `send ${code(inner)} as the root element, with nothing around it`;
    return { seemsToBe: `${code(inner)} wrapped in ${wrapper}`, help, isMeantAsFeed: true };
  }
  if (root === "Envelope") return { seemsToBe: wrapper, help: "send only the message inside it" };
  const related = formats.map((format) => format.describeRelatedRoot?.(root, roots)).find(Boolean);
  if (related) return related;
  const meant = suggest(root.replace(/^ArrayOf/, ""), roots);
  const help = meant ? `did you mean ${code(meant)}?` : KINDS_HELP;
  return { seemsToBe: `XML with the root ${code(root)}`, help, isMeantAsFeed: meant !== undefined };
}

function describeOtherThanXml(head: string): string {
  if (head.startsWith("%PDF")) return "a PDF document";
  if (head.includes("\0")) return "a binary file";
  if (/^\s*[[{]/.test(head)) return "JSON";
  return /^[^\n]*[,;\t][^\n]*[,;\t]/.test(head) ? "a CSV or TSV sheet" : "plain text";
}
