/** Says what a file that has no format seems to be. */

import { isLogName } from "../../input/logs/log-names.js";
import { isArchiveName, isFeedName, isSheetName } from "../../input/paths/file-names.js";
import { suggest } from "../../values/text/spelling.js";
import { code } from "../../values/text/words.js";
import { rootShapeOf } from "../xml/structure/shape.js";
import { type Format, isXml, rootsOf, type UnknownFile, type XmlFormat } from "./format.js";
import { tagNamesIn } from "./recognise.js";

export const KINDS_HELP = "`feedlint check --help` lists the kinds of file, and `--as` names one";
const SOURCE_HELP = "check the program that wrote the file";
const UNPACK_HELP = "unpack it, and check the files in it";

const HTML_ROOT = /^(html|head|body|title|h1|h2|div|center|pre|p|b|br)$/i;
const WORKBOOK_NAME = /\.(xls[xmb]?|ods|numbers)$/i;
/** The first bytes of 7z, RAR, bzip2, xz and Zstandard, as they look when decoded as UTF-8. */
const OTHER_ARCHIVE = /^(7z\uFFFD|Rar!|BZh\d1AY|\uFFFD7zXZ|\(\uFFFD\/\uFFFD)/;

export function describeUnknownFile(
  path: string,
  head: string,
  root: string | undefined,
  formats: readonly Format[],
): UnknownFile {
  // Skipping what a failed export or download has left would silently change the results.
  const isMeantAsFeed = isFeedName(path) || isArchiveName(path);
  const xmlFormats = formats.filter(isXml);
  const wrapsFeed = root !== undefined && knownRootIn(head, xmlFormats) !== undefined;
  const remains = wrapsFeed ? undefined : describeRemains(head, root);
  if (remains) {
    const isData = isSheetName(path) || isLogName(path) || /\.gz$/i.test(path);
    // An empty log is normal, and a log or a compressed file may hold a web page on purpose.
    const isLost = root === undefined ? isData && head.trim() !== "" : isSheetName(path);
    return { ...remains, isMeantAsFeed: isMeantAsFeed || isLost };
  }
  if (root !== undefined) {
    const xml = describeXml(head, root, xmlFormats);
    return isArchiveName(path) ? { ...xml, isMeantAsFeed } : xml;
  }
  if (isLogName(path)) {
    const help = "let the logger write the body of each request, as XML or in a JSON string";
    return { seemsToBe: "a log with no messages", help };
  }
  const other = describePacked(path, head) ?? { seemsToBe: describeText(head), help: KINDS_HELP };
  return { ...other, isMeantAsFeed };
}

/** What is left where an export, a download or a checkout has failed. */
function describeRemains(head: string, root: string | undefined): UnknownFile | undefined {
  if (head.trim() === "") return { seemsToBe: "empty", help: SOURCE_HELP };
  if (head.replaceAll("\0", "") === "") return { seemsToBe: "only zero bytes", help: SOURCE_HELP };
  if (head.startsWith("version https://git-lfs.github.com/spec/")) {
    return { seemsToBe: "a Git LFS pointer", help: "run `git lfs pull` to get the file itself" };
  }
  if (root === undefined) return undefined;
  const isHtml = HTML_ROOT.test(root) || /^\s*<!doctype html/i.test(head);
  if (isHtml) return { seemsToBe: "an HTML page", help: SOURCE_HELP };
  const inner = [...tagNamesIn(head)];
  // S3 and the stores like it answer with `Error`, and a SOAP service with `Fault`.
  const isError =
    (root === "Error" && inner.includes("Code")) ||
    (root === "Envelope" && inner.includes("Fault"));
  return isError ? { seemsToBe: "a server's error message", help: SOURCE_HELP } : undefined;
}

function describePacked(path: string, head: string): UnknownFile | undefined {
  const isZip = head.startsWith("PK\x03\x04");
  const hasSheets = isZip && /xl\/work(book|sheets)|opendocument\.spreadsheet/.test(head);
  if (hasSheets || (WORKBOOK_NAME.test(path) && head.includes("\0"))) {
    return { seemsToBe: "a spreadsheet workbook", help: "save the sheet as CSV in UTF-8" };
  }
  // An archive gets here only if it is inside another one, or if its name is not an archive's.
  if (isZip) return { seemsToBe: "a zip archive", help: UNPACK_HELP };
  if (head.includes("\0ustar")) return { seemsToBe: "a tar archive", help: UNPACK_HELP };
  if (OTHER_ARCHIVE.test(head)) {
    return { seemsToBe: "an archive of a kind that feedlint cannot open", help: UNPACK_HELP };
  }
  if (!isArchiveName(path)) return undefined;
  return { seemsToBe: "a damaged archive", help: "copy or pack it again" };
}

function knownRootIn(head: string, formats: readonly XmlFormat[]): string | undefined {
  const roots = new Set(formats.flatMap(rootsOf));
  return [...tagNamesIn(head)].find((name) => roots.has(name));
}

function describeXml(head: string, root: string, formats: readonly XmlFormat[]): UnknownFile {
  const roots = formats.flatMap(rootsOf);
  const inner = knownRootIn(head, formats);
  const wrapper = root === "Envelope" ? "a SOAP envelope" : code(root);
  if (inner) {
    const help = `send ${code(inner)} as the root element, with nothing around it`;
    return { seemsToBe: `${code(inner)} wrapped in ${wrapper}`, help, isMeantAsFeed: true };
  }
  if (root === "Envelope") return { seemsToBe: wrapper, help: "send only the message inside it" };
  const related = formats.map((format) => format.describeRelatedRoot?.(root, roots)).find(Boolean);
  if (related) return related;
  const outer = rootAround(head, root, formats);
  if (outer) {
    const help = `put it inside ${code(outer)}`;
    return { seemsToBe: `${code(root)} without its root element`, help, isMeantAsFeed: true };
  }
  const meant = suggest(root.replace(/^ArrayOf/, ""), roots) ?? rootMeantBy(head, root, formats);
  const help = meant ? `did you mean ${code(meant)}?` : KINDS_HELP;
  return { seemsToBe: `XML with the root ${code(root)}`, help, isMeantAsFeed: meant !== undefined };
}

/**
 * A known root with a prefix or a suffix. Names such as `QueryPlan` are common in other XML, so a
 * short root counts only if the first element inside it belongs there too.
 */
function rootMeantBy(head: string, root: string, formats: readonly XmlFormat[]) {
  const written = root.toLowerCase();
  const [, child = ""] = tagNamesIn(head);
  for (const format of formats) {
    for (const known of rootsOf(format)) {
      const name = known.toLowerCase();
      if (!written.startsWith(name) && !written.endsWith(name)) continue;
      const hasSeveralWords = /[a-z][A-Z]|_/.test(known);
      if (hasSeveralWords || rootShapeOf(format.schema).children.has(child)) return known;
    }
  }
  return undefined;
}

/** The root that a part of a feed has lost. A name of one word, such as `Result`, may be anyone's. */
function rootAround(head: string, root: string, formats: readonly XmlFormat[]) {
  if (!/[a-z][A-Z]/.test(root)) return undefined;
  const [, child = ""] = tagNamesIn(head);
  const format = formats.find(({ schema }) =>
    rootShapeOf(schema).children.get(root)?.children.has(child),
  );
  return format && rootsOf(format)[0];
}

function describeText(head: string): string {
  if (head.startsWith("%PDF")) return "a PDF document";
  if (head.includes("\0")) return "a binary file";
  if (/^\s*[[{]/.test(head)) return "JSON";
  return /^[^\n]*[,;\t][^\n]*[,;\t]/.test(head) ? "a CSV or TSV sheet" : "plain text";
}
