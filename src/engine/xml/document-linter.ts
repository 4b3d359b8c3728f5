/** One pass over an XML document. It validates, runs rules and reads data, one record at a time. */

import { LIMITS } from "../../input/limits.js";
import { ReadFailure } from "../../input/read-failure.js";
import type { Element } from "../../input/xml/element.js";
import type { XmlHandler } from "../../input/xml/reader.js";
import { append } from "../../values/collections.js";
import { groupDigits } from "../../values/text/words.js";
import type { FileSettings } from "../config/settings.js";
import type { FileReading } from "../files/file-reading.js";
import { NO_OWNER, type RecordReader, type XmlFormat } from "../files/format.js";
import type { ReferenceSite } from "../files/references.js";
import { ElementEdits } from "../fix/element-edits.js";
import type { Edit } from "../fix/fix.js";
import type { Finding } from "../issues/issue.js";
import type { RuleFinding } from "../rules/hooks.js";
import { type Rule, statusOf } from "../rules/rule.js";
import type { ReportElement } from "./element-hook.js";
import { type ElementWork, type FormatWork, workFor } from "./element-work.js";
import { LeftOutEntries } from "./left-out.js";
import { entryOf, locationOf } from "./locate.js";
import type { Frame } from "./structure/frame.js";
import { isHarmlessAt, isUnverifiedAt } from "./structure/harmless.js";
import { rootShapeOf } from "./structure/shape.js";
import { StructureValidator } from "./structure/validator.js";

/** Findings outside a record have no record end to wait for, so they are flushed at this count. */
const MAX_PENDING = 1000;

interface PendingFinding extends RuleFinding {
  readonly element: Element;
}

export class DocumentLinter implements XmlHandler {
  root: Element | undefined;
  readonly #structure: StructureValidator;
  readonly #work: FormatWork;
  readonly #settings: FileSettings;
  /** The rule whose check is running. */
  #rule: Rule | undefined;
  readonly #leftOut: LeftOutEntries;
  readonly #edits = new ElementEdits();
  /** Findings and references wait for the end of their record, because its id may come later. */
  readonly #pending: PendingFinding[] = [];
  #pendingReferences: { site: ReferenceSite; element: Element; id: string }[] = [];
  /** Findings on an empty `<Parent/>`. They are dropped if its children follow it by mistake. */
  #provisional: { parent: Element; findings: PendingFinding[] } | undefined;
  /** The open element whose content is not checked at all. */
  #skipped: Element | undefined;
  /** It is skipped only to save time, so its first record still shows the file's dialect. */
  #isSkippingUnchecked = false;
  /** The open element that is under the wrong parent. It is validated, but not read. */
  #misplaced: Element | undefined;
  /** The open element, other than the root, that has an error in its attributes. */
  #invalidTag: Element | undefined;
  /** The number of elements in memory, now and at the start of each open record. */
  #held = 0;
  readonly #heldBeforeRecord: number[] = [];
  #hasReadRecord = false;
  #openRecord: Element | undefined;

