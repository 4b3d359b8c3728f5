/** Reads SOAP and JSON into the same structure. A SOAP header is never kept or quoted. */

import type { Finding } from "../../../engine/issues/issue.js";
import type { Rule } from "../../../engine/rules/rule.js";
import { type JsonValue, readJson } from "../../../input/json.js";
import { LIMITS } from "../../../input/limits.js";
import { ReadFailure } from "../../../input/read-failure.js";
import type { Text } from "../../../input/text.js";
import { type Element, type Mark, withoutPrefix } from "../../../input/xml/element.js";
import { readXml } from "../../../input/xml/reader.js";
import { typeAttributeOf } from "./namespaces.js";
import { REQUEST } from "./recognise.js";

/** An element, or a member of an object or array. */
export interface Part {
  readonly name: string;
  /** Undefined if it is empty, nil or null. */
  readonly text?: string;
  /** The derived type, from SOAP's `i:type`. */
  readonly type?: string;
  readonly children: Part[];
  readonly mark: Mark;
}

export type ReportPart = (rule: Rule, part: Part, finding: Finding) => void;

export function partAt(part: Part | undefined, ...path: readonly string[]): Part | undefined {
  let found = part;
  for (const name of path) found = found?.children.find((child) => child.name === name);
  return found;
}

export function isFilled(part: Part): boolean {
  return part.text !== undefined || part.children.some(isFilled);
}

const LIST = "CriterionActions";

export async function readJsonActions(text: Text, onAction: (action: Part) => void) {
  const top = await readJson(text.chunks);
  for (const item of top.get(LIST)?.items ?? []) onAction(partOf("AdGroupCriterionAction", item));
}

function partOf(name: string, value: JsonValue): Part {
  const children = [
    ...value.members.map((member) => partOf(member.name, member.value)),
    ...value.items.map((item) => partOf("", item)),
  ];
  return { name, text: value.text?.trim() || undefined, children, mark: value.mark() };
}

const CREDENTIALS = /^(Header|Password|UserName|\w*Token|Customer(Account)?Id)$/i;

/** @param onStartTag gets each element that holds no credentials */
export async function readSoapActions(
  text: Text,
  onAction: (action: Part) => void,
  onStartTag: (element: Element) => void,
) {
  /** For each open element of an action, the children that have been read. */
  const open: Part[][] = [];
  let secret: Element | undefined;
  let list: Element | undefined;
  let elementCount = 0;
  try {
    await readXml(text.chunks, {
      open(element) {
        if (CREDENTIALS.test(element.name)) secret ??= element;
        if (secret) return;
        onStartTag(element);
        if (list) open.push([]);
        else if (element.name === LIST && element.parent?.name === REQUEST) list = element;
        if (list && ++elementCount > LIMITS.recordElements) {
          const help = "look for end tags that are missing";
          throw new ReadFailure("limit", "one action has too many elements", help, element);
        }
      },
      close(element) {
        if (element === list) list = undefined;
        const children = secret ? undefined : open.pop();
        if (element === secret) secret = undefined;
        if (!children) return;
        const { name } = element;
        const type = typeAttributeOf(element)?.[1];
        const part = {
          name,
          text: element.text || undefined,
          type: type && withoutPrefix(type),
          children,
          // The children are not kept on the element, so it would be marked like a leaf.
          mark:
            children.length > 0 ? { ...element.mark(), length: name.length + 1 } : element.mark(),
        };
        if (open.at(-1)?.push(part)) return;
        elementCount = 0;
        onAction(part);
      },
    });
  } catch (error) {
    if (!(error instanceof ReadFailure) || error.kind === "unreadable") throw error;
    if (list && !secret) throw error;
    const message = "the XML cannot be read after this point";
    const help = "fix the XML here; the text is not shown, because it may hold a token";
    throw new ReadFailure(error.kind, message, help, error.position);
  }
}
