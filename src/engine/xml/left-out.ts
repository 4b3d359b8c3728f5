/** Keeps the errors of each entry of a document, and describes the entries that are left out. */

import type { Element } from "../../input/xml/element.js";
import { lookUp } from "../../values/collections.js";
import type { LeftOutReader, RecordContext } from "../files/format.js";
import { type ErrorSample, noErrors } from "../issues/file-issues.js";

export class LeftOutEntries {
  constructor(private readonly readers: Readonly<Record<string, LeftOutReader<unknown>>>) {}

  /** The errors of the outermost entry that holds this element. */
  errorsAround(element: Element): ErrorSample | undefined {
    let entry: Element | undefined;
    for (let holder: Element | undefined = element; holder; holder = holder.parent) {
      if (lookUp(this.readers, holder.name)) entry = holder;
    }
    return entry && this.#errorsOf(entry);
  }

  /** @param isAllLeftOut a start tag around the entries has an error, so valid ones are lost too */
  read(element: Element, context: RecordContext, isAllLeftOut: boolean): unknown[] {
    if (!isAllLeftOut && !element.isUnusable) return [];
    const read = lookUp(this.readers, element.name);
    if (read) return read(element, context, this.#errorsOf(element));
    return element.children.flatMap((child) => this.read(child, context, isAllLeftOut));
  }

  #errorsOf(entry: Element): ErrorSample {
    return entry.note(LeftOutEntries, noErrors);
  }
}
