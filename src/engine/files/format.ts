import type { Text } from "../../input/text.js";
import type { Element } from "../../input/xml/element.js";
import type { Target } from "../../values/platforms.js";
import type { Source } from "../../values/source.js";
import type { ErrorSample } from "../issues/file-issues.js";
import type { Finding, Location } from "../issues/issue.js";
import type { Rule } from "../rules/rule.js";
import type { CompiledSchema } from "../xml/structure/shape.js";
import type { DataKind } from "./data.js";
import type { FileReading } from "./file-reading.js";
import type { ReferenceSite } from "./references.js";

/** The owner of every record in a format that has no owners. */
export const NO_OWNER = "";

export interface RecordContext {
  readonly owner: string;
  sourceOf(element: Element): Source;
}

/** Turns a record into data. It leaves out the parts that hold an error. */
export type RecordReader<Item> = (record: Element, context: RecordContext) => Item[];

/**
 * Describes an entry that is left out, from those of its values that are valid.
 * @param errors its own errors. There are none if the error is in a start tag around it.
 */
export type LeftOutReader<Item> = (
  entry: Element,
  context: RecordContext,
  errors: ErrorSample,
) => Item[];

/** How an element is named in issues. */
export interface Identity {
  readonly noun: string;
  id(element: Element): string | undefined;
  /** The id as people read it, where that differs from the id in `at`. */
  label?(element: Element): string | undefined;
  /**
   * The id says whose data is inside the element. An error affects only its owner's data, and a
   * command can ask for the data of one owner.
   */
  readonly isOwner?: boolean;
  /** For an entry that names its owner itself, instead of standing in the owner's element. */
  owner?(element: Element): string | undefined;
}

/** The valid attributes of a message's root. */
export interface MessageHeader {
  readonly id?: string;
  readonly partner?: string;
  readonly timestamp?: string;
  readonly partnerLocation?: Location;
  readonly timestampLocation?: Location;
}

/** What a file that has no format seems to be. */
export interface UnknownFile {
  readonly seemsToBe: string;
  readonly help: string;
  /** It was clearly meant as a feed, so it is reported even in a folder. */
  readonly isMeantAsFeed?: boolean;
}

interface FormatBase {
  /** The name for `--as` and for `kind` in reports. It never changes. */
  readonly kind: string;
  /** Set where the platforms differ, or where only one of them takes the format. */
  readonly target?: Target;
  readonly rules: readonly Rule[];
  /** The file may hold credentials, so no report shows its lines. */
  readonly hidesSource?: boolean;
  /** The platform wrote it, in answer to a message. */
  readonly isReply?: boolean;
}

/** All that the engine knows about one kind of XML file. */
export interface XmlFormat<Item = unknown> extends FormatBase {
  readonly schema: CompiledSchema;
  /** Other names that the root may have. */
  readonly otherRoots?: readonly string[];
  /** A second kind with the same root, which depends on what the file holds. */
  readonly otherKind?: { readonly kind: string; applies(root: Element): boolean };
  /** Where the items that `records` return are emitted. */
  readonly data?: DataKind<Item>;
  /** By element name. A record is dropped as soon as it is read, which keeps memory low. */
  readonly records: Readonly<Record<string, RecordReader<Item>>>;
  /** By element name: the entries that leave an item behind when an error makes them unusable. */
  readonly leftOut?: Readonly<Record<string, LeftOutReader<Item>>>;
  /**
   * The name of the records that several threads may share. A check may compare one of them with
   * another only through `FirstSeen`, and their `data` must have a `packing`.
   */
  readonly independentRecords?: string;
  /** By element name. */
  readonly identities: Readonly<Record<string, Identity>>;
  /** By element name. */
  readonly references?: Readonly<Record<string, readonly ReferenceSite[]>>;
  header?(root: Element): MessageHeader;
  /** What the platform ignores. It is then a warning instead of an error. */
  readonly ignoresUnknown?: "attributes" | "attributes and elements";
  /** A file has only one owner, so a failure in it cannot affect another. */
  readonly hasOneOwner?: boolean;
  /** Called for each start tag until a record is read. A finding ends the file with that issue. */
  otherDialect?(element: Element): Finding | undefined;
  /** Recognises the root of a related document, such as a reply to this message. */
  describeRelatedRoot?(root: string, knownRoots: readonly string[]): UnknownFile | undefined;
  /** The platform's own code for an issue. Without this function, no issue has one. */
  vendorCode?(rule: Rule, element: Element, finding: Finding): number | undefined;
}

/** A format that is not recognised by a root element, such as a sheet. It reads the text itself. */
export interface TextFormat extends FormatBase {
  /** If it is XML that has no schema: the names that its root may have. */
  readonly roots?: readonly string[];
  /** @param head about the first 64 kB of the file */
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
  return isXml(format)
    ? [format.schema.root, ...(format.otherRoots ?? [])]
    : [...(format.roots ?? [])];
}

export function byAttribute(noun: string, attribute: string): Identity {
  return { noun, id: (element) => element.writtenAttribute(attribute) || undefined };
}

export function byChild(noun: string, child: string): Identity {
  return { noun, id: (element) => element.textOf(child) || undefined };
}