  constructor(
    readonly format: XmlFormat,
    private readonly reading: FileReading,
  ) {
    this.#structure = new StructureValidator(
      rootShapeOf(format.schema),
      (element, { rule, finding }) => this.#report(rule, element, finding),
      format.ignoresUnknown,
    );
    this.#work = workFor(format, reading.request);
    this.#leftOut = new LeftOutEntries(format.leftOut ?? {});
    this.#settings = { ...reading.settings, target: format.target ?? reading.settings.target };
  }

  open(element: Element): void {
    if (!this.#hasReadRecord && (!this.#skipped || this.#isSkippingUnchecked)) {
      this.root ??= element;
      this.#expectOwnDialect(element);
    }
    if (this.#skipped) return;
    const placement = this.#structure.open(element);
    if (this.#provisional) {
      this.#settleProvisional(this.#structure.isOrphanOf(this.#provisional.parent));
    }
    if (placement === "skipped") {
      this.#skipped = element;
      return;
    }
    if (placement === "misplaced") this.#misplaced ??= element;
    if (this.#misplaced) return;

    if (this.#work.on(this.#structure.frame?.shape).read) {
      this.#heldBeforeRecord.push(this.#held);
      this.#openRecord = element;
      element.parent?.countAsPresent(element.name);
    } else {
      element.parent?.children.push(element);
    }
    if (++this.#held > LIMITS.recordElements) throw recordTooLarge(element);
    if (element.isUnusable && element.parent) this.#invalidTag ??= element;
    if (element.parent === this.root) this.#noteOwner(element);
  }

  close(element: Element): void {
    this.#edits.close(element);
    if (this.#skipped) {
      if (this.#isSkippingUnchecked) this.#hasReadRecord ||= this.#work.isRecord(element.name);
      if (this.#skipped === element) this.#endSkipping(element);
      return;
    }
    if (this.#provisional) this.#settleProvisional(false);
    const foundBefore = this.#pending.length;
    const work = this.#work.on(this.#structure.frame?.shape);
    this.#structure.close();
    if (this.#misplaced) {
      if (this.#misplaced === element) this.#misplaced = undefined;
    } else {
      this.#check(element, work);
      if (this.#pending.length > foundBefore && element.isSelfClosed) {
        this.#provisional = { parent: element, findings: this.#pending.splice(foundBefore) };
      }
      if (work.read) this.#endRecord(element, work.read);
      if (this.#invalidTag === element) this.#invalidTag = undefined;
    }
    if (this.#pending.length > MAX_PENDING) this.#flush();
  }

  /** Call this when reading ends, also after a failure. */
  finish(): void {
    if (this.#provisional) this.#settleProvisional(false);
    this.#flush();
    // A record that a failure cut short was sent too, and may already have named its owner.
    const owner = this.#work.ownerOf(this.#openRecord);
    if (owner !== undefined) this.reading.owners.add(owner);
  }

  /** Its frame, if this element is the open one and nothing from its earlier children is pending. */
  settledIn(element: Element): Frame | undefined {
    const pending =
      this.#provisional ?? this.#misplaced ?? this.#pending[0] ?? this.#pendingReferences[0];
    const isSettled = this.#structure.isOpen(element) && (this.#skipped === element || !pending);
    return isSettled ? this.#structure.frame : undefined;
  }

  #settleProvisional(isDropped: boolean): void {
    if (!isDropped) append(this.#pending, this.#provisional?.findings ?? []);
    this.#provisional = undefined;
  }

  #flush(): void {
    if (this.#pending.length > 0) this.#flushFindings();
    if (this.#pendingReferences.length > 0) this.#flushReferences();
  }

  #flushFindings(): void {
    const { format, reading } = this;
    for (const { rule, element, finding } of this.#pending.splice(0)) {
      const isDoubt = rule.castsDoubt || finding.isUncertain;
      const shown = reading.issues.add(
        rule,
        locationOf(element, finding.attribute, format),
        { ...finding, vendorCode: format.vendorCode?.(rule, element, finding) },
        {
          owner: this.#work.ownerOf(element),
          entry: isDoubt && element.parent ? (entryOf(element, format) ?? element) : undefined,
          errorsOfEntry: this.#leftOut.errorsAround(element),
          isOnRoot: !element.parent,
        },
      );
      if (!shown || !finding.fix || reading.request.dataOnly) continue;
      const take = (edits: Edit[]) => reading.issues.fixes.add(shown, edits);
      this.#edits.find(element, finding.attribute, finding.fix, take);
    }
  }

  #flushReferences(): void {
    const { format, reading } = this;
    const references = this.#pendingReferences;
    this.#pendingReferences = [];
    for (const { site, element, id } of references) {
      if (site.when && !site.when(element)) continue;
      const locate = () => locationOf(element, site.attribute, format);
      reading.references.add(site, id, this.#work.ownerOf(element), locate);
    }
  }

  #check(element: Element, { checks, sites }: ElementWork): void {
    for (const { rule, run } of checks) {
      this.#rule = rule;
      run(element, this.#reportForRule, this.#settings);
    }
    for (const site of sites) this.#noteReference(site, element);
  }

  readonly #reportForRule: ReportElement = (element, finding) => {
    if (this.#rule) this.#report(this.#rule, element, finding);
  };

  #report(rule: Rule, element: Element, finding: Finding): void {
    const root = rootShapeOf(this.format.schema);
    const isHarmless = finding.isHarmless ?? isHarmlessAt(element, finding.attribute, root);
    const isUncertain = finding.isUncertain || isUnverifiedAt(element, root);
    const judged = { ...finding, isHarmless, isUncertain };
    this.#pending.push({ rule, element, finding: judged });
    if (statusOf(rule, judged) === "warning") return;
    for (let holder: Element | undefined = element; holder; holder = holder.parent) {
      holder.holdsError = true;
      if (!isHarmless) holder.isUnusable = true;
    }
  }

  #expectOwnDialect(element: Element): void {
    const finding = this.format.otherDialect?.(element);
    if (!finding) return;
    this.#pending.length = 0;
    throw new ReadFailure("dialect", finding.message, finding.help, element);
  }

  #noteReference(site: ReferenceSite, element: Element): void {
    const id = site.attribute ? element.attribute(site.attribute) : element.text;
    if (id) this.#pendingReferences.push({ site, element, id });
  }

  #noteOwner(element: Element): void {
    const owner = this.#work.ownerOf(element);
    if (owner === undefined) return;
    this.reading.owners.add(owner);
    const checked = this.format.independentRecords && this.reading.request.checkedOwners;
    this.#isSkippingUnchecked = checked !== undefined && !checked.includes(owner);
    if (this.#isSkippingUnchecked || !this.#isWanted(owner)) this.#skipped = element;
  }

  #isWanted(owner: string): boolean {
    return !this.#work.hasOwners || owner === (this.reading.request.onlyOwner ?? owner);
  }

  #endSkipping(element: Element): void {
    this.#skipped = undefined;
    this.#isSkippingUnchecked = false;
    if (this.#invalidTag === element) this.#invalidTag = undefined;
    if (this.#structure.isOpen(element)) {
      this.#structure.abandon();
      if (this.#work.isRecord(element.name)) this.#held = this.#heldBeforeRecord.pop() ?? 0;
    }
    if (this.#pending.length > MAX_PENDING) this.#flush();
  }

  readonly #sourceOf = ({ line, column }: Element) => ({ path: this.reading.path, line, column });

  #endRecord(record: Element, read: RecordReader<unknown>): void {
    const { format, reading } = this;
    this.#held = this.#heldBeforeRecord.pop() ?? 0;
    this.#hasReadRecord = true;
    this.#openRecord = undefined;
    this.#flush();
    const owner = this.#work.hasOwners ? this.#work.ownerOf(record) : NO_OWNER;
    if (owner === undefined) return;
    if (this.#work.hasOwners) reading.owners.add(owner);
    const { data } = format;
    if (!this.#isWanted(owner) || !data || !reading.wants(data)) return;
    const context = { owner, sourceOf: this.#sourceOf };
    const isAllLeftOut = this.#invalidTag !== undefined;
    if (!isAllLeftOut) for (const item of read(record, context)) reading.emit(data, item);
    if (!isAllLeftOut && !record.isUnusable) return;
    for (const item of this.#leftOut.read(record, context, isAllLeftOut)) reading.emit(data, item);
  }
}

function recordTooLarge(element: Element): ReadFailure {
  const message = `one record has more than ${groupDigits(LIMITS.recordElements)} elements`;
  return new ReadFailure("limit", message, "split it into several records", element);
}
