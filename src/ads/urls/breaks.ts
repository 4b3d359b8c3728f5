/** Finds, among the notes of `preview url`, those that mean that a serving URL is broken. */

import type { Device } from "../../hotel/state/model.js";
import { distinctBy, ensure } from "../../values/collections.js";
import type { Target } from "../../values/platforms.js";
import type { Source } from "../../values/source.js";
import type { UrlColumn } from "../sheets/columns.js";
import { isError, type PreviewProblem } from "../sheets/preview-problems.js";
import type { Click } from "./expander.js";
import { problemsInFields } from "./field-problems.js";
import { type ResolvedUrls, resolveUrls } from "./levels.js";
import { splitUrls } from "./lists.js";
import type { UrlRecord } from "./records.js";
import { serveUrl } from "./serve.js";
import { repeatedKeyIn } from "./tags.js";

const BREAKS = [
  "query-never-started",
  "parameters-after-fragment",
  "query-key-repeated",
  "no-url-left",
] as const;

interface Cell {
  readonly column: UrlColumn;
  readonly source?: Source;
}

interface Outcome {
  readonly note: (typeof BREAKS)[number];
  readonly message: string;
  readonly url?: string;
  readonly pageColumn: "final" | "mobile";
  readonly causeColumn: "template" | "suffix";
}

export interface Break extends Pick<Outcome, "note" | "message" | "url"> {
  readonly page: Cell;
  /** The template or the suffix. */
  readonly cause: Cell;
}

const EXPLAINED_BY: Partial<Record<Outcome["note"], string[]>> = {
  "query-key-repeated": ["url-query-key-repeated"],
  "no-url-left": ["unknown-url-tag", "url-tag-escaped"],
};

const MAX_KEPT = 10_000;

export class BreakFinder {
  /** By the texts of the fields, which many ad groups share. */
  readonly #known = new Map<string, Outcome[]>();

  constructor(private readonly target: Target) {}

  breaksIn(chain: readonly UrlRecord[]): Break[] {
    const urls = resolveUrls(chain);
    const { finalUrl, mobileUrl, template, suffix, parameters } = urls;
    if (!finalUrl || !(template || suffix)) return [];
    const isOnSitelink = chain.at(-1)?.level === "sitelink";
    const texts = [finalUrl, mobileUrl, template, suffix].map((field) => field?.value);
    const pairs = parameters.map(({ name, value }) => `${name}=${value}`);
    const key = [isOnSitelink, ...texts, ...pairs].join("\n");
    if (this.#known.size >= MAX_KEPT) this.#known.clear();
    const outcomes = ensure(this.#known, key, () => {
      const devices: Device[] =
        mobileUrl || /mobile/i.test(key) ? ["desktop", "mobile"] : ["desktop"];
      const click = { target: this.target, values: new Map(), isOnSitelink };
      const found = devices.flatMap((device) => outcomesOf(urls, { ...click, device }));
      if (found.length === 0) return [];
      const inFields = problemsInFields(urls, chain, this.target);
      return distinctBy(found, ({ note }) => note).filter((it) => !isExplainedBy(inFields, it));
    });
    return outcomes.map(({ pageColumn, causeColumn, ...outcome }) => ({
      ...outcome,
      page: { column: pageColumn, source: (pageColumn === "final" ? finalUrl : mobileUrl)?.source },
      cause: { column: causeColumn, source: urls[causeColumn]?.source },
    }));
  }
}

/** Tries each URL of the list that the device uses. */
function outcomesOf(urls: ResolvedUrls, click: Omit<Click, "network">): Outcome[] {
  const page = (click.device === "mobile" && urls.mobileUrl) || urls.finalUrl;
  if (!page) return [];
  const pageColumn = page === urls.mobileUrl ? "mobile" : "final";
  return splitUrls(page.value).flatMap((value) => {
    const one = { ...urls, finalUrl: { ...page, value }, mobileUrl: undefined };
    // A template may be meant for only one network, and a sheet need not say which.
    const onSearch = serveUrl(one, { ...click, network: "search" });
    const served = onSearch?.servingUrl
      ? onSearch
      : serveUrl(one, { ...click, network: "content" });
    const { servingUrl: url, landingPage = "", notes = [] } = served ?? {};
    // The stored account may define the parameter that would complete the URL.
    if (!url && notes.some(({ note }) => note === "parameter-undefined")) return [];
    return notes.flatMap(({ note: name, message }): Outcome | [] => {
      const note = BREAKS.find((it) => it === name);
      if (!note) return [];
      const isFromSuffix =
        urls.suffix && note === "query-key-repeated" && repeatedKeyIn(landingPage);
      const causeColumn = urls.template && !isFromSuffix ? "template" : "suffix";
      const on = note === "no-url-left" ? `on ${click.device}, ` : "";
      return { note, message: on + message, url, pageColumn, causeColumn };
    });
  });
}

/** A mistake in a single field has been reported already. */
function isExplainedBy(problems: readonly PreviewProblem[], { note }: Outcome): boolean {
  return problems.some((it) => isError(it) || EXPLAINED_BY[note]?.includes(it.rule));
}
