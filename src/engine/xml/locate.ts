/** Names an element by the ids of the records around it. */

import type { Element } from "../../input/xml/element.js";
import { lookUp } from "../../values/collections.js";
import { clip } from "../../values/text/words.js";
import type { XmlFormat } from "../files/format.js";
import type { Location } from "../issues/issue.js";

const MAX_ID_LENGTH = 120;

function identityOf(element: Element, { identities }: XmlFormat) {
  return lookUp(identities, element.name);
}

interface Names {
  readonly at: string;
  readonly subject: string;
}

const NO_NAMES: Names = { at: "", subject: "" };

function namesOf(element: Element, format: XmlFormat): Names {
  if (!element.parent) return NO_NAMES;
  return extended(namesOf(element.parent, format), element, format);
}

function extended({ at, subject }: Names, element: Element, format: XmlFormat): Names {
  const identity = identityOf(element, format);
  const id = identity?.id(element);
  const step =
    id === undefined ? clip(element.name) : `${element.name}[${clip(id, MAX_ID_LENGTH)}]`;
  const label = identity?.label ? identity.label(element) : id;
  const own = label === undefined ? "" : `${identity?.noun} ${clip(label, MAX_ID_LENGTH)}`;
  return {
    at: at ? `${at}/${step}` : step,
    subject: subject && own ? `${subject}, ${own}` : subject || own,
  };
}

export function locationOf(
  element: Element,
  attribute: string | undefined,
  format: XmlFormat,
): Location {
  const { at, subject } = namesOf(element, format);
  const { line, column, length } = element.mark(attribute);
  return { line, column, length, at: at || element.name, subject: subject || undefined };
}

export type OwnerOf = (element: Element | undefined) => string | undefined;

/** Makes the function that says whose data an element is in. It is called for every record. */
export function ownerFinder({ identities }: XmlFormat): OwnerOf {
  const kinds = Object.entries(identities).flatMap(([name, { isOwner, id, owner }]) =>
    owner || isOwner ? [{ name, read: owner ?? id }] : [],
  );
  return (element) => {
    for (let holder = element; holder; holder = holder.parent) {
      for (const { name, read } of kinds) if (name === holder.name) return read(holder);
    }
    return undefined;
  };
}

/** The nearest element around this one that has an identity and is not an owner. */
export function entryOf(element: Element | undefined, format: XmlFormat): Element | undefined {
  if (!element) return undefined;
  const identity = identityOf(element, format);
  return identity && !identity.isOwner ? element : entryOf(element.parent, format);
}
