/** What one message does to prices. */

import type { LintedFile } from "../../../engine/files/linted-file.js";
import { hotelsPricedBy } from "../../../hotel/cross-file/feed-set.js";
import { type Html, html } from "../../../render/html/page.js";
import { count } from "../../../values/text/words.js";
import { type Diff, diffIn, resolveDiff } from "../../diff/diff.js";
import { diffView } from "../../diff/html.js";
import { withDelta } from "../../diff/versions.js";
import type { HotelStore } from "../../shared/prices/hotel-store.js";

/** A message for more hotels is compared for only one, so that the answer comes soon. */
const MAX_HOTELS = 10;

export interface EffectRequest {
  /** The hotel to compare if the message names too many. */
  readonly hotel?: string;
  readonly details: boolean;
  readonly signal: AbortSignal;
}

export interface Effect {
  readonly diff: Diff;
  /** Set if only one of the message's hotels was compared. */
  readonly sample?: { readonly hotel: string; readonly of: number };
}

export async function effectOf(
  before: HotelStore,
  file: LintedFile,
  { hotel: preferred, ...request }: EffectRequest,
): Promise<Effect> {
  const named = hotelsPricedBy(file);
  const hotel =
    named.length > MAX_HOTELS ? (named.find((it) => it === preferred) ?? named[0]) : undefined;
  // The hotels that the message does not name are of no interest here.
  const comparison = { ...withDelta(before, { files: [file], skipped: [] }, hotel), untouched: 0 };
  const names = { old: "the stored feeds", new: file.file.path };
  const diff = await diffIn(comparison, resolveDiff({ ...request, hotel }), names);
  return { diff, sample: hotel === undefined ? undefined : { hotel, of: named.length } };
}

export function effectView({ diff, sample }: Effect): Html {
  return html`${
    sample &&
    html`<p class="card caution">The message names ${count(sample.of, "hotel")}, and this is its
      effect on ${sample.hotel} alone. To see another, choose it at the top of the page.</p>`
  }
    ${diffView(diff)}`;
}
