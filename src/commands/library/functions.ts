/**
 * The functions that the library exports: those of the commands, with a check for unknown options.
 * The command line calls the plain functions, because its flags also hold options of its own.
 */

import { calendar as plainCalendar } from "../calendar/calendar.js";
import { check as plainCheck } from "../check/check.js";
import { compare as plainCompare } from "../compare/compare.js";
import { diff as plainDiff } from "../diff/diff.js";
import { type LoadOptions, loadFeeds as plainLoadFeeds } from "../feeds/feeds.js";
import { history as plainHistory } from "../history/history.js";
import { previewAd as plainPreviewAd } from "../preview/ad/preview-ad.js";
import { previewBid as plainPreviewBid } from "../preview/bid/preview-bid.js";
import { previewLink as plainPreviewLink } from "../preview/link/preview-link.js";
import { previewOffers as plainPreviewOffers } from "../preview/offers/preview-offers.js";
import { previewUrl as plainPreviewUrl } from "../preview/url/preview-url.js";
import { serve as plainServe } from "../serve/serve.js";
import type { FeedInputs } from "../shared/reading/project.js";
import { simulate as plainSimulate } from "../simulate/simulate.js";
import * as known from "./known-options.js";
import { checkingOptions, warnAboutUnknown, withNotes } from "./unknown-options.js";

/** Checks files as one feed set. Problems in the feeds are returned as issues, never thrown. */
export const check = checkingOptions(plainCheck, 1, known.CHECK);
/** Prices one stay. To price many, use `loadFeeds`. */
export const simulate = checkingOptions(plainSimulate, 1, [...known.SIMULATE, ...known.READ]);
/** Prices every check-in date of a range. */
export const calendar = checkingOptions(plainCalendar, 1, [...known.CALENDAR, ...known.READ]);
/** Prices each row of a sheet of the website's prices, and reports those that differ. */
export const compare = checkingOptions(plainCompare, 1, [...known.COMPARE, ...known.READ]);
/** Shows which prices differ between two versions of the feeds. */
export const diff = checkingOptions(plainDiff, 2, [...known.DIFF, ...known.READ]);
/** Lists every change to a night or to a promotion. */
export const history = checkingOptions(plainHistory, 1, [...known.HISTORY, ...known.READ]);
/** Starts a local stand-in for the platforms' upload endpoints. The inputs are its starting state. */
export const serve = checkingOptions(plainServe, 1, known.SERVE);
/** Shows the text of an ad as it is served. */
export const previewAd = checkingOptions(plainPreviewAd, 1, known.PREVIEW_AD);
/** Shows which bid wins for a hotel. */
export const previewBid = checkingOptions(plainPreviewBid, 1, known.PREVIEW_BID);
/** Shows the itinerary in a partner link. */
export const previewLink = checkingOptions(plainPreviewLink, 0, known.PREVIEW_LINK);
/** Answers a request for package offers from a catalogue. */
export const previewOffers = checkingOptions(plainPreviewOffers, 1, known.PREVIEW_OFFERS);
/** Shows where a click goes. */
export const previewUrl = checkingOptions(plainPreviewUrl, 1, known.PREVIEW_URL);

/** Reads feeds once, to ask many questions and add messages. `null` starts with nothing stored. */
export async function loadFeeds(inputs?: FeedInputs | null, options?: LoadOptions) {
  warnAboutUnknown(options, known.LOAD_FEEDS);
  const feeds = await plainLoadFeeds(inputs, options);
  // These methods are called in loops, so each mistake gives one warning. Every result has its note.
  const warned = new Set<string>();
  function checking<Args extends unknown[], Result extends object>(
    method: (...args: Args) => Result,
    names: readonly string[],
  ) {
    return (...args: Args) => {
      const notes = warnAboutUnknown(args[0], names, warned);
      return withNotes(method.apply(feeds, args), notes);
    };
  }
  feeds.simulate = checking(feeds.simulate, known.SIMULATE);
  feeds.calendar = checking(feeds.calendar, known.CALENDAR);
  feeds.history = checking(feeds.history, known.HISTORY);
  const { diff: plainDelta } = feeds;
  feeds.diff = async (message, request) => {
    const notes = warnAboutUnknown(request, known.DELTA, warned);
    return withNotes(await plainDelta(message, request), notes);
  };
  return feeds;
}
