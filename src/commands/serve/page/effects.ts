/** What one message does to prices. */

import { type Html, html } from "../../../render/html/page.js";
import { sumOf } from "../../../values/collections.js";
import { count } from "../../../values/text/words.js";
import type { DeltaRequest, Diff } from "../../diff/diff.js";
import { diffView, effectsOf } from "../../diff/html.js";

/** A message for more hotels is compared for only one, so that the answer comes soon. */
const MAX_HOTELS = 10;
const COUPLE = { adults: 2, childAges: [] };

/** What the reader chose. */
export interface Scope {
  /** The hotel to compare if the message names too many. */
  readonly hotel?: string;
  /** Without this, other parties are compared only if nothing changes for two adults. */
  readonly everyParty?: boolean;
}

export interface EffectRequest extends Scope {
  readonly details: boolean;
  readonly signal: AbortSignal;
}

export interface Effect {
  readonly diff: Diff;
  readonly isOnlyForCouple: boolean;
  /** Set if only one of the message's hotels was compared. */
  readonly sample?: { readonly hotel: string; readonly of: number };
}

/** @param named the hotels of the message */
export async function effectOf(
  named: readonly string[],
  diffOf: (request: DeltaRequest) => Promise<Diff>,
  { hotel: preferred, everyParty, ...request }: EffectRequest,
): Promise<Effect> {
  const hotel =
    named.length > MAX_HOTELS ? (named.find((it) => it === preferred) ?? named[0]) : undefined;
  const sample = hotel === undefined ? undefined : { hotel, of: named.length };
  // The hotels that the message does not name are of no interest here.
  const compare = async (party?: DeltaRequest) => ({
    ...(await diffOf({ ...request, ...party, hotel })),
    unchangedHotels: 0,
  });
  const quick = everyParty ? undefined : await compare(COUPLE);
  if (quick?.changes.length) return { diff: quick, sample, isOnlyForCouple: true };
  return { diff: await compare(), sample, isOnlyForCouple: false };
}

export function effectView({ diff, sample, isOnlyForCouple }: Effect): Html {
  const caution =
    sample &&
    html`<p class="card caution">The message names ${count(sample.of, "hotel")}, and this is its
      effect on ${sample.hotel} alone. To see another, choose it at the top of the page.</p>`;
  const parties = isOnlyForCouple
    ? html`These stays are for 2 adults, in each room and plan.
      <button type="button" class="link" data-goes="every-party=1">Compare every party</button>`
    : html`These stays are for every party, in each room and plan.`;
  return html`${caution}${diff.changes.length > 0 && html`<p class="soft">${parties}</p>`}
    ${diffView(diff)}`;
}

/** One line for a list. */
export function effectLine({ diff, sample, isOnlyForCouple }: Effect): Html {
  const effects = effectsOf(diff.changes).map(({ direction, figure, label, size }) => {
    const own = diff.changes.filter((it) => it.direction === direction);
    const noun = sumOf(own, ({ stays }) => stays) === 1 ? "stay" : "stays";
    return html`<span class="effect">${figure} ${noun} ${label}${size && `, ${size}`}</span>`;
  });
  const limits = [
    isOnlyForCouple && "2 adults",
    sample && `only ${sample.hotel}`,
    diff.swept.some(({ cutShort }) => cutShort) && "not every stay was compared",
  ].filter(Boolean);
  return html`${effects.length > 0 ? effects : "No price changed"}
    ${limits.length > 0 && `(${limits.join("; ")})`}
    ${!diff.complete && html`<span class="error">INCOMPLETE</span>`}`;
}
