import type { Target } from "../../values/platforms.js";
import { problemOf } from "../sheets/preview-problems.js";
import { checkParameters, checkUrl } from "./check-url.js";
import type { UrlField } from "./hooks.js";
import { type Inherited, type ResolvedUrls, settingOf } from "./levels.js";
import { splitUrls } from "./lists.js";
import type { UrlRecord } from "./records.js";

/** What `check` finds in each of the fields that a click uses. */
export function problemsInFields(urls: ResolvedUrls, chain: readonly UrlRecord[], target: Target) {
  const template = settingOf(chain, "template");
  const inField = (
    given: Inherited | undefined,
    field: UrlField["field"],
    label: string = field,
  ) => {
    if (!given) return [];
    const texts = field === "final URL" ? splitUrls(given.value) : [given.value];
    const needsLandingPage = given === urls.template ? template?.needsLandingPage : undefined;
    const found = texts.flatMap((text) => checkUrl({ target, field, text, needsLandingPage }));
    return found.map((it) => problemOf(it, label));
  };
  const inLists = chain.flatMap(({ malformed, parameters = [] }) =>
    checkParameters({ target, parameters, malformed }),
  );
  return [
    ...inField(urls.finalUrl, "final URL"),
    ...inField(urls.mobileUrl, "final URL", "mobile URL"),
    ...inField(urls.template, "tracking template"),
    ...inField(urls.suffix, "suffix"),
    ...inLists.map((found) => problemOf(found, "custom parameters")),
    ...urls.parameters.flatMap((it) => inField(it, "custom parameter", `{_${it.name}}`)),
  ];
}
