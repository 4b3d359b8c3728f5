import { readDataSheets, resolveCommon } from "../../../ads/sheets/ad-sheets.js";
import type { PreviewNote, Vendor } from "../../../ads/sheets/fault.js";
import { DataTables, type Scope } from "../../../ads/text/data.js";
import { hasEnoughLines, type ReadLine, readAd } from "../../../ads/text/faults.js";
import {
  type Ad,
  attributeOf,
  LINE_LIMITS,
  type LineKind,
  tagsOf,
} from "../../../ads/text/model.js";
import { completePlace, type PlacedAd, readPlacedAds } from "../../../ads/text/placed-ads.js";
import { type AdReason, type Insertion, LineServer, type Search } from "../../../ads/text/serve.js";
import type { Device } from "../../../hotel/state/model.js";
import { findFiles } from "../../../input/find-files.js";
import { distinct, plainData } from "../../../values/collections.js";
import { formatWallClock } from "../../../values/dates/times.js";
import { wallClockAt } from "../../../values/dates/zones.js";
import type { Source } from "../../../values/source.js";
import { code } from "../../../values/text/words.js";
import { oneOf, UsageError } from "../../../values/usage-error.js";
import { isError, type PreviewProblem, problemOf } from "../../shared/ads/preview-problem.js";
import { timeOf, zoneOf } from "../../shared/prices/stay-request.js";
import type { FeedInputs } from "../../shared/reading/project.js";

export interface AdRequest extends Scope {
  /** One line of an ad, in place of sheets. */
  readonly text?: string;
  /** What that line is, which sets its limit. Default "description". */
  readonly field?: LineKind;
  /** Customizer data sheets. */
  readonly data?: FeedInputs;
  /** The time of the search, on the user's clock unless it has an offset. Default now. */
  readonly now?: string;
  /** The user's IANA time zone. Default UTC. */
  readonly zone?: string;
  /** The account's, for `GLOBAL_COUNTDOWN`. Default the user's. */
  readonly accountZone?: string;
  /** Default "desktop". */
  readonly device?: Device;
  /** The lists that the user is on. */
  readonly audience?: readonly string[];
  /** Default "google". A sheet tells its own vendor. */
  readonly target?: Vendor;
}

export interface PreviewedLine {
  readonly field: string;
  readonly text: string;
  readonly limit: number;
  /** Either these three, or `reason`. */
  readonly served?: string;
  readonly length?: number;
  readonly insertions?: readonly Insertion[];
  readonly reason?: AdReason;
}

export interface PreviewedAd {
  readonly campaign?: string;
  readonly adGroup?: string;
  readonly source?: Source;
  /** A responsive ad may serve although some of its lines are not shown. */
  readonly serves: boolean;
  readonly lines: readonly PreviewedLine[];
  readonly problems: readonly PreviewProblem[];
  readonly notes: readonly PreviewNote[];
}

export interface AdPreview {
  readonly version: 1;
  readonly target: Vendor;
  readonly device: Device;
  /** On the user's clock. */
  readonly now: string;
  readonly zone: string;
  readonly ads: readonly PreviewedAd[];
  readonly notes: readonly PreviewNote[];
}

