/** The URL fields of an action, by the checks that the columns of a Bulk file get. */

import { findingOf } from "../../sheets/report.js";
import { urlFaults } from "../../urls/faults.js";
import { parameterFaults } from "../../urls/lists.js";
import { RULES_FOR_URLS } from "../../urls/rules/url-checker.js";
import { type Part, partAt, type ReportPart } from "./parts.js";

const URL_FIELDS = [
  ["TrackingUrlTemplate", "tracking template"],
  ["FinalUrlSuffix", "suffix"],
] as const;

export function checkTracking(criterion: Part, report: ReportPart): void {
  const vendor = "microsoft";
  for (const [name, field] of URL_FIELDS) {
    const part = partAt(criterion, name);
    if (!part?.text) continue;
    for (const fault of urlFaults(part.text, { vendor, field })) {
      report(RULES_FOR_URLS[fault.rule], part, findingOf(fault, vendor));
    }
  }
  const list = partAt(criterion, "UrlCustomParameters", "Parameters");
  if (!list) return;
  const parameters = list.children.map((parameter) => ({
    name: partAt(parameter, "Key")?.text ?? "",
    value: partAt(parameter, "Value")?.text ?? "",
  }));
  for (const fault of parameterFaults(parameters, vendor)) {
    report(RULES_FOR_URLS[fault.rule], list, findingOf(fault, vendor));
  }
}
