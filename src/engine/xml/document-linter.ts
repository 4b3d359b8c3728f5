/** One pass over an XML document: structure, rules and reading, one record at a time. */

import { EVERY_HOTEL } from "../../hotel/state/changes.js";
import { LIMITS } from "../../input/limits.js";
import { ReadFailure } from "../../input/read-failure.js";
import type { Element } from "../../input/xml/element.js";
import type { XmlHandler } from "../../input/xml/reader.js";
import { ensure } from "../../values/collections.js";
import { groupDigits } from "../../values/text/words.js";
import type { FileReading } from "../files/file-reading.js";
import type { RecordReader, XmlFormat } from "../files/format.js";
import type { LinkSite } from "../files/references.js";
import { statusOf } from "../issues/file-issues.js";
import { castsDoubt, type Finding, type Rule } from "../rules/rule.js";
import { entryOf, hotelOf, placeOf } from "./identify.js";
import { rootShapeOf } from "./structure/shape.js";
import { StructureValidator } from "./structure/validator.js";

/** Findings outside any record have no end to wait for, and must not pile up. */
const MOST_WAITING = 1000;

interface Waiting {
  readonly rule: Rule;
  readonly element: Element;
  readonly finding: Finding;
}

export class DocumentLinter implements XmlHandler {
  root: Element | undefined;

  readonly #structure: StructureValidator;
  readonly #checks = new Map<string, ((element: Element) => void)[]>();
  readonly #readers: Map<string, RecordReader>;
  readonly #isByHotel: boolean;
  /** Findings and links wait for the end of their record, since its id may come after them. */
  readonly #waiting: Waiting[] = [];
  readonly #waitingLinks: { site: LinkSite; element: Element; id: string }[] = [];
  /** What was found on closing an empty `<Parent/>`. It is dropped if its children follow it. */
  #provisional: { parent: Element; findings: Waiting[] } | undefined;
  /** The open element whose content is not checked at all. */
  #skipped: Element | undefined;
  /** The open element that is out of place, and so is validated but not read. */
  #stray: Element | undefined;
  /** The open element, other than the root, whose attributes hold an error. */
  #faultyTag: Element | undefined;
  /** The number of elements in memory, now and at the start of each open record. */
  #held = 0;
  readonly #heldBeforeRecord: number[] = [];
  #hasReadRecord = false;

  constructor(
    readonly format: XmlFormat,
    private readonly reading: FileReading,
  ) {
    const report = (rule: Rule, element: Element, finding: Finding) =>
      this.#report(rule, element, finding);
    const shape = rootShapeOf(format.schema);
    this.#structure = new StructureValidator(shape, report, format.ignoresUnknown);
    this.#readers = new Map(Object.entries(format.records));
    this.#isByHotel = Object.values(format.identities).some(({ noun }) => noun === "hotel");

    const { purpose } = reading;
    const settings = { ...reading.settings, target: format.target ?? reading.settings.target };
    for (const rule of format.rules.filter((candidate) => reading.needs(candidate))) {
      const reportRule = (element: Element, finding: Finding) => report(rule, element, finding);
      for (const [name, check] of Object.entries(rule.elements ?? {})) {
        this.#subscribe(name, (element) => check(element, reportRule, settings));
      }
    }
    for (const [name, sites] of Object.entries(purpose.pricesOnly ? {} : (format.links ?? {}))) {
      for (const site of sites) this.#subscribe(name, (element) => this.#noteLink(site, element));
    }
  }