/** The text as it is served, or why it is not: for one line, or for each ad of sheets. */
export async function previewAd(sheets: FeedInputs, request: AdRequest = {}): Promise<AdPreview> {
  const { vendor: target, device } = resolveCommon(request);
  const clock = clockOf(request);
  const [inputs, dataInputs] = [[sheets].flat(), [request.data ?? []].flat()];
  if (inputs.length > 0 === (request.text !== undefined)) {
    throw new UsageError(`give --text or a sheet of ads${inputs.length > 0 ? ", not both" : ""}`);
  }
  const { vendor, ads, others } =
    inputs.length > 0
      ? await readPlacedAds(inputs, request)
      : { vendor: target, ads: [fromText(request)], others: [] };
  const dataFiles = [...others, ...(dataInputs.length > 0 ? await findFiles(dataInputs) : [])];
  const { sheets: dataSheets, faulty } = await readDataSheets(dataFiles, vendor);
  const notes = faulty.map((path) => ({
    note: "data-has-errors",
    message: `${path} has errors, and those values are left out; \`feedlint check\` lists them`,
  }));

  // A feed that is handed over by itself is the one that is meant, whatever its file is called.
  const [only, ...more] = dataSheets;
  const [named, rival] = distinct(ads.flatMap((ad) => feedsOf(ad, vendor)));
  const isMeant = only?.feed && named && !rival && more.length === 0 && dataInputs.length > 0;
  const data = new DataTables(isMeant ? [{ ...only, feed: named }] : dataSheets);
  if (isMeant && only.feed?.toLowerCase() !== named.toLowerCase()) {
    notes.push({ note: "feed-name", message: `${only.path} is taken as the feed ${code(named)}` });
  }

  const { keyword, audience: audiences = [] } = request;
  const search = { ...clock, vendor, data, keyword, audiences, isMobile: device === "mobile" };
  return plainData({
    version: 1,
    target: vendor,
    device,
    now: formatWallClock(wallClockAt(clock.now, clock.zone)),
    zone: clock.zone,
    ads: ads.map((ad) => preview(ad, search)),
    notes,
  });
}

function clockOf({ now = "now", zone = "UTC", accountZone = zone }: AdRequest) {
  const zones = {
    zone: zoneOf("--zone", zone),
    accountZone: zoneOf("--account-zone", accountZone),
  };
  return { ...zones, now: timeOf("--now", now, zone).moment };
}

function fromText({ text = "", field = "description", campaign, adGroup }: AdRequest): PlacedAd {
  const kind = oneOf("--field", ["headline", "description", "path"], field);
  return { campaign, adGroup, lines: [{ field, kind, text }] };
}

function feedsOf(ad: Ad, vendor: Vendor): string[] {
  const tags = readAd(ad, vendor).lines.flatMap(({ parts = [] }) => tagsOf(parts));
  return tags.flatMap((tag) => attributeOf(tag)?.feed ?? []);
}

function problemsOf({ faults, parts = [], field }: ReadLine, data: DataTables): PreviewProblem[] {
  const inReferences = tagsOf(parts).flatMap((tag) => {
    const attribute = attributeOf(tag);
    return (attribute && data.faultOf(attribute, tag.type === "countdown")) ?? [];
  });
  // The length that counts here is that of the text as it is served.
  const own = faults.filter((fault) => fault.rule !== "ad-text-too-long" || !fault.isUncertain);
  return [...own, ...inReferences].map((fault) => problemOf(fault, field));
}

function preview(placed: PlacedAd, search: Search): PreviewedAd {
  const ad = readAd(placed, search.vendor);
  const { campaign, adGroup, source, ...own } = completePlace(placed, ad, search);
  const server = new LineServer({ ...search, campaign, adGroup });
  const problems: PreviewProblem[] = [];
  const shown = new Set<ReadLine>();
  const lines = ad.lines.map((line): PreviewedLine => {
    const { field, text, kind, parts } = line;
    const found = problemsOf(line, search.data);
    problems.push(...found);
    const limit = LINE_LIMITS[kind];
    const outcome =
      parts && !found.some(isError)
        ? server.serve(parts, limit)
        : { reason: "refused", message: (found.find(isError) ?? found[0])?.message ?? "" };
    if ("reason" in outcome) return { field, text, limit, reason: outcome };
    shown.add(line);
    return { field, text, limit, ...outcome };
  });
  const isAccepted = lines.every(({ reason }) => reason?.reason !== "refused");
  const hasEnough = shown.size > 0 && hasEnoughLines(ad, (line) => shown.has(line));
  const remarks = [...(own.notes ?? []), ...server.notes];
  const notes = [...new Map(remarks.map((note) => [note.message, note])).values()];
  return { campaign, adGroup, source, serves: isAccepted && hasEnough, lines, problems, notes };
}
