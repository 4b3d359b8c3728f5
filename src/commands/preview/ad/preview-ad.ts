import { type PreviewNote, SheetIssues } from "../../../ads/sheets/preview-problems.js";
import { adsIn } from "../../../ads/text/account-ads.js";
import { checkAd } from "../../../ads/text/check-ad.js";
import { customizerData } from "../../../ads/text/customizer-data/index.js";
import { DataTables, type Scope } from "../../../ads/text/data.js";
import { AD_RECORDS, CUSTOMIZER_DATA, type SheetAd } from "../../../ads/text/facts.js";
import { attributeOf, type LineKind } from "../../../ads/text/model.js";
import { type PreviewedAd, previewSheetAd } from "../../../ads/text/preview.js";
import { lintFile } from "../../../engine/files/lint-file.js";
import type { LintedFile } from "../../../engine/files/linted-file.js";
import type { FeedError } from "../../../engine/issues/issue.js";
import { DEVICES, type Device } from "../../../hotel/state/model.js";
import { distinct, plainData } from "../../../values/collections.js";
import { formatWallClock } from "../../../values/dates/times.js";
import { wallClockAt } from "../../../values/dates/zones.js";
import { TARGETS, type Target } from "../../../values/platforms.js";
import { formatSource } from "../../../values/source.js";
import { code } from "../../../values/text/words.js";
import { oneOf, UsageError } from "../../../values/usage-error.js";
import { isDataSheet, readAdSheets, readSheets, select } from "../../shared/ads/read-ad-sheets.js";
import { timeOf, zoneOf } from "../../shared/prices/stay-request.js";
import type { FeedInputs } from "../../shared/reading/project.js";

export interface AdRequest extends Scope {
  /** One line of an ad, instead of sheets. */
  readonly text?: string;
  /** What that line is, which sets its limit. Default "description". */
  readonly field?: LineKind;
  /** Customizer data sheets. */
  readonly data?: FeedInputs;
  /** The time of the search, on the user's clock unless it has an offset. Default now. */
  readonly now?: string;
  /** The user's IANA time zone. Default UTC. */
  readonly zone?: string;
  /** The account's time zone, for `GLOBAL_COUNTDOWN`. Default `zone`. */
  readonly accountZone?: string;
  /** Default "desktop". */
  readonly device?: Device;
  /** The lists that the user is on. */
  readonly audience?: readonly string[];
  /** Default "google". With sheets, their platform is used. */
  readonly target?: Target;
}

export interface AdPreview {
  readonly version: 1;
  readonly target: Target;
  readonly device: Device;
  /** On the user's clock. */
  readonly now: string;
  readonly zone: string;
  readonly ads: readonly PreviewedAd[];
  readonly notes: readonly PreviewNote[];
  /** The issues in the layout of the sheets, if there are any. */
  readonly issues?: readonly FeedError[];
}

const MAX_ADS = 10_000;

/** The text as it is served, or why it is not: for one line, or for each ad of sheets. */
export async function previewAd(sheets: FeedInputs, request: AdRequest = {}): Promise<AdPreview> {
  const asked = oneOf("--target", TARGETS, request.target ?? "google");
  const device = oneOf("--device", DEVICES, request.device ?? "desktop");
  const clock = clockOf(request);
  const [inputs, dataInputs] = [[sheets].flat(), [request.data ?? []].flat()];
  if (inputs.length > 0 === (request.text !== undefined)) {
    throw new UsageError(`give --text or a sheet of ads${inputs.length > 0 ? ", not both" : ""}`);
  }
  const { target, ads, issues, others } =
    inputs.length > 0
      ? await fromSheets(inputs, asked, request)
      : { target: asked, ads: [fromText(request)], issues: new SheetIssues(), others: [] };
  const given = dataInputs.length > 0 ? (await readSheets(dataInputs, target)).files : [];
  const dataSheets = [...others, ...dataSheetsIn(given)];
  issues.addLayoutOf(dataSheets);
  const { data, notes } = tablesOf(dataSheets, given.length > 0 ? feedsOf(ads, target) : []);

  const { keyword, audience: audiences = [] } = request;
  const search = { ...clock, target, data, keyword, audiences, isMobile: device === "mobile" };
  return plainData({
    version: 1,
    target,
    device,
    now: formatWallClock(wallClockAt(clock.now, clock.zone)),
    zone: clock.zone,
    ads: ads.map((ad) => previewSheetAd(ad, search, issues)),
    notes,
    issues: issues.inLayout,
  });
}

function clockOf({ now = "now", zone = "UTC", accountZone = zone }: AdRequest) {
  const zones = {
    zone: zoneOf("--zone", zone),
    accountZone: zoneOf("--account-zone", accountZone),
  };
  return { ...zones, now: timeOf("--now", now, zone).moment };
}

function fromText({ text = "", field = "description", campaign, adGroup }: AdRequest): SheetAd {
  const kind = oneOf("--field", ["headline", "description", "path"], field);
  return { campaign, adGroup, lines: [{ field, kind, text }], unreadable: [], rows: [] };
}

async function fromSheets(inputs: FeedInputs, asked: Target, request: AdRequest) {
  const { target, account, items, issues, others } = await readAdSheets(inputs, asked, AD_RECORDS);
  const ads = select(adsIn(account, items), request, {
    what: "search ad with text",
    max: MAX_ADS,
    issues,
  });
  for (const { source, unreadable } of ads) {
    if (!source || !unreadable[0]) continue;
    throw new UsageError(`${formatSource(source)}: ${code(unreadable[0])} is not a JSON list`);
  }
  const data = dataSheetsIn(others);
  return { target, ads, issues, others: target === asked ? data : await readAgain(data, target) };
}

/** Data must be checked for the platform of the ads, which was not known in the first reading. */
async function readAgain(files: readonly LintedFile[], target: Target): Promise<LintedFile[]> {
  const options = { formats: [customizerData], settings: { target, rules: new Map() } };
  const results = await Promise.all(files.map(({ file }) => lintFile(file, options)));
  return results.filter((result) => "issues" in result);
}

function dataSheetsIn(files: readonly LintedFile[]): LintedFile[] {
  const other = files.find((linted) => linted.file.named && !isDataSheet(linted));
  if (other) throw new UsageError(`${other.file.path} is not a customizer data sheet`);
  return files.filter(isDataSheet);
}

function feedsOf(ads: readonly SheetAd[], target: Target): string[] {
  const tags = ads.flatMap((ad) => checkAd(ad, target).lines).flatMap((line) => line.tags);
  return distinct(tags.flatMap((tag) => attributeOf(tag)?.feed ?? []));
}

/** If there is one feed and the ads name one feed, they are the same, whatever the file's name. */
function tablesOf(files: readonly LintedFile[], feeds: readonly string[]) {
  const withErrors = files.filter(({ issues }) => issues.errorsOfUnknownOwner.count > 0);
  const notes = withErrors.map(({ file }) => ({
    note: "data-has-errors",
    message: `${file.path} has errors, and those values are left out; \`feedlint check\` lists them`,
  }));
  const sheets = files.flatMap(({ data }) => data.of(CUSTOMIZER_DATA));
  const [[only], [feed]] = [sheets, feeds];
  const isSameFeed = only?.feed && feed && sheets.length === 1 && feeds.length === 1;
  if (isSameFeed && only.feed?.toLowerCase() !== feed.toLowerCase()) {
    notes.push({ note: "feed-name", message: `${only.path} is used as the feed ${code(feed)}` });
  }
  return { data: new DataTables(isSameFeed ? [{ ...only, feed }] : sheets), notes };
}
