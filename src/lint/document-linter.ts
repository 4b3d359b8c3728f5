/** One pass over an XML document: structure, rules and reading, one record at a time. */

import type { Element } from "../input/element.js";
import { LIMITS } from "../input/limits.js";
import { ReadFailure } from "../input/read-failure.js";
import type { XmlHandler } from "../input/xml-reader.js";
import type { Change } from "../pricing/changes.js";
import { ensure } from "../values/collections.js";
import { groupDigits } from "../values/words.js";
import type { FileFindings } from "./file-findings.js";
import type { RecordReader, XmlFormat } from "./format.js";
import { describePlace, entryOf, hotelOf } from "./identify.js";
import type { Finding, Rule } from "./rule.js";
import { rootShapeOf } from "./structure/shape.js";
import { StructureValidator } from "./structure/validator.js";

export interface DocumentOptions {
  /** Other hotels' records are passed over where their id comes first. */
  readonly onlyHotel?: string;
}

export class DocumentLinter implements XmlHandler {
  readonly changes: Change[] = [];
  readonly hotels = new Set<string>();
  root: Element | undefined;

  readonly #structure: StructureValidator;
  readonly #checks = new Map<string, ((element: Element) => void)[]>();
  readonly #readers: Map<string, RecordReader>;
  /** Findings wait for the end of their record, since its id may come after the fault. */
  readonly #waiting: { rule: Rule; element: Element; finding: Finding }[] = [];
  /** The open element whose content is not checked at all. */
  #skipped: Element | undefined;
  /** The open element that is out of place, and so is validated but not read. */
  #stray: Element | undefined;
  /** The open element, other than the root, whose attributes hold an error. */
  #faultyTag: Element | undefined;
  /** The number of elements in memory, now and at the start of each open record. */
  #held = 0;
  readonly #heldBeforeRecord: number[] = [];

  constructor(
    readonly format: XmlFormat,
    private readonly findings: FileFindings,
    private readonly options: DocumentOptions,
  ) {
    const report = (rule: Rule, element: Element, finding: Finding) =>
      this.#report(rule, element, finding);
    const { schema, ignoresUnknownAttributes = false } = format;
    this.#structure = new StructureValidator(rootShapeOf(schema), report, ignoresUnknownAttributes);
    this.#readers = new Map(Object.entries(format.records));
    for (const rule of format.rules) {
      const reportRule = (element: Element, finding: Finding) => report(rule, element, finding);
      for (const [name, check] of Object.entries(rule.elements ?? {})) {
        ensure(this.#checks, name, () => []).push((element) => check(element, reportRule));
      }
    }
  }

  open(element: Element): void {
    if (this.#skipped) return;
    this.root ??= element;
    const standing = this.#structure.open(element);
    if (standing === "unknown") {
      this.#skipped = element;
      return;
    }
    if (standing === "stray") this.#stray ??= element;
    if (this.#stray) return;

    if (this.#readers.has(element.name)) {
      this.#heldBeforeRecord.push(this.#held);
      element.parent?.countAsPresent(element.name);
    } else {
      element.parent?.children.push(element);
    }
    if (++this.#held > LIMITS.recordElements) throw recordTooLarge(element);
    if (element.holdsError && element.parent) this.#faultyTag ??= element;
    if (element.parent === this.root) this.#noteHotel(element);
  }

  close(element: Element): void {
    if (this.#skipped) {
      if (this.#skipped === element) this.#endSkipping(element);
      return;
    }
    this.#structure.close();
    if (this.#stray) {
      if (this.#stray === element) this.#stray = undefined;
    } else {
      for (const check of this.#checks.get(element.name) ?? []) check(element);
      const reader = this.#readers.get(element.name);
      if (reader) this.#endRecord(element, reader);
      if (this.#faultyTag === element) this.#faultyTag = undefined;
    }
    if (this.#waiting.length > MOST_WAITING) this.flush();
  }

  /** Hands on the findings that are waiting. */
  flush(): void {
    for (const { rule, element, finding } of this.#waiting.splice(0)) {
      const place = { ...element.mark(finding.attribute), ...describePlace(element, this.format) };
      const hotel = hotelOf(element, this.format);
      const entry = rule.evidence === "unverified" ? entryOf(element, this.format) : undefined;
      this.findings.add(rule, place, finding, { hotel, entry, isOnRoot: !element.parent });
    }
  }

  #report(rule: Rule, element: Element, finding: Finding): void {
    this.#waiting.push({ rule, element, finding });
    if (rule.status === "warning") return;
    for (let holder: Element | undefined = element; holder; holder = holder.parent) {
      holder.holdsError = true;
    }
  }

  #noteHotel(element: Element): void {
    const hotel = hotelOf(element, this.format);
    if (hotel === undefined) return;
    this.hotels.add(hotel);
    const { onlyHotel = hotel } = this.options;
    if (hotel !== onlyHotel) this.#skipped = element;
  }

  #endSkipping(element: Element): void {
    this.#skipped = undefined;
    if (this.#faultyTag === element) this.#faultyTag = undefined;
    if (this.#structure.isOpen(element)) {
      this.#structure.abandon();
      if (this.#readers.has(element.name)) this.#held = this.#heldBeforeRecord.pop() ?? 0;
    }
    if (this.#waiting.length > MOST_WAITING) this.flush();
  }

  #endRecord(record: Element, read: RecordReader): void {
    this.#held = this.#heldBeforeRecord.pop() ?? 0;
    this.flush();
    const hotel = hotelOf(record, this.format);
    if (hotel === undefined) return;
    this.hotels.add(hotel);
    if (this.#faultyTag) return;
    const { path } = this.findings;
    const sourceOf = ({ line, column }: Element) => ({ path, line, column });
    for (const change of read(record, { hotel, sourceOf })) this.changes.push(change);
  }
}

/** Findings outside any record have no end to wait for, and must not pile up. */
const MOST_WAITING = 1000;

function recordTooLarge(element: Element): ReadFailure {
  const message = `one record has more than ${groupDigits(LIMITS.recordElements)} elements`;
  return new ReadFailure("limit", message, "split it into several", element);
}
