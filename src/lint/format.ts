import type { Element } from "../input/element.js";
import type { Change } from "../pricing/changes.js";
import type { Source } from "../values/source.js";
import type { Rule } from "./rule.js";
import type { CompiledSchema } from "./structure/shape.js";

export interface RecordContext {
  readonly hotel: string;
  sourceOf(element: Element): Source;
}

/** Reads the parts of a record that hold no error. */
export type RecordReader = (record: Element, context: RecordContext) => Change[];

/** How an element is named in issues. The one whose noun is "hotel" says whose data it is. */
export interface Identity {
  readonly noun: string;
  id(element: Element): string | undefined;
}

/** The attributes of the root, as far as they are valid. */
export interface MessageHeader {
  readonly id?: string;
  readonly partner?: string;
  readonly timestamp?: string;
}

/** All that the engine knows about one kind of XML file. */
export interface XmlFormat {
  /** For `--as` and the `kind` in reports. It never changes. */
  readonly kind: string;
  readonly title: string;
  readonly schema: CompiledSchema;
  readonly rules: readonly Rule[];
  /** The elements that are read and then dropped, which is what keeps memory flat. */
  readonly records: Readonly<Record<string, RecordReader>>;
  readonly identities: Readonly<Record<string, Identity>>;
  /** The platform's reply to this message. */
  readonly response: { readonly root: string; readonly style: "google" | "ota" };
  header(root: Element): MessageHeader;
  /** An unknown attribute is then a warning instead of an error. */
  readonly ignoresUnknownAttributes?: boolean;
  /** A message is for one hotel, so a fault in it cannot touch another. */
  readonly oneHotel?: boolean;
}

export function byAttribute(noun: string, attribute: string): Identity {
  return { noun, id: (element) => element.writtenAttribute(attribute) || undefined };
}

export function byChild(noun: string, child: string): Identity {
  return { noun, id: (element) => element.textOf(child) || undefined };
}

export function byOrdinal(noun: string): Identity {
  return { noun, id: (element) => String(element.ordinal) };
}
