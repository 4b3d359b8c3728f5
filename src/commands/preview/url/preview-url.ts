import type { AccountLevel } from "../../../ads/account/model.js";
import { SheetIssues } from "../../../ads/sheets/preview-problems.js";
import { type Clickable, clickablesIn } from "../../../ads/urls/clickables.js";
import { NETWORKS, type Network } from "../../../ads/urls/expander.js";
import { type PreviewedUrl, previewClick } from "../../../ads/urls/preview.js";
import { URL_RECORDS, type UrlRecord } from "../../../ads/urls/records.js";
import { isCondition, KNOWN_TAGS, LANDING_PAGE_TAGS } from "../../../ads/urls/vocabulary.js";
import type { FeedError } from "../../../engine/issues/issue.js";
import { DEVICES, type Device } from "../../../hotel/state/model.js";
import { plainData } from "../../../values/collections.js";
import { TARGETS, type Target } from "../../../values/platforms.js";
import { suggest } from "../../../values/text/spelling.js";
import { oneOf, refuse, UsageError } from "../../../values/usage-error.js";
import { readAdSheets, select } from "../../shared/ads/read-ad-sheets.js";
import type { FeedInputs } from "../../shared/reading/project.js";

export interface UrlRequest {
  /** A final URL, instead of sheets. */
  readonly final?: string;
  readonly mobileFinal?: string;
  /** With sheets, these three are what the account already has. */
  readonly template?: string;
  readonly suffix?: string;
  readonly param?: Readonly<Record<string, string>>;
  /** The values of tags, such as `{ keyword: "cork hotel" }`. */
  readonly set?: Readonly<Record<string, string>>;
  /** Default "desktop". */
  readonly device?: Device;
  /** Default "search". */
  readonly network?: Network;
  /** Default "google". With sheets, their platform is used. */
  readonly target?: Target;
  /** These two select a part of the sheets. */
  readonly campaign?: string;
  readonly adGroup?: string;
}

export interface UrlPreview {
  readonly version: 1;
  readonly target: Target;
  readonly device: Device;
  readonly urls: readonly PreviewedUrl[];
  /** The issues in the layout of the sheets, if there are any. */
  readonly issues?: readonly FeedError[];
}

const MAX_URLS = 50_000;

/** Where a click goes: for a final URL, or for each ad, keyword and sitelink of sheets. */
export async function previewUrl(
  sheets: FeedInputs,
  request: UrlRequest = {},
): Promise<UrlPreview> {
  const asked = oneOf("--target", TARGETS, request.target ?? "google");
  const device = oneOf("--device", DEVICES, request.device ?? "desktop");
  const network = oneOf("--network", NETWORKS, request.network ?? "search");
  const inputs = [sheets].flat();
  if (inputs.length > 0 && (request.final ?? request.mobileFinal) !== undefined) {
    throw new UsageError("give a final URL or a sheet, not both");
  }
  if (inputs.length === 0 && !request.final) throw new UsageError("give --final, or a sheet");
  const { target, clickables, issues } =
    inputs.length > 0
      ? await fromSheets(inputs, asked, request)
      : { target: asked, clickables: [fromFlags(request)], issues: new SheetIssues() };
  const click = { target, device, network, values: valuesOf(request, target) };
  const urls = clickables.map((clickable) => previewClick(clickable, click, issues));
  return plainData({ version: 1, target, device, urls, issues: issues.inLayout });
}

function givenAt(level: AccountLevel, { template, suffix, param = {} }: UrlRequest): UrlRecord {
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

async function fromSheets(inputs: FeedInputs, asked: Target, request: UrlRequest) {
  const { target, account, items, issues } = await readAdSheets(inputs, asked, URL_RECORDS);
  const given: UrlRecord = { ...givenAt("account", request), needsLandingPage: "surely" };
  const limits = { what: "ad, keyword or sitelink", max: MAX_URLS, issues };
  const selected = select(clickablesIn(account, items), request, limits);
  const clickables = selected.map((it) => ({ ...it, chain: [given, ...it.chain] }));
  return { target, clickables, issues };
}

function valuesOf({ set = {} }: UrlRequest, target: Target): Map<string, string> {
  const settable = [...KNOWN_TAGS[target]].filter(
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
