/** What a format does with the elements of each name. It is worked out once, not for each file. */

import { ensure } from "../../values/collections.js";
import { isNeeded, type ReadRequest } from "../files/file-reading.js";
import type { RecordReader, XmlFormat } from "../files/format.js";
import type { ReferenceSite } from "../files/references.js";
import { checksOf } from "../rules/hooks.js";
import type { Rule } from "../rules/rule.js";
import { ELEMENT_HOOK, type ElementCheck } from "./element-hook.js";
import { type OwnerOf, ownerFinder } from "./locate.js";
import type { Shape } from "./structure/shape.js";

export interface ElementWork {
  readonly checks: { readonly rule: Rule; readonly run: ElementCheck }[];
  sites: readonly ReferenceSite[];
  /** Set if the element is a record. */
  read: RecordReader<unknown> | undefined;
}

const NO_WORK: ElementWork = { checks: [], sites: [], read: undefined };

export class FormatWork {
  readonly ownerOf: OwnerOf;
  readonly hasOwners: boolean;
  readonly #byName = new Map<string, ElementWork>();
  readonly #byShape: ElementWork[] = [];

  constructor(format: XmlFormat, request: ReadRequest) {
    this.ownerOf = ownerFinder(format);
    this.hasOwners = Object.values(format.identities).some(({ isOwner }) => isOwner);
    const on = (name: string) => ensure(this.#byName, name, () => ({ ...NO_WORK, checks: [] }));
    for (const { rule, names = [], run } of checksOf(ELEMENT_HOOK, format.rules)) {
      if (isNeeded(rule, request)) for (const name of names) on(name).checks.push({ rule, run });
    }
    const references = request.dataOnly ? {} : (format.references ?? {});
    for (const [name, sites] of Object.entries(references)) on(name).sites = sites;
    for (const [name, read] of Object.entries(format.records)) on(name).read = read;
  }

  isRecord(name: string): boolean {
    return this.#byName.get(name)?.read !== undefined;
  }

  on(shape: Shape | undefined): ElementWork {
    if (!shape) return NO_WORK;
    return this.#byShape[shape.id] ?? this.#lookUp(shape);
  }

  #lookUp({ id, name }: Shape): ElementWork {
    const work = this.#byName.get(name) ?? NO_WORK;
    this.#byShape[id] = work;
    return work;
  }
}

const forChecking = new Map<XmlFormat, FormatWork>();
const forDataOnly = new Map<XmlFormat, FormatWork>();

export function workFor(format: XmlFormat, request: ReadRequest): FormatWork {
  const known = request.dataOnly ? forDataOnly : forChecking;
  return ensure(known, format, () => new FormatWork(format, request));
}
