/** The result of `preview url` for one ad, keyword or sitelink. */

import { append } from "../../values/collections.js";
import type { Target } from "../../values/platforms.js";
import type { Source } from "../../values/source.js";
import { bareKeyword } from "../account/keywords.js";
import type { AccountLevel } from "../account/model.js";
import { noteOnPause } from "../account/status.js";
import {
  isError,
  type PreviewNote,
  type PreviewProblem,
  type SheetIssues,
} from "../sheets/preview-problems.js";
import type { Clickable } from "./clickables.js";
import type { Click } from "./expander.js";
import { problemsInFields } from "./field-problems.js";
import { type ResolvedUrls, resolveUrls } from "./levels.js";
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
  /** The level that is paused. The URL is then the one that would serve if it were active. */
  readonly paused?: AccountLevel;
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
  const { record, chain, campaign, adGroup, attachment = {}, pause } = clickable;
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
  if (!urls.finalUrl && !urls.destinationUrl) notes.push(NO_FINAL_URL);
  append(notes, served?.notes ?? []);
  if (pause) notes.push(noteOnPause(pause));
  const ad = level === "keyword" ? chain.find((above) => above.level === "ad") : undefined;
  const parents = { campaign, adGroup, ad: ad && { name: ad.name, source: ad.source } };
  return {
    level,
    name,
    source,
    ...parents,
    paused: pause?.level,
    ...urls,
    problems,
    ...served,
    notes,
  };
}

function valuesInSheet({ record, chain, campaign, adGroup }: Clickable, target: Target) {
  const keyword = record.level === "keyword" ? bareKeyword(record.name ?? "") : undefined;
  const names = target === "microsoft" && { campaign, adgroup: adGroup };
  const params = chain.flatMap(({ tagValues = {} }) => Object.entries(tagValues));
  const values = Object.entries({ keyword, ...Object.fromEntries(params), ...names });
  return values.flatMap(([name, value]) => (value ? [[name, value] as const] : []));
}
