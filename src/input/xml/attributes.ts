/** Collects the attributes of one start tag after another. */

import type { SaxesAttributePlain, SaxesStartTagPlain } from "saxes";
import {
  type Element,
  NO_ATTRIBUTES,
  namespaceIn,
  newAttributes,
  prefixOf,
  withoutPrefix,
} from "./element.js";
import { detached, trimmed } from "./xml-text.js";

const IGNORED = /^xmlns$|^(xmlns:|xml:|xsi:)|:(schemaLocation|noNamespaceSchemaLocation|nil)$/;

export class AttributeCollector {
  count = 0;
  #written = newAttributes();
  #needsCleaning = false;

  /** saxes fills this object instead of its own, so that each attribute is stored only once. */
  start(tag: SaxesStartTagPlain): void {
    tag.attributes = this.#written;
  }

  add(attribute: SaxesAttributePlain): void {
    const { name, value } = attribute;
    this.count++;
    if (name.includes(":") || name === "xmlns" || trimmed(value).length < value.length)
      this.#needsCleaning = true;
    attribute.value = detached(value);
  }

  /** The values are trimmed, and namespace declarations and schema hints are dropped. */
  take(elementName: string, tag: string, parent: Element | undefined): Record<string, string> {
    if (this.count === 0) return NO_ATTRIBUTES;
    const written = this.#written;
    const attributes = this.#needsCleaning ? cleaned(written, elementName, tag, parent) : written;
    this.count = 0;
    this.#written = newAttributes();
    this.#needsCleaning = false;
    return attributes;
  }
}

/**
 * Some serializers put an attribute in the namespace of its element. In any other namespace, or
 * beside the plain name, it is another attribute, and keeps its whole name.
 */
function cleaned(
  written: Record<string, string>,
  elementName: string,
  tag: string,
  parent: Element | undefined,
): Record<string, string> {
  const namespaceOf = (name: string) => namespaceIn(tag, parent, prefixOf(name));
  const isOwn = (name: string) =>
    prefixOf(name) === prefixOf(elementName) || namespaceOf(name) === namespaceOf(elementName);
  const attributes = newAttributes();
  for (const [name, value] of Object.entries(written)) {
    if (IGNORED.test(name)) continue;
    const plain = withoutPrefix(name);
    const isTaken = (plain in written && !IGNORED.test(plain)) || plain in attributes;
    attributes[!isTaken && isOwn(name) ? plain : name] = trimmed(value);
  }
  return attributes;
}
