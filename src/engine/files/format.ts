import type { Change } from "../../hotel/state/changes.js";
import type { Text } from "../../input/text.js";
import type { Element } from "../../input/xml/element.js";
import type { Source } from "../../values/source.js";
import type { Target } from "../config/settings.js";
import type { Finding, Place, Rule } from "../rules/rule.js";
import type { CompiledSchema } from "../xml/structure/shape.js";
import type { FileReading } from "./file-reading.js";
import type { LinkSite } from "./references.js";

export interface RecordContext {
  /** `EVERY_HOTEL` in a format that is not by hotel. */
  readonly hotel: string;
  sourceOf(element: Element): Source;
}

/** Reads the parts of a record that hold no error. */
export type RecordReader = (record: Element, context: RecordContext) => Change[];

export type SourceAt = (line: number, column: number) => Source;

/** Records of which none bears on another, so that several threads can share a large file. */
export interface IndependentRecords<Packed = unknown> {
  readonly name: string;
  /** Makes the records' changes fit to be sent to another thread. */
  pack(changes: readonly Change[]): Packed;
  unpack(packed: Packed, sourceAt: SourceAt): Change[];
}

/** How an element is named in issues. The one whose noun is "hotel" says whose data it is. */
export interface Identity {
  readonly noun: string;
  id(element: Element): string | undefined;
  /** For an entry that names its hotel itself, instead of standing in the hotel's element. */
  hotel?(element: Element): string | undefined;
}

/** The attributes of the root, as far as they are valid. */
export interface MessageHeader {
  readonly id?: string;
  readonly partner?: string;
  readonly timestamp?: string;
  readonly partnerPlace?: Place;
  readonly timestampPlace?: Place;
}

interface FormatBase {
  /** For `--as` and the `kind` in reports. It never changes. */
  readonly kind: string;
  /** Of the manual's page for the format's own rules. Variants of one format share it. */
  readonly title: string;
  /** Set where the platforms differ, or where only one takes the format. */
  readonly target?: Target;
  readonly rules: readonly Rule[];
  /** An error in it makes a hotel's quotes incomplete. */
  readonly affectsPrices?: boolean;
  /** The file may hold credentials, so no report shows its lines. */
  readonly hidesSource?: boolean;
  /** The platform's reply to this message. */
  readonly response?: { readonly root: string; readonly style: "google" | "ota" };
}

/** All that the engine knows about one kind of XML file. */
export interface XmlFormat extends FormatBase {
  readonly schema: CompiledSchema;
  /** Names that the root may have besides the schema's. */
  readonly otherRoots?: readonly string[];
  /** A second kind for the same root, told by what the file turns out to hold. */
  readonly otherKind?: { readonly kind: string; applies(root: Element): boolean };
  /** The elements that are read and then dropped, which is what keeps memory flat. */
  readonly records: Readonly<Record<string, RecordReader>>;
  readonly independentRecords?: IndependentRecords;
  readonly identities: Readonly<Record<string, Identity>>;
  /** By element name. */
  readonly links?: Readonly<Record<string, readonly LinkSite[]>>;
  header?(root: Element): MessageHeader;
  /** What the platform passes over, which is then a warning instead of an error. */
  readonly ignoresUnknown?: "attributes" | "attributes and elements";
  /** It goes to neither Google nor Microsoft. */
  readonly isForThirdParty?: boolean;
  /** A message is for one hotel, so a fault in it cannot touch another. */
  readonly oneHotel?: boolean;
  /**
   * Asked of each start tag until a record is read. An answer ends the file with that one issue.
   */
  otherDialect?(element: Element): Finding | undefined;
  /** The platform's own code for an issue, where it depends on the element. */
  vendorCode?(rule: Rule, element: Element, finding: Finding): number | undefined;
}

/** A format that no root element announces, such as a sheet. It reads itself. */
export interface TextFormat extends FormatBase {
  /** @param head the first 64 kB or so */
  recognises(head: string): boolean;
  read(text: Text, reading: FileReading): Promise<void>;
}

export type Format = XmlFormat | TextFormat;

export function isXml(format: Format): format is XmlFormat {
  return "schema" in format;
}

export function kindsOf(format: Format): string[] {
  return isXml(format) && format.otherKind ? [format.otherKind.kind, format.kind] : [format.kind];
}

export function rootsOf(format: Format): string[] {
  return isXml(format) ? [format.schema.root, ...(format.otherRoots ?? [])] : [];
}

export function byAttribute(noun: string, attribute: string): Identity {
  return { noun, id: (element) => element.writtenAttribute(attribute) || undefined };
}

export function byChild(noun: string, child: string): Identity {
  return { noun, id: (element) => element.textOf(child) || undefined };
}
