/** The URL fields of an action, by the checks that the columns of a Bulk file get. */

import { checkParameters, checkUrl } from "../../urls/check-url.js";
import { type Part, partAt, type ReportPart } from "./parts.js";
import { reportProblem } from "./rules.js";

const URL_FIELDS = [
  ["TrackingUrlTemplate", "tracking template"],
  ["FinalUrlSuffix", "suffix"],
] as const;

export function checkTracking(criterion: Part, report: ReportPart): void {
  const target = "microsoft";
  for (const [name, field] of URL_FIELDS) {
    const part = partAt(criterion, name);
    if (!part?.text) continue;
    for (const { rule, finding } of checkUrl({ target, field, text: part.text })) {
      report(rule, part, finding);
    }
  }
  const list = partAt(criterion, "UrlCustomParameters", "Parameters");
  if (!list) return;
  const parameters = list.children.map((parameter) => ({
    name: partAt(parameter, "Key")?.text ?? "",
    value: partAt(parameter, "Value")?.text ?? "",
  }));
  // The braces and the underscore belong only in a Bulk file and in a URL.
  const braced = parameters.find(({ name }) => /^\{_.*\}$/.test(name));
  if (braced) {
    reportProblem(report, list, { type: "key-in-braces", key: braced.name });
    return;
  }
  for (const { rule, finding } of checkParameters({ target, parameters })) {
    report(rule, list, finding);
  }
}
