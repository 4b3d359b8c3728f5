/** Ads with their campaign and ad group, which pick their rows of customizer data. */

import { type FeedInput, findFiles } from "../../input/find-files.js";
import { distinct } from "../../values/collections.js";
import { formatSource, type Source } from "../../values/source.js";
import { code, groupDigits, list, quoted } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";
import { passes, readAdSheets } from "../sheets/ad-sheets.js";
import { isPaused, kindOf } from "../sheets/columns.js";
import type { PreviewNote } from "../sheets/fault.js";
import { type Place, Places } from "../sheets/places.js";
import type { ReadAd } from "./faults.js";
import { type Ad, attributeOf, tagsOf } from "./model.js";
import { adIn } from "./read-ad.js";
import type { Search } from "./serve.js";

export interface PlacedAd extends Ad, Place {
  readonly source?: Source;
  readonly notes?: readonly PreviewNote[];
}

const MAX_ADS = 10_000;
const PAUSED = { note: "ad-paused", message: "the ad is paused, and is shown as if it were not" };

export async function readPlacedAds(inputs: readonly FeedInput[], wanted: Place) {
  const ads: PlacedAd[] = [];
  const places = new Places();
  const read = await readAdSheets(await findFiles(inputs), (row, vendor, source) => {
    places.remember(row, kindOf(row, vendor));
    const place = places.of(row);
    if (!passes(place.campaign, wanted.campaign) || !passes(place.adGroup, wanted.adGroup)) return;
    const ad = adIn(row, vendor);
    if (ad?.unreadable[0]) {
      throw new UsageError(`${formatSource(source)}: ${code(ad.unreadable[0])} is no JSON list`);
    }
    const notes = isPaused(row) ? [PAUSED] : [];
    if (!ad?.lines[0] || ads.push({ ...ad, ...place, source, notes }) <= MAX_ADS) return;
    const most = groupDigits(MAX_ADS);
    throw new UsageError(`there are over ${most} ads; narrow them with --campaign or --ad-group`);
  });
  if (ads.length > 0) return { ...read, ads };
  const where = (wanted.campaign ?? wanted.adGroup) ? " in that campaign or ad group" : "";
  throw new UsageError(`there is no search ad with text${where}`);
}

/** An ad group or a keyword that is named alone lies where the ad's data says, if that is clear. */
export function completePlace(placed: PlacedAd, ad: ReadAd, { data, keyword }: Search): PlacedAd {
  const { campaign, adGroup, source, notes = [] } = placed;
  if (campaign && adGroup) return placed;
  const attributes = ad.lines.flatMap(({ parts = [] }) => tagsOf(parts).map(attributeOf));
  const tables = distinct(attributes.flatMap((name) => (name && data.tableOf(name)) ?? []));
  const found = tables.flatMap((table) => table.placesOf({ campaign, adGroup, keyword }));
  const named = new Map(found.map((place) => [inWords(place).toLowerCase(), place]));
  const [place, rival] = named.values();
  if (!place) return placed;
  if (!rival) {
    const message = `the ad is taken to be in ${inWords(place)}, as in the data`;
    return { ...placed, ...place, notes: [...notes, { note: "place-assumed", message }] };
  }
  const places = list([...named.values()].map(inWords), "or", 4);
  const help = source
    ? `name the campaign and ad group in ${formatSource(source)}`
    : "say which with --campaign and --ad-group";
  throw new UsageError(`by its data, the ad may be in ${places}; ${help}`);
}

function inWords({ campaign, adGroup }: Place): string {
  return [campaign, adGroup].flatMap((name) => (name ? quoted(name) : [])).join(" > ");
}
