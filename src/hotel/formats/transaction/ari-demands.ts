/**
 * Google has two schemas for a `Transaction`. The one for ARI demands more of property data than
 * the one for prices by itinerary, so those demands are errors only in a message that is for ARI.
 */

import type { Finding } from "../../../engine/issues/issue.js";
import { type Check, reuseRule } from "../../../engine/rules/rule.js";
import { type ElementCheck, onElement } from "../../../engine/xml/element-hook.js";
import { misplacedElement, missingElement } from "../../../engine/xml/structure/name-rules.js";
import { rootShapeOf } from "../../../engine/xml/structure/shape.js";
import { emptyValue } from "../../../engine/xml/structure/value-rules.js";
import { schema } from "../../../generated/transaction.js";
import type { Element } from "../../../input/xml/element.js";
import { code } from "../../../values/text/words.js";

export const ONLY_FOR_ARI =
  "Only the page for ARI says so. In a message that may be for prices by itinerary, this is a " +
  "warning.";

/**
 * Runs a check that only ARI needs. An `action` shows at once that a message is for ARI. Otherwise
 * it is for ARI if it has a `partner` and no `Result`, so the findings wait for its end.
 */
export function onAriElement(names: string | readonly string[], check: ElementCheck): Check[] {
  const waiting = new WeakMap<Element, { at: Element; finding: Finding }[]>();
  const collect: ElementCheck = (element, report, settings) => {
    if (element.closest("PropertyDataSet")?.hasAttribute("action")) {
      check(element, report, settings);
      return;
    }
    const found = waiting.get(element.root) ?? [];
    waiting.set(element.root, found);
    check(element, (at, finding) => found.push({ at, finding }), settings);
  };
  const reportWaiting: ElementCheck = (root, report) => {
    const isUncertain = root.hasChild("Result") || !root.hasAttribute("partner");
    for (const { at, finding } of waiting.get(root) ?? []) report(at, { ...finding, isUncertain });
  };
  return [onElement(names, collect), onElement("Transaction", reportWaiting)];
}

const ENTRIES = ["RoomData", "PackageData"];

function isInPropertyData({ parent }: Element): boolean {
  return parent?.name === "PropertyDataSet";
}

/** The schema hides the children that an entry may have only outside ARI. */
function isAriChild(entry: string, name: string): boolean {
  const set = rootShapeOf(schema).children.get("PropertyDataSet");
  const child = set?.children.get(entry)?.children.get(name);
  return child !== undefined && !child.isHidden;
}

const childNotForAri = reuseRule(
  misplacedElement,
  ...onAriElement(ENTRIES, (entry, report) => {
    if (!isInPropertyData(entry)) return;
    for (const child of entry.children.filter(({ name }) => !isAriChild(entry.name, name))) {
      const home = ENTRIES.find((other) => isAriChild(other, child.name));
      const place = ENTRIES.includes(child.name) ? "PropertyDataSet" : (home ?? "RoomBundle");
      const message = `${code(child.name)} is not expected in ${code(entry.name)}`;
      report(child, { message, help: `it belongs in ${code(place)}` });
    }
  }),
);

const nameMissing = reuseRule(
  missingElement,
  ...onAriElement(ENTRIES, (entry, report) => {
    if (!isInPropertyData(entry) || entry.hasChild("Name")) return;
    const message = `${code(entry.name)} has no \`Name\``;
    report(entry, { message, help: "add it", isHarmless: true });
  }),
);

const HEADER_HELP = {
  id: "give each message its own id",
  partner: "write the partner key of your account",
};

const headerEmpty = reuseRule(
  emptyValue,
  ...onAriElement("Transaction", (root, report) => {
    for (const [attribute, help] of Object.entries(HEADER_HELP)) {
      if (root.attribute(attribute) !== "") continue;
      report(root, { message: `${code(attribute)} is empty`, help, attribute });
    }
  }),
);

export const ARI_STRUCTURE_RULES = [childNotForAri, nameMissing, headerEmpty];
