import { isError, SheetErrors } from "../../../ads/sheets/preview-problems.js";
import { type Clickable, UrlAccount } from "../../../ads/urls/account.js";
import { NETWORKS, type Network } from "../../../ads/urls/expander.js";
import type { AccountLevel } from "../../../ads/urls/levels.js";
import { type PreviewedUrl, previewClick } from "../../../ads/urls/preview.js";
import { URL_RECORDS, type UrlRecord } from "../../../ads/urls/records.js";
import { isCondition, KNOWN_TAGS, LANDING_PAGE_TAGS } from "../../../ads/urls/vocabulary.js";
import { want } from "../../../engine/files/data.js";
import type { FeedError } from "../../../engine/issues/issue.js";
import { DEVICES, type Device } from "../../../hotel/state/model.js";
import { plainData } from "../../../values/collections.js";
import { TARGETS, type Target } from "../../../values/platforms.js";
import { suggest } from "../../../values/text/spelling.js";
import { groupDigits } from "../../../values/text/words.js";
import { oneOf, refuse, UsageError } from "../../../values/usage-error.js";
import {
  adSheetsIn,
  isSelected,
  layoutIssuesOf,
  nothingToPreview,
  readSheets,
} from "../../shared/ads/read-ad-sheets.js";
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
  /** The issues in the layout of the sheets, if there are any. After an error, no URL is served. */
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
  const errors = new SheetErrors();
  const { target, clickables, issues } =
    inputs.length > 0
      ? await fromSheets(inputs, request, errors)
      : { target: asked, clickables: [fromFlags(request)], issues: [] };
  const click = { target, device, network, values: valuesOf(request, target) };
  const urls = clickables.map((clickable) => previewClick(clickable, click, errors));
  return plainData({ version: 1, target, device, urls, ...(issues.length > 0 && { issues }) });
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

async function fromSheets(inputs: FeedInputs, request: UrlRequest, errors: SheetErrors) {
  const files = await readSheets(inputs, request.target ?? "google", want(URL_RECORDS), errors);
  const { target, sheets } = adSheetsIn(files);
  const issues = layoutIssuesOf(sheets);
  errors.hasLayoutError = issues.some(isError);
  const account = new UrlAccount(sheets.flatMap(({ data }) => data.of(URL_RECORDS)));
  const given: UrlRecord = { ...givenAt("account", request), needsLandingPage: "surely" };
  const clickables: Clickable[] = [];
  for (const clickable of account.clickables()) {
    if (!isSelected(clickable, request)) continue;
    if (clickables.push({ ...clickable, chain: [given, ...clickable.chain] }) <= MAX_URLS) continue;
    const most = groupDigits(MAX_URLS);
    throw new UsageError(`there are over ${most} URLs; select some with --campaign or --ad-group`);
  }
  if (clickables.length > 0) return { target, clickables, issues };
  throw nothingToPreview("ad, keyword or sitelink", request, issues);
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
