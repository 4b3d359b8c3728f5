/** The XML reader drops prefixes, so the namespaces of a SOAP request are found from its tags. */

import type { Element } from "../../../input/xml/element.js";
import { REQUEST } from "./recognise.js";

const SERVICE = "https://bingads.microsoft.com/CampaignManagement/v13";
const SOAP = "http://schemas.xmlsoap.org/soap/envelope/";
const SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";

const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
/** The items of these lists are in a namespace of their own. */
const LISTS_OF_TEXT = ["FinalUrls", "FinalMobileUrls"];

export interface WrongNamespace {
  /** The name of an element, of the attribute `type` or of a derived type, with its prefix. */
  readonly written: string;
  readonly found: string | undefined;
  readonly expected: string;
  /** The request has no envelope, so it may have been cut out of one that had the namespace. */
  readonly isFragment: boolean;
}

function attributesOf({ tag }: Element): [name: string, value: string][] {
  return [...tag.matchAll(ATTRIBUTE)].map(([, name = "", a, b]) => [name, a ?? b ?? ""]);
}

/** The attribute `i:type`, whatever its prefix is. */
export function typeAttributeOf(element: Element) {
  if (!element.tag.includes(":type")) return undefined;
  return attributesOf(element).find(([name]) => /^(?!xmlns:).+:type$/.test(name));
}

function namespaceOf(name: string, element: Element): string | undefined {
  const declaration = name.includes(":") ? `xmlns:${name.split(":")[0]}` : "xmlns";
  for (let next: Element | undefined = element; next; next = next.parent) {
    const found =
      next.tag.includes(declaration) && attributesOf(next).find(([it]) => it === declaration);
    if (found) return found[1] || undefined;
  }
  return undefined;
}

/** Checks the envelope, the request and the elements in the request. */
export function wrongNamespaceIn(element: Element): WrongNamespace | undefined {
  const isEnvelope = !element.parent && element.name === "Envelope";
  if (!isEnvelope && !element.closest(REQUEST)) return undefined;
  if (LISTS_OF_TEXT.includes(element.parent?.name ?? "")) return undefined;
  const [attribute, type] = typeAttributeOf(element) ?? [];
  const names = [
    [/^<([^\s/>]+)/.exec(element.tag)?.[1], isEnvelope ? SOAP : SERVICE],
    [attribute, SCHEMA_INSTANCE],
    [type, SERVICE],
  ] as const;
  for (const [written, expected] of names) {
    const found = written && namespaceOf(written, element);
    if (!written || found === expected) continue;
    const isFragment = found === undefined && element.root.name === REQUEST;
    return { written, found, expected, isFragment };
  }
  return undefined;
}
