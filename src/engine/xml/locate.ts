/** Names an element by the ids of the records around it. */

import type { Element } from "../../input/xml/element.js";
import { ensure } from "../../values/collections.js";
import { clip } from "../../values/text/words.js";
import type { Identity, XmlFormat } from "../files/format.js";
import type { Location } from "../issues/issue.js";

const MAX_ID_LENGTH = 120;

const identities = new Map<XmlFormat, ReadonlyMap<string, Identity>>();

function identitiesOf(format: XmlFormat): ReadonlyMap<string, Identity> {
  return ensure(identities, format, () => new Map(Object.entries(format.identities)));
}

export function locationOf(
  element: Element,
  attribute: string | undefined,
  format: XmlFormat,
): Location {
  const steps: string[] = [];
  const subjects: string[] = [];
  for (let step: Element | undefined = element; step?.parent; step = step.parent) {
    const identity = identitiesOf(format).get(step.name);
    const id = identity?.id(step);
    steps.unshift(id === undefined ? clip(step.name) : `${step.name}[${clip(id, MAX_ID_LENGTH)}]`);
    const label = identity?.label ? identity.label(step) : id;
    if (label !== undefined) subjects.unshift(`${identity?.noun} ${clip(label, MAX_ID_LENGTH)}`);
  }
  return {
    ...element.mark(attribute),
    at: steps.join("/") || element.name,
    subject: subjects.join(", ") || undefined,
  };
}

export function ownerOf(element: Element | undefined, format: XmlFormat): string | undefined {
  const byName = identitiesOf(format);
  for (let holder = element; holder; holder = holder.parent) {
    const identity = byName.get(holder.name);
    if (identity?.owner) return identity.owner(holder);
    if (identity?.isOwner) return identity.id(holder);
  }
  return undefined;
}

/** The nearest element around this one that has an identity and is not an owner. */
export function entryOf(element: Element | undefined, format: XmlFormat): Element | undefined {
  if (!element) return undefined;
  const identity = identitiesOf(format).get(element.name);
  return identity && !identity.isOwner ? element : entryOf(element.parent, format);
}
