import type { Element } from "../../input/xml/element.js";
import type { FileSettings } from "../config/settings.js";
import type { Finding } from "../issues/issue.js";
import { defineHook } from "../rules/hooks.js";
import type { Check } from "../rules/rule.js";

export type ReportElement = (element: Element, finding: Finding) => void;
export type ElementCheck = (
  element: Element,
  report: ReportElement,
  settings: FileSettings,
) => void;

export const ELEMENT_HOOK = defineHook<Parameters<ElementCheck>>();

/** Runs at the end tag of the named elements. Their invalid values have been removed by then. */
export function onElement(names: string | readonly string[], check: ElementCheck): Check {
  return { ...ELEMENT_HOOK(check), names: [names].flat() };
}
