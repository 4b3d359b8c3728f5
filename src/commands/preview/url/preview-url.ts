import { passes, readAdSheets, resolveCommon } from "../../../ads/sheets/ad-sheets.js";
import type { PreviewNote, Vendor } from "../../../ads/sheets/fault.js";
import { bareKeyword } from "../../../ads/text/data.js";
import { type Clickable, UrlAccount, type UrlRecord } from "../../../ads/urls/account.js";
import { type Click, NETWORKS, type Network } from "../../../ads/urls/expander.js";
import { type UrlField, urlFaults } from "../../../ads/urls/faults.js";
import {
  type Inherited,
  type Level,
  type ResolvedUrls,
  resolveUrls,
  settingOf,
} from "../../../ads/urls/levels.js";
import { parameterFaults, splitUrls } from "../../../ads/urls/lists.js";
import { serveUrl } from "../../../ads/urls/serve.js";
import { isCondition, KNOWN_TAGS, LANDING_PAGE_TAGS } from "../../../ads/urls/vocabulary.js";
import type { Device } from "../../../hotel/state/model.js";
import type { FeedFile } from "../../../input/feed-file.js";
import { findFiles } from "../../../input/find-files.js";
import { plainData } from "../../../values/collections.js";
import type { Source } from "../../../values/source.js";
import { suggest } from "../../../values/text/spelling.js";
import { groupDigits } from "../../../values/text/words.js";
import { oneOf, refuse, UsageError } from "../../../values/usage-error.js";
import { isError, type PreviewProblem, problemOf } from "../../shared/ads/preview-problem.js";
import type { FeedInputs } from "../../shared/reading/project.js";

export interface UrlRequest {
  /** A final URL, in place of sheets. */
  readonly final?: string;
  readonly mobileFinal?: string;
  /** With sheets, these three stand for what the account already has. */
  readonly template?: string;
  readonly suffix?: string;
  readonly param?: Readonly<Record<string, string>>;
  /** The values of tags, such as `{ keyword: "cork hotel" }`. */
  readonly set?: Readonly<Record<string, string>>;
  /** Default "desktop". */
  readonly device?: Device;
  /** Default "search". */
  readonly network?: Network;
  /** Default "google". A sheet tells its own vendor. */
  readonly target?: Vendor;
  /** These narrow sheets. */
  readonly campaign?: string;
  readonly adGroup?: string;
}

export interface PreviewedUrl extends ResolvedUrls {
  readonly level: Level;
  readonly name?: string;
  readonly source?: Source;
  readonly campaign?: string;
  readonly adGroup?: string;
  /** The ad that a keyword is shown with. */
  readonly ad?: { readonly name?: string; readonly source?: Source };
  /** Both are absent if there is an error, no final URL, or no URL left once tags are filled. */
  readonly servingUrl?: string;
  readonly landingPage?: string;
  readonly problems: readonly PreviewProblem[];
  readonly notes: readonly PreviewNote[];
}

export interface UrlPreview {
  readonly version: 1;
  readonly target: Vendor;
  readonly device: Device;
  readonly urls: readonly PreviewedUrl[];
}

const MAX_URLS = 50_000;

/** Where a click goes: for a final URL, or for each ad, keyword and sitelink of sheets. */
export async function previewUrl(
  sheets: FeedInputs,
  request: UrlRequest = {},
): Promise<UrlPreview> {
  const { vendor: target, device } = resolveCommon(request);
  const network = oneOf("--network", NETWORKS, request.network ?? "search");
  const inputs = [sheets].flat();
  if (inputs.length > 0 && (request.final ?? request.mobileFinal) !== undefined) {
    throw new UsageError("give a final URL or a sheet, not both");
  }
  if (inputs.length === 0 && !request.final) throw new UsageError("give --final, or a sheet");
  const { vendor, clickables } =
    inputs.length > 0
      ? await fromSheets(await findFiles(inputs), request)
      : { vendor: target, clickables: [fromFlags(request)] };
  const click = { vendor, device, network, values: valuesOf(request, vendor) };
  const urls = clickables.map((clickable) => preview(clickable, click));
  return plainData({ version: 1, target: vendor, device, urls });
}

function givenAt(level: Level, { template, suffix, param = {} }: UrlRequest): UrlRecord {
  const parameters = Object.entries(param).map(([name, value]) => {
    return { name: name.replace(/^\{?_|\}$/g, ""), value };
  });
  return { level, template, suffix, parameters };
}

