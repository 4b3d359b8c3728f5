/** Collects the stretches of a chunk while a worker reads it. */

import { ensure } from "../../values/collections.js";
import { Packer } from "../../values/packed.js";
import { type DataKind, FileData } from "../files/data.js";
import type { FileReading } from "../files/file-reading.js";
import type { XmlFormat } from "../files/format.js";
import { References } from "../files/references.js";
import { type Key, keysSeenIn, type SeenKeys } from "../xml/first-seen.js";
import type { Frame } from "../xml/structure/frame.js";
import { type Cut, contextOf, type Stretch, sitesOf } from "./stretch.js";

const MAX_LEAD_OF_FAULTY = 100;

/** The results of a record wait here until it is known to be clean. */
class HeldData extends FileData {
  items: unknown[] = [];

  override add<Item>(_kind: DataKind<Item>, item: Item): void {
    this.items.push(item);
  }
}

class HeldReferences extends References {
  mentions: Parameters<References["add"]>[] = [];

  override add(...mention: Parameters<References["add"]>): void {
    this.mentions.push(mention);
  }
}

class OpenStretch {
  records = 0;
  to: Cut;
  readonly packer = new Packer();
  readonly owners = new Set<string>();
  readonly references = new References();
  readonly seen = new Map<string, { keys: Key[]; lines: number[] }>();

  constructor(
    readonly from: Cut,
    readonly context: string,
  ) {
    this.to = from;
  }
}

export class StretchRecorder {
  readonly #done: Stretch[] = [];
  readonly #data: HeldData;
  readonly #references = new HeldReferences();
  readonly #seen: SeenKeys;
  #open: OpenStretch | undefined;
  #remarks = 0;
  #clean = 0;
  #others = 0;

  /** From now on, what is read goes to the recorder, and not to `reading`. */
  constructor(
    private readonly container: Frame,
    private readonly format: XmlFormat,
    private readonly reading: FileReading,
    start: Cut,
  ) {
    this.#data = new HeldData(reading.path);
    this.#seen = keysSeenIn(container.element.root);
    reading.data = this.#data;
    reading.references = this.#references;
    this.#startAt(start);
  }

  /**
   * Call this after each child of the container.
   * @param end undefined if something is still pending there, so that no stretch can start or end
   */
  passChild(name: string, end: Cut | undefined): void {
    const isClean =
      name === this.format.independentRecords && this.#countRemarks() === this.#remarks;
    if (end && isClean && this.#open) {
      this.#clean++;
      this.#extend(this.#open, end);
    } else {
      this.#others++;
      this.#startAt(end);
    }
  }

  /** So many records have issues that the main thread would gain little from the others. */
  get isHopeless(): boolean {
    return this.#others > this.#clean + MAX_LEAD_OF_FAULTY;
  }

  finish(): Stretch[] {
    this.#startAt(undefined);
    return this.#done;
  }

  #countRemarks(): number {
    const { added, suppressions } = this.reading.issues;
    return added + suppressions.all.length;
  }

  #extend(stretch: OpenStretch, end: Cut): void {
    const packing = this.format.data?.packing;
    if (!packing) throw new Error(`the data of ${this.format.kind} cannot be packed`);
    stretch.records++;
    stretch.to = end;
    for (const item of this.#data.items) packing.pack(item, stretch.packer);
    for (const owner of this.reading.owners) stretch.owners.add(owner);
    for (const [site, id, owner, locate] of this.#references.mentions)
      stretch.references.add(site, id, owner, locate);
    for (const { name, key, line } of this.#seen.added ?? []) {
      const { keys, lines } = ensure(stretch.seen, name, () => ({ keys: [], lines: [] }));
      keys.push(key);
      lines.push(line);
    }
    this.#dropHeld();
  }

  #startAt(start: Cut | undefined): void {
    if (this.#open?.records) this.#done.push(this.#closed(this.#open));
    this.#open = start && new OpenStretch(start, contextOf(this.container, this.format));
    this.#remarks = this.#countRemarks();
    this.#dropHeld();
  }

  #dropHeld(): void {
    this.#data.items = [];
    this.#references.mentions = [];
    this.#seen.added = [];
    this.reading.owners.clear();
  }

  #closed({ from, to, context, records, packer, owners, references, seen }: OpenStretch): Stretch {
    const all = sitesOf(this.format);
    const indexes = references.sites.map((site) => all.indexOf(site));
    return {
      from,
      to,
      context,
      records,
      items: packer.finish(),
      owners: [...owners],
      references: references.all.map((it, index) => ({ ...it, site: indexes[index] ?? -1 })),
      seen,
    };
  }
}
