/** Finds, among the notes of `preview url`, those that mean that a serving URL is broken. */

import { distinctBy, ensure } from "../../values/collections.js";
import type { Target } from "../../values/platforms.js";
import type { Source } from "../../values/source.js";
import type { UrlColumn } from "../sheets/columns.js";
import { isError } from "../sheets/preview-problems.js";
import type { Network } from "./expander.js";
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
    const key = [isOnSitelink, ...texts, ...parameters.map((it) => `${it.name}=${it.value}`)].join(
      "\n",
    );
    if (this.#known.size >= MAX_KEPT) this.#known.clear();
    const outcomes = ensure(this.#known, key, () => {
      const found = this.#outcomesOf(urls, isOnSitelink, /mobile/i.test(key));
      // A mistake in a single field has been reported already.
      const own = found.length > 0 ? problemsInFields(urls, chain, this.target) : [];
      if (own.some(isError)) return [];
      const repeatsKey = own.some(({ rule }) => rule === "url-query-key-repeated");
      const hasUnknownTag = own.some(({ rule }) =>
        /^(unknown-url-tag|url-tag-escaped)$/.test(rule),
      );
      return found.filter(
        ({ note }) =>
          !(repeatsKey && note === "query-key-repeated") &&
          !(hasUnknownTag && note === "no-url-left"),
      );
    });
    return outcomes.map(({ pageColumn, causeColumn, ...outcome }) => ({
      ...outcome,
      page: { column: pageColumn, source: (pageColumn === "final" ? finalUrl : mobileUrl)?.source },
      cause: { column: causeColumn, source: urls[causeColumn]?.source },
    }));
  }

  #outcomesOf(urls: ResolvedUrls, isOnSitelink: boolean, namesMobile: boolean): Outcome[] {
    const devices =
      namesMobile || urls.mobileUrl ? (["desktop", "mobile"] as const) : (["desktop"] as const);
    const found = devices.flatMap((device) => {
      const page = (device === "mobile" && urls.mobileUrl) || urls.finalUrl;
      const pageColumn = page === urls.mobileUrl ? "mobile" : "final";
      return splitUrls(page?.value ?? "").flatMap((value) => {
        const one = { ...urls, finalUrl: page && { ...page, value }, mobileUrl: undefined };
        const click = { target: this.target, device, values: new Map(), isOnSitelink };
        const serve = (network: Network) => serveUrl(one, { ...click, network });
        // A template may be meant for only one network, and a sheet need not say which.
        const onSearch = serve("search");
        const served = onSearch?.servingUrl ? onSearch : serve("content");
        const notes = served?.notes ?? [];
        // The stored account may define the parameter that would complete the URL.
        const isOpen = notes.some(({ note }) => note === "parameter-undefined");
        return notes.flatMap(({ note: name, message }): Outcome | [] => {
          const note = BREAKS.find((it) => it === name);
          if (!note || (isOpen && note !== "query-key-repeated" && !served?.servingUrl)) return [];
          const isInPage =
            note === "query-key-repeated" && repeatedKeyIn(served?.landingPage ?? "");
          const causeColumn = urls.template && !(isInPage && urls.suffix) ? "template" : "suffix";
          const on = devices.length > 1 && note === "no-url-left" ? `on ${device}, ` : "";
          return { note, message: on + message, url: served?.servingUrl, pageColumn, causeColumn };
        });
      });
    });
    return distinctBy(found, ({ note }) => note);
  }
}
