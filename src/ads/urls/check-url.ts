/** Runs the rules on one URL field or parameter list. `check` and `preview url` both use this. */

import type { RuleFinding } from "../../engine/rules/hooks.js";
import { platformChecker } from "../sheets/findings.js";
import * as hooks from "./hooks.js";
import { PARAMETER_RULES } from "./rules/parameter-rules.js";
import { URL_ROW_RULES } from "./rules/row-rules.js";
import { misspeltLandingPageTag, URL_SPELLING_RULES } from "./rules/spelling-rules.js";
import { MAX_URL_LENGTH, URL_FIELD_RULES } from "./rules/url-rules.js";
import { parseUrl } from "./tags.js";

export const URL_RULES = [
  URL_FIELD_RULES,
  URL_SPELLING_RULES,
  PARAMETER_RULES,
  URL_ROW_RULES,
].flat();

const checkText = platformChecker(hooks.onUrlText, URL_RULES);
const checkSyntax = platformChecker(hooks.onUrlSyntax, URL_RULES);
const checkStructure = platformChecker(hooks.onUrl, URL_RULES);
const checkSpelling = platformChecker(hooks.onUrlSpelling, URL_RULES);
const checkTypo = platformChecker(hooks.onLandingPageTypo, URL_RULES);
const checkList = platformChecker(hooks.onParameterList, URL_RULES);
const checkEachParameter = platformChecker(hooks.onParameters, URL_RULES);

export function checkUrl(given: hooks.UrlField): RuleFinding[] {
  const { target, field, text, needsLandingPage } = given;
  const inText = checkText(given);
  if (inText.length > 0 || text.length > MAX_URL_LENGTH) return inText;
  const { parts, tags, problem } = parseUrl(text);
  if (problem) return checkSyntax({ ...problem, target });

  const url = { target, field, text, needsLandingPage, parts, tags };
  const meant = field === "tracking template" && misspeltLandingPageTag(url);
  if (!meant) return [...checkStructure(url), ...checkSpelling(url)];
  // The typo also leaves the template without a scheme, but one mistake should get one issue.
  const inTypo = checkTypo({ ...url, meant });
  return inTypo.length > 0 ? inTypo : checkSpelling(url);
}

export function checkParameters(list: hooks.Parameters): RuleFinding[] {
  const inList = checkList(list);
  return inList.length > 0 ? inList : checkEachParameter(list);
}
