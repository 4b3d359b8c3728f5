/** Builds the URL that a click goes to, from the fields that apply to the click. */

import { code, quoted } from "../../values/text/words.js";
import type { PreviewNote } from "../sheets/preview-problems.js";
import { type Click, Expander, splitFragment } from "./expander.js";
import type { ResolvedUrls } from "./levels.js";
import { splitUrls } from "./lists.js";
import { parseUrl, repeatedKeyIn } from "./tags.js";
import { LANDING_PAGE_TAGS } from "./vocabulary.js";

export interface ServedUrl {
  /** Both are absent if the result of filling in the tags is not a URL. */
  readonly servingUrl?: string;
  /** The final URL, expanded and with its suffix. */
  readonly landingPage?: string;
  readonly notes: readonly PreviewNote[];
}

/** A tag that the platform fills in later may also start a URL. */
const STARTS_AS_URL = /^(https?:\/\/|\{)/i;

/** Undefined without a final or destination URL, since the other fields then have no effect. */
export function serveUrl(urls: ResolvedUrls, click: Click): ServedUrl | undefined {
  const chosen =
    urls.destinationUrl ?? ((click.device === "mobile" && urls.mobileUrl) || urls.finalUrl);
  if (!chosen) return undefined;
  const expander = new Expander(urls, click);
  if (urls.destinationUrl) {
    const message = `the ${chosen.level}'s destination URL is used, and no template, suffix or custom parameter applies to it`;
    expander.note("destination-url", message);
  }
  const [finalUrl = "", ...others] = splitUrls(chosen.value);
  if (others.length > 0) expander.note("several-final-urls", "the first final URL is shown");
  const suffix = expander.expand(urls.suffix?.value ?? "");
  const landingPage = withSuffix(expander.expand(finalUrl), suffix);

  const { template } = urls;
  const servingUrl = template
    ? applyTemplate(template.value, landingPage, urls, expander)
    : landingPage;
  if (!STARTS_AS_URL.test(servingUrl)) {
    const outcome = servingUrl === "" ? "nothing" : quoted(servingUrl);
    const message = `there is no serving URL: for this click, the tags give ${outcome}`;
    expander.note("no-url-left", message);
    return { notes: expander.notes };
  }
  const key = repeatedKeyIn(landingPage) ?? repeatedKeyIn(servingUrl);
  if (key) expander.note("query-key-repeated", `the resulting query has ${code(key)} twice`);
  return { servingUrl, landingPage, notes: expander.notes };
}

function applyTemplate(
  template: string,
  page: string,
  urls: ResolvedUrls,
  expander: Expander,
): string {
  const noteNoTag = (effect: string) =>
    expander.note("no-landing-page-tag", `the template has no \`{lpurl}\` here, so ${effect}`);
  // A condition can remove the tag, and a custom parameter can add it.
  const isInserted = new Expander(urls, expander.click).insertsLandingPage(template);
  const isWritten = parseUrl(template).tags.some(({ name }) => LANDING_PAGE_TAGS.has(name));
  if (expander.click.isOnSitelink && !isInserted && !isWritten) {
    noteNoTag("a sitelink does not use it");
    return page;
  }
  const url = expander.expand(template, page);
  if (!isInserted && url !== "") noteNoTag("the tracker alone decides the page");
  return url;
}

function withSuffix(url: string, suffix: string): string {
  if (suffix === "") return url;
  const [page, fragment] = splitFragment(url);
  const joiner = page.includes("?") ? "&" : "?";
  return `${page}${/[?&]$/.test(page) ? "" : joiner}${suffix}${fragment}`;
}
