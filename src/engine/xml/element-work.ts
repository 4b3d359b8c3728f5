/** What a format does with the elements of each name. It is worked out once, not for each file. */

import { ensure } from "../../values/collections.js";
import { isNeeded, type ReadRequest } from "../files/file-reading.js";
import type { RecordReader, XmlFormat } from "../files/format.js";
import type { ReferenceSite } from "../files/references.js";
import { checksOf } from "../rules/hooks.js";
import type { Rule } from "../rules/rule.js";
import { ELEMENT_HOOK, type ElementCheck } from "./element-hook.js";

export interface ElementWork {
  readonly checks: { readonly rule: Rule; readonly run: ElementCheck }[];
  sites: readonly ReferenceSite[];
  /** Set if the element is a record. */
  read: RecordReader<unknown> | undefined;
}

type WorkByName = ReadonlyMap<string, ElementWork>;

const forChecking = new Map<XmlFormat, WorkByName>();
const forDataOnly = new Map<XmlFormat, WorkByName>();

export function workFor(format: XmlFormat, request: ReadRequest): WorkByName {
  return ensure(request.dataOnly ? forDataOnly : forChecking, format, () => plan(format, request));
}

function plan(format: XmlFormat, request: ReadRequest): WorkByName {
  const all = new Map<string, ElementWork>();
  const on = (name: string) => ensure(all, name, () => ({ checks: [], sites: [], read: undefined }));
  for (const { rule, names = [], run } of checksOf(ELEMENT_HOOK, format.rules)) {
    if (isNeeded(rule, request)) for (const name of names) on(name).checks.push({ rule, run });
  }
  const references = request.dataOnly ? {} : (format.references ?? {});
  for (const [name, sites] of Object.entries(references)) on(name).sites = sites;
  for (const [name, read] of Object.entries(format.records)) on(name).read = read;
  return all;
}
