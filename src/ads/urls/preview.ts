/** The result of `preview url` for one ad, keyword or sitelink. */

import type { Target } from "../../values/platforms.js";
import type { Source } from "../../values/source.js";
import {
  isError,
  type PreviewNote,
  type PreviewProblem,
  problemOf,
  type SheetIssues,
} from "../sheets/preview-problems.js";
import { bareKeyword } from "../text/data.js";
import type { Clickable } from "./account.js";
import { checkParameters, checkUrl } from "./check-url.js";
import type { Click } from "./expander.js";
import type { UrlField } from "./hooks.js";
import {
  type AccountLevel,
  type Inherited,
  type ResolvedUrls,
  resolveUrls,
  settingOf,
} from "./levels.js";
import { splitUrls } from "./lists.js";
import type { UrlRecord } from "./records.js";
import { urlTooLong } from "./rules/url-rules.js";
import { serveUrl } from "./serve.js";

export interface PreviewedUrl extends ResolvedUrls {
  readonly level: AccountLevel;
  readonly name?: string;
  readonly source?: Source;
  readonly campaign?: string;
  readonly adGroup?: string;
  /** The ad that a keyword is shown with. */
  readonly ad?: { readonly name?: string; readonly source?: Source };
  /** Both are absent if there is an error, or if the fields and tags give no URL. */
  readonly servingUrl?: string;
  readonly landingPage?: string;
  readonly problems: readonly PreviewProblem[];
  readonly notes: readonly PreviewNote[];
}

const NO_FINAL_URL = { note: "no-final-url", message: "no final URL is given for it" };

export function previewClick(
  clickable: Clickable,
  click: Click,
  issues: SheetIssues,
): PreviewedUrl {
  const { record, chain, campaign, adGroup, attachment = {} } = clickable;
  const { level, name, source } = record;
  const urls = resolveUrls(chain);
  const inFields = problemsInFields(urls, chain, click.target);
  const problems = issues.withErrorsIn([...chain, attachment], inFields);
  // In a field that is too long, nothing else was checked.
  const isRefused =
    issues.refusal || problems.some((it) => isError(it) || it.code === urlTooLong.code);
  const values = new Map([...valuesInSheet(clickable, click.target), ...click.values]);
  const isOnSitelink = level === "sitelink";
  const served = isRefused ? undefined : serveUrl(urls, { ...click, values, isOnSitelink });
  const notes = issues.refusal ? [issues.refusal] : [];
  if (!urls.finalUrl) notes.push(NO_FINAL_URL);
  const ad = level === "keyword" ? chain.find((above) => above.level === "ad") : undefined;
  const parents = { campaign, adGroup, ad: ad && { name: ad.name, source: ad.source } };
  return { level, name, source, ...parents, ...urls, problems, notes, ...served };
}

function valuesInSheet({ record, campaign, adGroup }: Clickable, target: Target) {
  const keyword = record.level === "keyword" ? bareKeyword(record.name ?? "") : undefined;
  const names = target === "microsoft" && { campaign, adgroup: adGroup };
  const values = Object.entries({ keyword, ...record.tagValues, ...names });
  return values.flatMap(([name, value]) => (value ? [[name, value] as const] : []));
}

function problemsInFields(urls: ResolvedUrls, chain: readonly UrlRecord[], target: Target) {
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