  open(element: Element): void {
    if (this.#skipped) return;
    this.root ??= element;
    if (!this.#hasReadRecord) this.#expectOwnDialect(element);
    const standing = this.#structure.open(element);
    if (this.#provisional)
      this.#settleProvisional(this.#structure.isOrphanOf(this.#provisional.parent));
    if (standing === "skipped") {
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
    if (this.#provisional) this.#settleProvisional(false);
    const foundBefore = this.#waiting.length;
    this.#structure.close();
    if (this.#stray) {
      if (this.#stray === element) this.#stray = undefined;
    } else {
      const checks = this.#checks.get(element.name);
      if (checks) for (const check of checks) check(element);
      if (this.#waiting.length > foundBefore && element.isSelfClosed) {
        this.#provisional = { parent: element, findings: this.#waiting.splice(foundBefore) };
      }
      const reader = this.#readers.get(element.name);
      if (reader) this.#endRecord(element, reader);
      if (this.#faultyTag === element) this.#faultyTag = undefined;
    }
    if (this.#waiting.length > MOST_WAITING) this.#flush();
  }

  /** To be called when reading ends, however it does. */
  finish(): void {
    if (this.#provisional) this.#settleProvisional(false);
    this.#flush();
  }

  /**
   * Whether the next child of an open element would be read like any other, with nothing pending.
   */
  isSettledIn(element: Element): boolean {
    const isPending = this.#provisional ?? this.#stray ?? this.#waiting[0] ?? this.#waitingLinks[0];
    return this.#structure.isOpen(element) && (this.#skipped === element || !isPending);
  }

  /** Adds records that were read elsewhere to the open element, and says how many it has. */
  countRecords(name: string, more: number): number {
    return this.#structure.countChildren(name, more);
  }

  #settleProvisional(isDropped: boolean): void {
    if (!isDropped) this.#waiting.push(...(this.#provisional?.findings ?? []));
    this.#provisional = undefined;
  }

  #flush(): void {
    if (this.#waiting.length > 0) this.#flushFindings();
    this.#flushLinks();
  }

  #flushFindings(): void {
    const { format, reading } = this;
    // The codes that the shared rules carry are Google's.
    const isForGoogle = format.target !== "microsoft" && !format.isForThirdParty;
    for (const { rule, element, finding } of this.#waiting.splice(0)) {
      const isDoubt = castsDoubt(rule) || finding.isUncertain;
      const vendorCode = format.vendorCode?.(rule, element, finding) ?? finding.vendorCode;
      reading.findings.add(
        rule,
        placeOf(element, finding.attribute, format),
        { ...finding, vendorCode: isForGoogle ? vendorCode : undefined },
        {
          hotel: hotelOf(element, format),
          entry: isDoubt && element.parent ? (entryOf(element, format) ?? element) : undefined,
          isOnRoot: !element.parent,
        },
      );
    }
  }

  #flushLinks(): void {
    const { format, reading } = this;
    for (const { site, element, id } of this.#waitingLinks.splice(0)) {
      if (site.when && !site.when(element)) continue;
      const place = () => placeOf(element, site.attribute, format);
      reading.links.add(site, id, hotelOf(element, format), place);
    }
  }

  #subscribe(name: string, check: (element: Element) => void): void {
    ensure(this.#checks, name, () => []).push(check);
  }

  #report(rule: Rule, element: Element, finding: Finding): void {
    this.#waiting.push({ rule, element, finding });
    if (statusOf(rule, finding) === "warning") return;
    for (let holder: Element | undefined = element; holder; holder = holder.parent) {
      holder.holdsError = true;
    }
  }

  #expectOwnDialect(element: Element): void {
    const finding = this.format.otherDialect?.(element);
    if (!finding) return;
    this.#waiting.length = 0;
    throw new ReadFailure("dialect", finding.message, finding.help, element);
  }

  #noteLink(site: LinkSite, element: Element): void {
    const id = site.attribute ? element.attribute(site.attribute) : element.text;
    if (id) this.#waitingLinks.push({ site, element, id });
  }

  #noteHotel(element: Element): void {
    const hotel = hotelOf(element, this.format);
    if (hotel === undefined) return;
    this.reading.hotels.add(hotel);
    const { onlyHotel = hotel } = this.reading.purpose;
    if (hotel !== onlyHotel) this.#skipped = element;
  }

  #endSkipping(element: Element): void {
    this.#skipped = undefined;
    if (this.#faultyTag === element) this.#faultyTag = undefined;
    if (this.#structure.isOpen(element)) {
      this.#structure.abandon();
      if (this.#readers.has(element.name)) this.#held = this.#heldBeforeRecord.pop() ?? 0;
    }
    if (this.#waiting.length > MOST_WAITING) this.#flush();
  }

  #endRecord(record: Element, read: RecordReader): void {
    this.#held = this.#heldBeforeRecord.pop() ?? 0;
    this.#hasReadRecord = true;
    this.#flush();
    const hotel = this.#isByHotel ? hotelOf(record, this.format) : EVERY_HOTEL;
    if (hotel === undefined) return;
    const { hotels, changes, findings, purpose } = this.reading;
    if (this.#isByHotel) hotels.add(hotel);
    if (this.#faultyTag || (this.#isByHotel && hotel !== (purpose.onlyHotel ?? hotel))) return;
    const sourceOf = ({ line, column }: Element) => ({ path: findings.path, line, column });
    for (const change of read(record, { hotel, sourceOf })) changes.push(change);
  }
}

function recordTooLarge(element: Element): ReadFailure {
  const message = `one record has more than ${groupDigits(LIMITS.recordElements)} elements`;
  return new ReadFailure("limit", message, "split it into several", element);
}