function fromFlags(request: UrlRequest): Clickable {
  const urls = { finalUrl: request.final, mobileUrl: request.mobileFinal };
  const record = { ...givenAt("ad", request), ...urls };
  return { record, chain: [record] };
}

async function fromSheets(files: readonly FeedFile[], request: UrlRequest) {
  const account = new UrlAccount();
  const { vendor } = await readAdSheets(files, (...row) => account.add(...row));
  const given: UrlRecord = { ...givenAt("account", request), needsLandingPage: "surely" };
  const clickables: Clickable[] = [];
  for (const clickable of account.clickables()) {
    const { campaign, adGroup, chain } = clickable;
    if (!passes(campaign, request.campaign) || !passes(adGroup, request.adGroup)) continue;
    if (clickables.push({ ...clickable, chain: [given, ...chain] }) <= MAX_URLS) continue;
    const most = groupDigits(MAX_URLS);
    throw new UsageError(`there are over ${most} URLs; narrow them with --campaign or --ad-group`);
  }
  if (clickables.length > 0) return { vendor, clickables };
  const where = (request.campaign ?? request.adGroup) ? " in that campaign or ad group" : "";
  throw new UsageError(`there is no ad, keyword or sitelink${where}`);
}

function valuesOf({ set = {} }: UrlRequest, vendor: Vendor): Map<string, string> {
  const settable = [...KNOWN_TAGS[vendor]].filter(
    (name) => !isCondition(name) && !LANDING_PAGE_TAGS.has(name) && name !== "ignore",
  );
  const entries = Object.entries(set).map(([written, value]) => {
    const name = written.replace(/^\{|\}$/g, "").toLowerCase();
    if (settable.includes(name)) return [name, value] as const;
    const meant = name.startsWith("_") ? "--param" : suggest(name, settable);
    return refuse("--set", "the name of a tag", written, meant ? `; did you mean ${meant}?` : "");
  });
  return new Map(entries);
}

/** What the sheet itself says of a click. `--set` wins over it. */
function valuesKnownOf({ record, campaign, adGroup }: Clickable, vendor: Vendor) {
  const keyword = record.level === "keyword" ? bareKeyword(record.name ?? "") : undefined;
  const known = {
    keyword,
    ...record.tagValues,
    ...(vendor === "microsoft" && { campaign, adgroup: adGroup }),
  };
  return Object.entries(known).flatMap(([name, value]) => (value ? [[name, value] as const] : []));
}

function preview(clickable: Clickable, click: Click): PreviewedUrl {
  const { record, chain, campaign, adGroup } = clickable;
  const { level, name, source } = record;
  const urls = resolveUrls(chain);
  const problems = problemsOf(urls, chain, click.vendor);
  const values = new Map([...valuesKnownOf(clickable, click.vendor), ...click.values]);
  // Nothing else was checked in a field that is too long.
  const isRefused = problems.some((problem) => isError(problem) || problem.rule === "url-too-long");
  const isOnSitelink = level === "sitelink";
  const served = isRefused ? undefined : serveUrl(urls, { ...click, values, isOnSitelink });
  const notes = urls.finalUrl
    ? []
    : [{ note: "no-final-url", message: "it has no final URL here" }];
  const ad = level === "keyword" ? chain.find((above) => above.level === "ad") : undefined;
  const place = { campaign, adGroup, ad: ad && { name: ad.name, source: ad.source } };
  return { level, name, source, ...place, ...urls, problems, notes, ...served };
}

function problemsOf(urls: ResolvedUrls, chain: readonly UrlRecord[], vendor: Vendor) {
  const { needsLandingPage } = settingOf(chain, "template") ?? {};
  const inField = (given: Inherited | undefined, field: UrlField, label: string = field) => {
    if (!given) return [];
    const texts = field === "final URL" ? splitUrls(given.value) : [given.value];
    const context = { vendor, field, ...(field === "tracking template" && { needsLandingPage }) };
    return texts.flatMap((text) => urlFaults(text, context)).map((it) => problemOf(it, label));
  };
  const inLists = chain.flatMap(({ fault, parameters = [] }) =>
    fault ? [fault] : parameterFaults(parameters, vendor),
  );
  return [
    ...inField(urls.finalUrl, "final URL"),
    ...inField(urls.mobileUrl, "final URL", "mobile URL"),
    ...inField(urls.template, "tracking template"),
    ...inField(urls.suffix, "suffix"),
    ...inLists.map((fault) => problemOf(fault, "custom parameters")),
    ...urls.parameters.flatMap((it) => inField(it, "custom parameter", `{_${it.name}}`)),
  ];
}
